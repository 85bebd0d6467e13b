import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { eventually, Lab, type Leasehold, macOf, missing, run, runLeasehold, startLoopbackSite } from '../lab/index.ts';
import { mountSmallDisk, smallDiskNeeds } from '../lab/small-disk.ts';
import { alertOf, answerTo, checkups, raised, refusal } from './findings.ts';
import { largeSite } from './scale.ts';

const onCall = { username: 'on-call', password: 'a long enough password' };

/** The server is not root, so it cannot use the blocks that ext4 keeps back. */
async function siteOnSmallDisk(lab: Lab) {
  const disk = await mountSmallDisk(lab);
  const site = await startLoopbackSite(lab, largeSite, { dataDir: disk.dataDir, capabilities: [] });
  await site.server.api.post('/users', { ...onCall, role: 'admin' });
  const { address } = await site.clients.bind({ mac: macOf(1), hostname: 'before' });
  const servesDns = async () => expect(await site.dig('before.office.example', 'A')).toEqual([address]);
  return {
    ...site,
    disk,
    servesDns,
    command: (...words: string[]) => runLeasehold(lab, ...words, '--data-dir', disk.dataDir),
  };
}

const change = (server: Leasehold, name: string) =>
  answerTo(server.api.request('POST', '/classes', { name, match: { vendorClass: [name] } }));

/** Signs in with the password, and reads the alerts with that session. */
async function lookAsOnCall({ url }: Leasehold): Promise<string> {
  const headers = { 'content-type': 'application/json' };
  const signedIn = await fetch(`${url}/api/v1/session`, { method: 'POST', headers, body: JSON.stringify(onCall) });
  const [cookie = ''] = signedIn.headers.getSetCookie().map((each) => each.split(';')[0]);
  return answerTo(fetch(`${url}/api/v1/status`, { headers: { cookie } }));
}

describe.skipIf(missing(...smallDiskNeeds, 'setpriv', 'dig'))('a disk that fills', () => {
  it('raises a warning and then an error, and no backup takes the last of its room', async () => {
    await using lab = new Lab();
    const { server, disk, command } = await siteOnSmallDisk(lab);
    expect(await alertOf(server, 'disk-full')).toBeUndefined();
    disk.leaveFree(0.08);
    await raised(server, 'disk-full', /nearly full/, 'warning');
    expect(await checkups(server)).toMatch(/WARNING The disk of \S+ is nearly full/);

    disk.leaveFree(0.025);
    await raised(server, 'disk-full', /nearly full/);
    await raised(server, 'backup-failing', /too full for a backup/);
    expect(await answerTo(server.api.request('POST', '/backups'))).toMatch(/^503 .*too full for a backup/);
    expect(await command('backup')).toEqual(refusal(/too full for a backup/));
    expect(readdirSync(join(disk.dataDir, 'backups'))).toEqual([]);

    disk.empty();
    await eventually(async () => expect((await server.status()).alerts).toEqual([]));
  });

  it('is named everywhere, is restarted on after a kill and after a stop, and is recovered from', async () => {
    await using lab = new Lab();
    const { server, clients, disk, servesDns, command } = await siteOnSmallDisk(lab);
    disk.fill();
    let count = 1;
    // The log's last block may have room for one more.
    await eventually(async () => expect(await change(server, `class${++count}`)).toMatch(/^503 .*disk is full/));
    await server.program.printed(/store\.unavailable.*disk is full/);
    expect(await checkups(server)).toMatch(/ERROR The disk of \S+ is full/);

    await eventually(async () => expect(await lookAsOnCall(server)).toMatch(/^200 .*The disk of \S+ is full/));

    for (const end of [() => server.kill(), () => server.stop()]) {
      await end();
      disk.fill();
      await server.start();
      expect(await lookAsOnCall(server)).toMatch(/^200 .*The disk of \S+ is full/);
      await servesDns();
      expect(await server.leases()).toMatchObject([{ hostname: 'before' }]);
    }
    expect(await clients.tryBind({ mac: macOf(2) })).toBeUndefined();
    expect(await command('doctor')).toEqual(refusal(/ERROR +The disk of \S+ is full/));

    disk.empty();
    await eventually(async () => expect((await fetch(`${server.url}/readyz`)).status).toBe(200));
    await clients.bind({ mac: macOf(2), hostname: 'after' });
    expect(await change(server, 'after')).toMatch(/^201 /);
    // Another process writes beside it, and a crash loses nothing.
    expect(await command('reset-password')).toMatchObject({ status: 0 });
    await server.kill();
    await server.start();
    expect(await server.leases()).toHaveLength(2);
    expect(await checkups(server)).not.toMatch(/ERROR/);
  });

  it('leaves a changed --config file for a reload, and serves what is stored', async () => {
    await using lab = new Lab();
    const { server, disk, servesDns } = await siteOnSmallDisk(lab);
    await server.stop();
    disk.fill();
    const file = JSON.parse(readFileSync(server.configFile, 'utf8'));
    writeFileSync(server.configFile, JSON.stringify({ ...file, leaseSeconds: 777 }));
    await server.start();
    await servesDns();
    await raised(server, 'config-file', /disk is full/);

    disk.empty();
    await server.reload();
    expect(await server.api.get('/config')).toMatchObject({ leaseSeconds: 777 });
    expect(await alertOf(server, 'config-file')).toBeUndefined();
  });

  it('while the server is stopped, of its blocks or its inodes, lets it start and be backed up elsewhere', async () => {
    await using lab = new Lab();
    const { server, disk, servesDns, command } = await siteOnSmallDisk(lab);
    await server.stop();
    for (const [fill, words] of [
      [disk.fill, /is full\./],
      [disk.fillInodes, /no inodes left/],
    ] as const) {
      expect(readdirSync(disk.dataDir)).not.toContain('leasehold.db-shm');
      fill();
      const file = join(lab.directory('elsewhere'), 'site.db');
      expect(await command('backup', file)).toMatchObject({ status: 0 });
      expect(statSync(file).size).toBe(statSync(join(disk.dataDir, 'leasehold.db')).size);

      fill();
      await server.start();
      await servesDns();
      await raised(server, 'disk-full', words);
      await server.stop();
      disk.empty();
    }

    await run(['mount', '-o', 'remount,ro', dirname(disk.dataDir)]);
    expect(await command('serve')).toEqual(refusal(/is read-only/));
  });
});
