/** Commands that root, or a stranger, runs on the data of a server that is neither. */
import { chmodSync, chownSync, globSync, lstatSync, mkdirSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Backup } from '@leasehold/contract';
import { describe, expect, it } from 'vitest';
import {
  Lab,
  leaseholdCommand,
  missing,
  postgresNeeds,
  runLeasehold,
  startLeasehold,
  startPostgres,
} from '../lab/index.ts';
import { answerTo, refusal } from './findings.ts';

const SERVICE = 65_534;
const STRANGER = 65_533;

/** As systemd lays it out for DynamicUser: a link into a folder that only root may enter. */
function stateDirectory(lab: Lab) {
  const lib = lab.directory('lib');
  const real = join(lib, 'private/leasehold');
  mkdirSync(real, { recursive: true, mode: 0o700 });
  chownSync(real, SERVICE, SERVICE);
  chmodSync(lib, 0o755);
  symlinkSync('private/leasehold', join(lib, 'leasehold'));
  return {
    dataDir: join(lib, 'leasehold'),
    /** Inside the service's own mounts, that folder can be entered. */
    async asService<Result>(work: () => Promise<Result>): Promise<Result> {
      chmodSync(dirname(real), 0o755);
      return work().finally(() => chmodSync(dirname(real), 0o700));
    },
    notTheServices: () =>
      globSync('**', { cwd: real }).filter((name) => {
        const { uid, gid, mode } = lstatSync(join(real, name));
        return uid !== SERVICE || gid !== SERVICE || (mode & 0o077) !== 0;
      }),
  };
}

async function runAs(lab: Lab, user: number, ...words: string[]) {
  const asUser = ['setpriv', `--reuid=${user}`, `--regid=${user}`, '--clear-groups'];
  const program = lab.start([...asUser, ...leaseholdCommand(), ...words], { PATH: process.env.PATH });
  return { status: await program.exited, output: program.log };
}

describe.skipIf(missing('root', 'setpriv', ...postgresNeeds))('the data of a server that is not root', () => {
  it('stays its own, whatever root runs on it', async () => {
    await using lab = new Lab();
    const { dataDir, asService, notTheServices } = stateDirectory(lab);
    async function sudo(...words: string[]): Promise<void> {
      const { status, output } = await runLeasehold(lab, ...words, '--data-dir', dataDir);
      expect({ status, left: notTheServices() }, `${words[0]}: ${output}`).toEqual({ status: 0, left: [] });
    }

    // A kill leaves the log and its index.
    const asRoot = await startLeasehold(lab, { dataDir, config: { leaseSeconds: 77 } });
    await asRoot.api.post('/users', { username: 'ada', role: 'admin', password: 'a long enough password' });
    await sudo('backup');
    await asRoot.kill();
    expect(notTheServices()).toEqual([]);

    const onlyRoots = lab.directory('root');
    const file = join(onlyRoots, 'site.db');
    await sudo('backup', file);
    expect(statSync(file)).toMatchObject({ uid: 0, mode: 0o100_600 });
    await sudo('restore', file);
    await sudo('reset-password');
    await sudo('doctor');
    writeFileSync(
      join(onlyRoots, 'dhcpd.conf'),
      'subnet 192.0.2.0 netmask 255.255.255.0 { range 192.0.2.9 192.0.2.99; }',
    );
    await sudo('import', join(onlyRoots, 'dhcpd.conf'));
    const { url } = await startPostgres(lab);
    await sudo('move', '--database-url', url);
    await sudo('restore', file, '--database-url', url);

    await asService(async () => {
      const server = await startLeasehold(lab, { dataDir, capabilities: [] });
      expect(await server.api.get('/config')).toMatchObject({ leaseSeconds: 77 });
      await server.api.post('/backups');
      const backups = await server.api.list<Backup>('/backups');
      expect(backups).toHaveLength(4);
      for (const { name } of backups)
        expect(await answerTo(server.api.request('GET', `/backups/${name}`))).toMatch(/^200 SQLite/);
    });
  });

  it('is refused to a stranger, and what root has copied into it is named, each with the remedy', async () => {
    await using lab = new Lab();
    const server = await startLeasehold(lab, { capabilities: [] });
    const { dataDir } = server;
    const { name } = await server.api.post<Backup>('/backups');
    const file = join(dataDir, 'backups', name);
    chownSync(file, 0, 0);
    expect(await answerTo(server.api.request('GET', `/backups/${name}`))).toMatch(/^409 .*sudo chown -R/);
    await server.stop();

    for (const words of [['backup'], ['restore', file], ['reset-password'], ['doctor']]) {
      const result = await runAs(lab, STRANGER, ...words, '--data-dir', dataDir);
      expect(result).toEqual(refusal(/may not use the data directory .* sudo/));
    }
    expect(await runAs(lab, SERVICE, 'restore', file, '--data-dir', dataDir)).toEqual(refusal(/may not read/));
    const onlyRoots = join(lab.directory('root'), 'site.db');
    expect(await runAs(lab, SERVICE, 'backup', onlyRoots, '--data-dir', dataDir)).toEqual(
      refusal(/cannot write a backup/),
    );

    chownSync(join(dataDir, 'leasehold.db'), 0, 0);
    expect(await runAs(lab, SERVICE, 'serve', '--data-dir', dataDir)).toEqual(
      refusal(/belongs to user 0\. Run: sudo chown/),
    );
    const { output } = await runLeasehold(lab, 'doctor', '--data-dir', dataDir);
    const [, remedy = ''] = /Root owns .* Run: sudo (.*)/.exec(output) ?? [];
    expect(await lab.start(remedy.split(' ')).exited).toBe(0);
    await server.start();
    expect(await answerTo(server.api.request('GET', `/backups/${name}`))).toMatch(/^200 /);
  });
});
