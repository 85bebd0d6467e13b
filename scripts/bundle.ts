import { cp, glob, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { build } from 'esbuild';
import manifest from '../package.json' with { type: 'json' };
import { root } from './install.js';

/** Bundles the server's three threads into dist/, with the migrations beside them. */
export async function bundleServer(): Promise<void> {
  const dist = join(root, 'dist');
  for await (const stale of glob(['*.js', 'migrations'], { cwd: dist })) {
    await rm(join(dist, stale), { recursive: true });
  }

  await build({
    absWorkingDir: root,
    entryPoints: {
      main: 'apps/server/src/main.ts',
      worker: 'apps/server/src/engine/worker.ts',
      'writer-worker': 'apps/server/src/engine/writer-worker.ts',
    },
    outdir: dist,
    bundle: true,
    // What a command imports lazily stays unloaded. Chunks lie beside the entry points, so `import.meta.url` finds both.
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node24',
    // The published package depends on the native modules and on nothing else.
    external: Object.keys(manifest.dependencies),
    // CommonJS dependencies call `require` for Node's own modules.
    banner: {
      js: "import { createRequire as createBundleRequire } from 'node:module'; const require = createBundleRequire(import.meta.url);",
    },
    logLevel: 'warning',
  });
  await cp(join(root, 'prisma/migrations'), join(dist, 'migrations'), { recursive: true });
}
