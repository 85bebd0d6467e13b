import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readMigrations } from '../migrations.ts';
import { scratchFolder } from '../testing/scratch.ts';
import { withConnection } from './connection.ts';
import { applyMigrations } from './migrate.ts';

it('an upgrade knows the devices that are only in the history, by each of their identifiers', () => {
  const [first, ...later] = readMigrations('sqlite');
  const path = join(scratchFolder(), 'old.db');
  writeFileSync(path, '');
  const known = withConnection(path, (file) => {
    applyMigrations(file, [first!]);
    const insert = file.prepare(`INSERT INTO "Tenure" (address, mac, "clientId", subnet, "startedAt", "endedAt", ending)
      VALUES ('192.0.2.1', ?, ?, 'office', 0, 1, 'expired')`);
    insert.run('02:00:00:00:00:01', '01:02:00:00:00:00:01');
    insert.run('02:00:00:00:00:01', null);
    insert.run(null, 'ff:00:00:00:01:00:04:aa:bb');
    insert.run('02:00:00:00:00:02', '00:70:63');
    applyMigrations(file, later);
    return file.prepare('SELECT id FROM "KnownDevice" ORDER BY id').pluck().all();
  });
  expect(known).toEqual(['00:04:aa:bb', '00:70:63', '02:00:00:00:00:01', '02:00:00:00:00:02']);
});
