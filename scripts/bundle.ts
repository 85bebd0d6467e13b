import { cp, glob, mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { build, type Plugin } from 'esbuild';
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

const threads = {
  main: 'apps/server/src/main.ts',
  worker: 'packages/engine/src/worker.ts',
  'writer-worker': 'packages/engine/src/writer-worker.ts',
  'file-worker': 'apps/server/src/config/from-file/file-worker.ts',
  'import-worker': 'apps/server/src/imports/import-worker.ts',
};

/**
 * Prisma has its query compiler as base64 in a module, whose source and value would both stay in memory for good. This
 * puts it in a file. Prisma passes the value to `Buffer.from`, which also takes an object whose `valueOf` gives bytes.
 */
function compilerAsFile(dist: string): Plugin {
  return {
    name: 'compiler-as-file',
    setup(bundler) {
      bundler.onLoad({ filter: /\.wasm-base64\.mjs$/ }, async ({ path }) => {
        const { wasm } = (await import(path)) as { wasm: string };
        const name = basename(path).replace('-base64.mjs', '');
        await writeFile(join(dist, name), Buffer.from(wasm, 'base64'));
        return {
          contents: `import { readFileSync } from 'node:fs';
            export const wasm = { valueOf: () => readFileSync(new URL('./${name}', import.meta.url)) };`,
        };
      });
    },
  };
}

/** V8 keeps a file at two bytes a character if one is not ASCII, and esbuild leaves such in regular expressions. */
function inAscii(code: string): string {
  return code.replaceAll(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Each thread is bundled alone, so that it loads and runs only the code that it uses. */
async function bundleThread(dist: string, name: string, source: string): Promise<void> {
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: { [name]: source },
    outdir: dist,
    chunkNames: `${name}-[name]-[hash]`,
    bundle: true,
    // What a command imports lazily stays unloaded. Chunks lie beside the entry points, so `import.meta.url` finds both.
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node24',
    // V8 keeps the source in memory. Names stay as they are, for stack traces.
    minifyWhitespace: true,
    lineLimit: 160,
    // The published package depends on the native modules and on nothing else.
    external: Object.keys(manifest.dependencies),
    // Its main file is UMD, whose `require` calls a bundler cannot follow.
    alias: { 'jsonc-parser': join(root, 'packages/importers/node_modules/jsonc-parser/lib/esm/main.js') },
    // CommonJS dependencies call `require` for Node's own modules.
    banner: {
      js: "import { createRequire as createBundleRequire } from 'node:module'; const require = createBundleRequire(import.meta.url);",
    },
    plugins: [compilerAsFile(dist)],
    logLevel: 'warning',
    write: false,
  });
  for (const { path, text } of outputFiles) await writeFile(path, inAscii(text));
}

/** Bundles the server's threads into dist/, with the migrations beside them. */
export async function bundleServer(): Promise<void> {
  const dist = join(root, 'dist');
  await mkdir(dist, { recursive: true });
  for await (const stale of glob(['*.js', '*.wasm', 'migrations'], { cwd: dist })) {
    await rm(join(dist, stale), { recursive: true });
  }

  await Promise.all(Object.entries(threads).map(([name, source]) => bundleThread(dist, name, source)));
  await writeMakers(join(dist, 'makers.txt'));
  await cp(join(root, 'prisma/migrations'), join(dist, 'migrations'), { recursive: true });
}
