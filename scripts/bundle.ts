import { cp, glob, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { build } from 'esbuild';
import manifest from '../package.json' with { type: 'json' };
import { root } from './install.js';

/** For apps/server/src/leases/makers.ts. An entry's first line is the name, and the rest its postal address. */
async function writeMakers(path: string): Promise<void> {
  const source = await readFile(join(root, 'node_modules/oui-data/index.json'), 'utf8');
  const lines = Object.entries(JSON.parse(source) as Record<string, string>).map(
    ([prefix, entry]) => `${prefix.toLowerCase().padEnd(9)}${entry.split('\n', 1).join('').trim()}\n`,
  );
  await writeFile(path, lines.sort().join(''));
}

/** Bundles the server's threads into dist/, with the migrations beside them. */
export async function bundleServer(): Promise<void> {
  const dist = join(root, 'dist');
  for await (const stale of glob(['*.js', 'migrations'], { cwd: dist })) {
    await rm(join(dist, stale), { recursive: true });
  }

  await build({
    absWorkingDir: root,
    entryPoints: {
      main: 'apps/server/src/main.ts',
      worker: 'packages/engine/src/worker.ts',
      'writer-worker': 'packages/engine/src/writer-worker.ts',
      'import-worker': 'apps/server/src/imports/import-worker.ts',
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
    // Its main file is UMD, whose `require` calls a bundler cannot follow.
    alias: { 'jsonc-parser': join(root, 'packages/importers/node_modules/jsonc-parser/lib/esm/main.js') },
    // CommonJS dependencies call `require` for Node's own modules.
    banner: {
      js: "import { createRequire as createBundleRequire } from 'node:module'; const require = createBundleRequire(import.meta.url);",
    },
    logLevel: 'warning',
  });
  await writeMakers(join(dist, 'makers.txt'));
  await cp(join(root, 'prisma/migrations'), join(dist, 'migrations'), { recursive: true });
}
