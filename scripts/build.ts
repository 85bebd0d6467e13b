import { glob, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { root } from './install.js';
import { readStamp, type Step } from './stamp.js';
import { runScript, runTool } from './tools.ts';

interface BuildStep extends Step {
  readonly announcement: string;
  readonly run: () => Promise<void>;
}

const inputsOfEveryStep = ['package.json', 'pnpm-lock.yaml', 'tsconfig.base.json', 'scripts'];

const databaseClient: BuildStep = {
  name: 'database-client',
  announcement: 'Generating the database client',
  inputs: ['prisma', 'packages/store/scripts'],
  outputs: ['packages/store/src/generated'],
  run: () => runScript('packages/store', 'generate', { toStderr: true }),
};

const server: BuildStep = {
  name: 'server',
  announcement: 'Building the server',
  inputs: ['apps/server', 'packages', 'prisma'],
  outputs: ['dist/main.js', 'dist/worker.js', 'dist/writer-worker.js', 'dist/migrations', 'dist/makers.txt'],
  run: async () => (await import('./bundle.ts')).bundleServer(),
};

const webConsole: BuildStep = {
  name: 'console',
  announcement: 'Building the console',
  inputs: ['apps/web', 'packages/contract', 'packages/net'],
  outputs: ['dist/web/index.html'],
  async run() {
    await runTool('vite', ['build', '--outDir', join(root, 'dist/web'), '--emptyOutDir', '--logLevel', 'warn'], {
      folder: 'apps/web',
      env: { NODE_ENV: 'production' },
      toStderr: true,
    });
    await compressFiles(join(root, 'dist/web'));
  },
};

/** The server sends the compressed twin of a file to a browser that takes it. */
async function compressFiles(folder: string): Promise<void> {
  for await (const path of glob(join(folder, '**/*.{js,css}'))) {
    await writeFile(`${path}.gz`, gzipSync(await readFile(path), { level: 9 }));
  }
}

async function bringUpToDate(step: BuildStep): Promise<void> {
  const stamp = readStamp(root, { ...step, inputs: [...inputsOfEveryStep, ...step.inputs] });
  if (stamp.isCurrent) return;
  console.error(step.announcement);
  stamp.clear();
  await step.run();
  stamp.save();
}

/** The source imports this client, so linting and type checking need it too. */
export function generateDatabaseClient(): Promise<void> {
  return bringUpToDate(databaseClient);
}

export async function buildAll(): Promise<void> {
  await Promise.all([generateDatabaseClient().then(() => bringUpToDate(server)), bringUpToDate(webConsole)]);
}
