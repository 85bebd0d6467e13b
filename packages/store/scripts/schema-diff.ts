/** `prisma migrate` needs a downloaded engine. The same engine, as WebAssembly, comes from the registry. */
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PrismaBetterSqlite3 } from '@prisma/adapter-better-sqlite3';
import { bindMigrationAwareSqlAdapterFactory } from '@prisma/driver-adapter-utils';
import Database from 'better-sqlite3';
import type { Migration } from '../src/sqlite/migrate.ts';

export const schemaFolder = join(import.meta.dirname, '../../../prisma/schema');

export interface SchemaFile {
  readonly path: string;
  readonly content: string;
}

export function readSchema(): SchemaFile[] {
  const names = readdirSync(schemaFolder).filter((name) => name.endsWith('.prisma'));
  return names.sort().map((path) => ({ path, content: readFileSync(join(schemaFolder, path), 'utf8') }));
}

/** The SQL that takes a database from these migrations to the schema. Undefined when they agree. */
export async function schemaDiff(migrations: readonly Migration[], files: SchemaFile[]): Promise<string | undefined> {
  const scratch = mkdtempSync(join(tmpdir(), 'leasehold-schema-'));
  try {
    const url = join(scratch, 'scratch.db');
    const database = new Database(url);
    for (const { sql } of migrations) database.exec(sql);
    database.close();

    const { SchemaEngine } = await import('@prisma/schema-engine-wasm');
    const adapter = bindMigrationAwareSqlAdapterFactory(new PrismaBetterSqlite3({ url }));
    const datamodels = files.map(({ path, content }): [string, string] => [path, content]);
    const engine = await SchemaEngine.new({ datamodels }, () => {}, adapter);
    const { exitCode, stdout } = await engine.diff({
      from: { tag: 'schemaDatasource', files, configDir: '.' },
      to: { tag: 'schemaDatamodel', files },
      script: true,
      exitCode: true,
      filters: { externalTables: [], externalEnums: [] },
    });
    return exitCode === 0 ? undefined : (stdout ?? '');
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
