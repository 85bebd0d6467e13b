import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Provider } from '../src/migrations.ts';

export const providers: readonly Provider[] = ['sqlite', 'postgresql'];

const schemaFolder = join(import.meta.dirname, '../../../prisma/schema');

export interface SchemaFile {
  readonly path: string;
  readonly content: string;
}

function forPostgres(content: string): string {
  return content
    .replace('provider = "sqlite"', 'provider = "postgresql"')
    .replaceAll(/ Int\b(.*)\/\/ wide$/gm, ' BigInt$1');
}

/** There is one schema, written for SQLite. PostgreSQL's is derived from it. */
export function readSchema(provider: Provider): SchemaFile[] {
  const names = readdirSync(schemaFolder).filter((name) => name.endsWith('.prisma'));
  return names.sort().map((path) => {
    const content = readFileSync(join(schemaFolder, path), 'utf8');
    return { path, content: provider === 'sqlite' ? content : forPostgres(content) };
  });
}
