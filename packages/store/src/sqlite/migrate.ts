import type { Migration } from '../migrations.ts';
import type { Connection } from './connection.ts';

export function appliedMigrations(connection: Connection): string[] {
  const isOurs = connection.prepare("SELECT 1 FROM sqlite_schema WHERE name = 'Migration'").get() !== undefined;
  return isOurs ? connection.prepare<[], string>('SELECT name FROM "Migration" ORDER BY name').pluck().all() : [];
}

/** All of them or none. */
export function applyMigrations(connection: Connection, pending: readonly Migration[]): void {
  // With foreign keys on, rebuilding a table deletes its children. The setting is ignored inside a transaction.
  connection.pragma('foreign_keys = OFF');
  const apply = connection.transaction(() => {
    for (const { name, sql } of pending) {
      connection.exec(sql);
      connection.prepare('INSERT INTO "Migration" (name, "appliedAt") VALUES (?, ?)').run(name, Date.now());
    }
    const orphan = connection.prepare<[], { table: string }>('PRAGMA foreign_key_check').get();
    if (orphan) throw new Error(`a row of ${orphan.table} would refer to one that is gone`);
  });
  apply.immediate();
  connection.pragma('foreign_keys = ON');
}
