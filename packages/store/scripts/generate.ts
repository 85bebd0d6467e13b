/** Generates the Prisma client of each database, offline. */
import { spawnSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { providers, readSchema } from './schema.ts';

const cli = fileURLToPath(import.meta.resolve('prisma/build/index.js'));
const generated = join(import.meta.dirname, '../src/generated');

rmSync(generated, { recursive: true, force: true });
mkdirSync(generated);
for (const provider of providers) {
  const schema = join(generated, `${provider}.prisma`);
  const whole = readSchema(provider)
    .map(({ content }) => content)
    .join('\n');
  writeFileSync(schema, whole.replace(/^( *output +=).*$/m, `$1 "${provider}"`));
  const { status, stdout, stderr } = spawnSync(process.execPath, [cli, 'generate', '--schema', schema], {
    // Prisma would download a schema engine that `generate` never runs. Any existing file stands in for it.
    env: { ...process.env, CHECKPOINT_DISABLE: '1', PRISMA_SCHEMA_ENGINE_BINARY: process.execPath },
    encoding: 'utf8',
  });
  if (status !== 0) {
    console.error(stdout + stderr);
    process.exitCode = 1;
  }
}
