/** Fails when the migrations do not produce the Prisma schema. */
import { readMigrations } from '../src/sqlite/migrate.ts';
import { readSchema, schemaDiff } from './schema-diff.ts';

const difference = await schemaDiff(readMigrations(), readSchema());
if (difference === undefined) {
  console.log('The migrations produce the schema.');
} else {
  console.error(`The schema has changes that no migration makes:\n\n${difference}`);
  process.exitCode = 1;
}
