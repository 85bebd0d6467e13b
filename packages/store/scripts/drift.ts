/** Fails when the migrations of either database do not produce the Prisma schema. */
import { readMigrations } from '../src/migrations.ts';
import { providers, readSchema } from './schema.ts';
import { schemaDiff } from './schema-diff.ts';

for (const provider of providers) {
  const difference = await schemaDiff(provider, readMigrations(provider), readSchema(provider));
  if (difference === undefined) {
    console.log(`The ${provider} migrations produce the schema.`);
  } else {
    console.error(`The schema has changes that no ${provider} migration makes:\n\n${difference}`);
    process.exitCode = 1;
  }
}
