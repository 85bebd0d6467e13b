/** Pages of the database are overwritten, as by a failing disk. Debian's sqlite3 finds the pages, and judges the result. */
import { closeSync, copyFileSync, openSync, readdirSync, renameSync, rmSync, utimesSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import type { Backup } from '@leasehold/contract';
import { describe, expect, it } from 'vitest';
import { eventually, Lab, macOf, missing, run, runLeasehold, startLoopbackSite } from '../lab/index.ts';
import { alertOf, answerTo, checkups, raised, refusal } from './findings.ts';
import { largeSite } from './scale.ts';

const PAGE_BYTES = 4096;
const named = /database \S+ is damaged \(.*restore a backup/;

async function overwrite(database: string, table: string): Promise<void> {
  const select = `SELECT pageno FROM dbstat WHERE name = '${table}' AND pagetype = 'leaf'`;
  const pages = (await run(['sqlite3', database, select])).trim().split('\n').map(Number);
  const file = openSync(database, 'r+');
  for (const page of pages)
    writeSync(file, Buffer.alloc(PAGE_BYTES, 'rubbish'), 0, PAGE_BYTES, (page - 1) * PAGE_BYTES);
  closeSync(file);
}

/** A stopped site with one lease, and a backup of it. */
async function stoppedSite(lab: Lab) {
  const site = await startLoopbackSite(lab, { ...largeSite, backups: { keep: 1 } });
  const { server, clients } = site;
  const binding = await clients.bind({ mac: macOf(1), hostname: 'kept' });
  const { name } = await server.api.post<Backup>('/backups');
  await server.stop();
  return {
    ...site,
    binding,
    name,
    folder: join(server.dataDir, 'backups'),
    database: join(server.dataDir, 'leasehold.db'),
    command: (...words: string[]) => runLeasehold(lab, ...words, '--data-dir', server.dataDir),
  };
}

describe.skipIf(missing('sqlite3', 'dig'))('a database with overwritten pages', () => {
  it('is named by every command when the server needs those pages, and a restore mends it', async () => {
    await using lab = new Lab();
    const { server, database, folder, name, command } = await stoppedSite(lab);
    const ofConfiguration = lab.directory('other');
    copyFileSync(database, join(ofConfiguration, 'leasehold.db'));
    await overwrite(join(ofConfiguration, 'leasehold.db'), 'ConfigEntry');
    expect(await runLeasehold(lab, 'serve', '--data-dir', ofConfiguration)).toEqual(refusal(named));

    await overwrite(database, 'Lease');
    for (const each of ['serve', 'doctor', 'backup']) expect(await command(each)).toEqual(refusal(named));
    expect(readdirSync(folder)).toEqual([name]);
    expect(await command('restore', database)).toEqual(refusal(/backup is damaged/));

    expect(await command('restore', join(folder, name))).toMatchObject({ status: 0 });
    expect(await run(['sqlite3', database, 'PRAGMA integrity_check'])).toBe('ok\n');
    await server.start();
    expect(await server.leases()).toMatchObject([{ hostname: 'kept' }]);
  });

  it('that nothing reads raises alerts, replaces no good backup, and is restored from the console', async () => {
    await using lab = new Lab();
    const { server, dig, binding, database, folder, name } = await stoppedSite(lab);
    const good = join(folder, 'scheduled-good.db');
    copyFileSync(join(folder, name), good);
    utimesSync(good, new Date('2020-01-01'), new Date('2020-01-01'));
    const older = 'manual-2019-01-01T00-00-00-000Z.db';
    renameSync(join(folder, name), join(folder, older));
    await overwrite(database, 'NameEvent');

    await server.start();
    await raised(server, 'store-damaged', named);
    await raised(server, 'backup-failing', named);
    await raised(server, 'backup-overdue', /since 2020-01-01/, 'warning');
    expect(server.log).toContain('store.damaged');
    expect(await checkups(server)).toMatch(/ERROR The database \S+ is damaged[^]*WARNING No backup has been made/);
    expect(await answerTo(server.api.request('POST', '/backups'))).toMatch(/^503 .*is damaged/);
    expect(readdirSync(folder).toSorted()).toEqual([older, 'scheduled-good.db']);
    expect(await dig('kept.office.example', 'A')).toEqual([binding.address]);

    await server.api.post('/backups/scheduled-good.db/restore');
    await server.program.printed(/backup\.restored[^]*http\.listening/);
    // The backup that was overdue is now made, at once.
    await eventually(() => expect(readdirSync(folder)).not.toContain('scheduled-good.db'));
    expect((await server.status()).alerts).toEqual([]);
  });

  it('is reported by the request that meets them while the server runs', async () => {
    await using lab = new Lab();
    const { server, database } = await stoppedSite(lab);
    await server.start();
    expect(await checkups(server)).not.toMatch(/ERROR/);
    expect(await alertOf(server, 'store-damaged')).toBeUndefined();
    await overwrite(database, 'AuditEntry');
    expect(await answerTo(server.api.request('GET', '/audit-log'))).toMatch(/^503 .*is damaged/);
    await raised(server, 'store-damaged', named);
  });
});

describe.skipIf(missing('dig'))('a database that is deleted', () => {
  it('is named while the server runs and after a restart, until a backup is restored', async () => {
    await using lab = new Lab();
    const { server, database, name, command } = await stoppedSite(lab);
    await server.start();
    for (const suffix of ['', '-wal', '-shm']) rmSync(database + suffix);
    const isMissing = /leasehold\.db is missing/;
    await raised(server, 'store-damaged', isMissing);
    expect(await checkups(server)).toMatch(isMissing);
    expect(await command('doctor')).toEqual(refusal(isMissing));
    expect(await answerTo(server.api.request('POST', '/backups'))).toMatch(/^503 .*is missing/);

    await server.stop();
    await server.start();
    await raised(server, 'store-damaged', /began empty/);
    expect(server.log).toContain('store.missing');
    expect(await checkups(server)).toMatch(/ERROR .*began empty/);

    await server.api.post(`/backups/${name}/restore`);
    await server.program.printed(/backup\.restored[^]*http\.listening/);
    expect(await server.leases()).toMatchObject([{ hostname: 'kept' }]);
    expect(await alertOf(server, 'store-damaged')).toBeUndefined();
  });
});
