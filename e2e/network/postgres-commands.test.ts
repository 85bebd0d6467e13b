import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Backup } from '@leasehold/contract';
import { freePort } from '@leasehold/engine/testing/free-port';
import { describe, expect, it } from 'vitest';
import {
  Lab,
  leaseholdCommand,
  macOf,
  missing,
  namedOffice,
  postgresNeeds,
  runLeasehold,
  startLeasehold,
  startLoopbackSite,
  startPostgres,
} from '../lab/index.ts';

const oneLine = (pattern: string) => ({
  status: 1,
  output: expect.stringMatching(new RegExp(`^[^\\n]*${pattern}[^\\n]*\\n$`)),
});

it('a single node on SQLite is the active one, and needs nothing new', async () => {
  await using lab = new Lab();
  const server = await startLeasehold(lab, { args: ['--node-name', 'Solo'] });
  expect(await server.api.get('/cluster')).toMatchObject({
    database: 'sqlite',
    active: 'solo',
    nodes: [{ name: 'solo', state: 'active', ready: true }],
  });
  expect((await fetch(`${server.url}/activez`)).status).toBe(200);
  expect((await server.api.request('POST', '/cluster/hand-over')).status).toBe(409);

  const listen = [`127.0.0.1:${await freePort()}`];
  await server.api.post('/nodes', { name: 'solo', dns: { listen } });
  expect((await server.status()).listeners).toMatchObject([{ name: listen[0], state: 'listening' }]);
});

it.each([
  [['--database-url', 'mysql://me:hunter2@127.0.0.1/x'], 'must look like postgresql://'],
  [['--database-url', 'postgresql://me:hunter2/x@127.0.0.1/x'], 'Percent-encode'],
  [['--node-name', 'two words'], 'a node name has'],
  [['--term-seconds', '5'], 'Give --database-url'],
])('serve refuses %j in one line', async (flags, words) => {
  await using lab = new Lab();
  const result = await runLeasehold(lab, 'serve', '--data-dir', lab.directory('data'), ...flags);
  expect(result).toEqual(oneLine(words));
  expect(result.output).not.toContain('hunter2');
});

describe.skipIf(missing(...postgresNeeds))('on PostgreSQL', () => {
  it('serve says why it is refused, and waits for a database that is still starting', async () => {
    await using lab = new Lab();
    const database = await startPostgres(lab);
    const serve = (url: string) =>
      runLeasehold(lab, 'serve', '--data-dir', lab.directory('data'), '--database-url', url);
    await database.sql("CREATE DATABASE latin OWNER leasehold TEMPLATE template0 ENCODING 'LATIN1' LOCALE 'C'");
    expect(await serve(database.url.replace('only-for', 'not-for'))).toEqual(oneLine('password authentication failed'));
    expect(await serve(database.urlOf('absent'))).toEqual(oneLine('"absent" does not exist'));
    expect(await serve(database.urlOf('latin'))).toEqual(oneLine('its encoding is LATIN1'));
    expect(await serve(database.urlOf('postgres'))).toEqual(oneLine('permission denied'));

    await database.stop();
    const waiting = lab.start([...leaseholdCommand(), 'serve', '--http', '127.0.0.1:0'], {
      LEASEHOLD_DATABASE_URL: database.url.replace(':only-for-tests', ''),
      PGPASSWORD: 'only-for-tests',
      LEASEHOLD_DATA_DIR: lab.directory('data'),
    });
    await waiting.printed(/store\.waiting/);
    await database.start();
    await waiting.printed(/node\.active[^]*http\.listening/);
    expect(waiting.log).not.toContain('only-for-tests');
  });

  it('move takes a stopped site, once, and it goes on where it left off', async () => {
    await using lab = new Lab();
    const { url } = await startPostgres(lab);
    const { server, clients, dig } = await startLoopbackSite(lab, namedOffice());
    const [kept, ended] = await clients.bindAll(
      [1, 2].map((number) => ({ mac: macOf(number), hostname: `desk${number}` })),
    );
    await server.api.delete(`/leases/${ended!.address}`);
    const move = () => runLeasehold(lab, 'move', '--data-dir', server.dataDir, '--database-url', url);
    expect(await move()).toEqual(oneLine('Nothing was moved. Another Leasehold is using'));
    await server.stop();
    expect(await move()).toEqual({ status: 0, output: expect.stringContaining('2 leases') });
    expect(await move()).toEqual(oneLine('holds a site already'));

    const moved = await startLeasehold(lab, { dataDir: server.dataDir, args: ['--database-url', url] });
    expect(await dig('desk1.office.example', 'A')).toEqual([kept!.address]);
    expect((await clients.renew(kept!))?.yiaddr).toBe(kept!.ack.yiaddr);
    await moved.api.delete(`/leases/${kept!.address}`);
    expect(await moved.api.list('/history')).toMatchObject([{ hostname: 'desk1' }, { hostname: 'desk2' }]);
    expect(await moved.api.list('/audit-log')).toHaveLength(2);
    expect(await runLeasehold(lab, 'serve', '--data-dir', server.dataDir)).toEqual(
      oneLine('Another Leasehold is using'),
    );
  });

  it('a backup is a file that restores to either database, and the other commands work beside a node', async () => {
    await using lab = new Lab();
    const { url } = await startPostgres(lab, { settings: ['fsync = off'] });
    const { server, clients } = await startLoopbackSite(lab, namedOffice(), { args: ['--database-url', url] });
    const run = (...words: string[]) =>
      runLeasehold(lab, ...words, '--data-dir', server.dataDir, '--database-url', url);
    await server.api.post('/users', { username: 'admin', role: 'admin', password: 'a long enough password' });
    await clients.bind({ mac: macOf(1), hostname: 'before' });
    const leases = await server.leases();
    const file = (await run('backup')).output.trim();
    const { name } = await server.api.post<Backup>('/backups');
    await clients.bind({ mac: macOf(2), hostname: 'after' });

    const password = /is now: (\S+)/.exec((await run('reset-password')).output)?.[1];
    expect(await server.api.post('/session', { username: 'admin', password })).toMatchObject({ role: 'admin' });
    const { output } = await run('doctor');
    expect(output.match(/^ERROR.*/gm)).toEqual([expect.stringContaining('fsync off')]);
    expect((await server.api.request('POST', `/backups/${name}/restore`)).status).toBe(409);
    expect(await run('restore', file)).toEqual(oneLine('Stop every node'));

    await server.stop();
    expect(await run('restore', file)).toMatchObject({ status: 0 });
    await server.start();
    expect(await server.leases()).toEqual(leases);
    await server.stop();

    const folder = join(server.dataDir, 'backups');
    const displaced = readdirSync(folder).find((each) => each.startsWith('before-restore')) ?? '';
    const dataDir = lab.directory('data');
    expect(await runLeasehold(lab, 'restore', join(folder, displaced), '--data-dir', dataDir)).toMatchObject({
      status: 0,
    });
    expect(await (await startLeasehold(lab, { dataDir })).leases()).toMatchObject([...leases, { hostname: 'after' }]);
  });
});
