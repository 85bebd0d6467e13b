/** Generates the Prisma client, offline. */
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { schemaFolder } from './schema-diff.ts';

const cli = fileURLToPath(import.meta.resolve('prisma/build/index.js'));
const { status, stdout, stderr } = spawnSync(process.execPath, [cli, 'generate', '--schema', schemaFolder], {
  // Prisma would download a schema engine that `generate` never runs. Any existing file stands in for it.
  env: { ...process.env, CHECKPOINT_DISABLE: '1', PRISMA_SCHEMA_ENGINE_BINARY: process.execPath },
  encoding: 'utf8',
});
if (status !== 0) {
  console.error(stdout + stderr);
  process.exitCode = 1;
}
