/** `prisma migrate` needs a downloaded engine. The same engine, as WebAssembly, comes from the registry. */
import { join } from 'node:path';
import { PrismaBetterSqlite3 } from '@prisma/adapter-better-sqlite3';
import { PrismaPg } from '@prisma/adapter-pg';
import {
  bindMigrationAwareSqlAdapterFactory,
  type SqlMigrationAwareDriverAdapterFactory,
} from '@prisma/driver-adapter-utils';
import Database from 'better-sqlite3';
import pg from 'pg';
import { Lab } from '../../../e2e/lab/lab.ts';
import { startPostgres } from '../../../e2e/lab/postgres.ts';
import type { Migration, Provider } from '../src/migrations.ts';
import type { SchemaFile } from './schema.ts';

type Replay = (lab: Lab, migrations: readonly Migration[]) => Promise<SqlMigrationAwareDriverAdapterFactory>;

const replayOnSqlite: Replay = async (lab, migrations) => {
  const url = join(lab.directory('sqlite'), 'scratch.db');
  const database = new Database(url);
  for (const { sql } of migrations) database.exec(sql);
  database.close();
  return new PrismaBetterSqlite3({ url });
};

const replayOnPostgres: Replay = async (lab, migrations) => {
  const pool = new pg.Pool({ connectionString: (await startPostgres(lab)).url, max: 1 });
  lab.defer(() => pool.end());
  for (const { sql } of migrations) await pool.query(sql);
  // The engine reads catalogue columns of the type "char", which the adapter does not know. They are text.
  const query = pool.query.bind(pool);
  Object.assign(pool, {
    async query(config: pg.QueryConfig): Promise<pg.QueryResult> {
      const result = await query(config);
      const { CHAR, TEXT } = pg.types.builtins;
      for (const field of result.fields) if (field.dataTypeID === Number(CHAR)) field.dataTypeID = TEXT;
      return result;
    },
  });
  return new PrismaPg(pool);
};

/** The SQL that takes a database from these migrations to the schema. Undefined when they agree. */
export async function schemaDiff(
  provider: Provider,
  migrations: readonly Migration[],
  files: SchemaFile[],
): Promise<string | undefined> {
  await using lab = new Lab();
  const factory = await (provider === 'sqlite' ? replayOnSqlite : replayOnPostgres)(lab, migrations);
  const { SchemaEngine } = await import('@prisma/schema-engine-wasm');
  const datamodels = files.map(({ path, content }): [string, string] => [path, content]);
  const engine = await SchemaEngine.new({ datamodels }, () => {}, bindMigrationAwareSqlAdapterFactory(factory));
  const { exitCode, stdout } = await engine.diff({
    from: { tag: 'schemaDatasource', files, configDir: '.' },
    to: { tag: 'schemaDatamodel', files },
    script: true,
    exitCode: true,
    filters: { externalTables: [], externalEnums: [] },
  });
  if (exitCode === 0) return undefined;
  // Text then sorts and folds as in SQLite, whatever the database's locale, and its indexes are quicker.
  return provider === 'sqlite' ? (stdout ?? '') : (stdout ?? '').replaceAll(/" TEXT\b/g, '$& COLLATE "C"');
}
