import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort } from '@leasehold/engine/testing/free-port';
import { describe, expect, it } from 'vitest';
import { makeAuthority } from '../lab/certificates.ts';
import {
  eventually,
  Lab,
  leaseholdCommand,
  macOf,
  missing,
  namedOffice,
  officeSubnet,
  postgresNeeds,
  runLeasehold,
  startLeasehold,
  startLoopbackSite,
  startPostgres,
} from '../lab/index.ts';

const SECRET = 'c2VjcmV0LW9mLXRoZS10ZXN0cy0wMDAwMDAwMQ==';
const site = (leaseSeconds) => ({ leaseSeconds, subnets: [officeSubnet] });
const camera = { mac: '02:00:00:00:00:09', address: '192.0.2.19', hostname: 'camera' };

const leaseSecondsOf = async (server) => (await server.api.get('/config')).leaseSeconds;
const reservationsOf = (server) => server.api.list('/subnets/office/reservations');
const alertsOf = async (server, kind) => (await server.status()).alerts.filter((alert) => alert.kind === kind);
const eventsOf = (server, event) =>
  server.log
    .split('\n')
    .filter((line) => line.includes(`"event":"${event}"`))
    .map((line) => JSON.parse(line));

describe('signals', () => {
  it('SIGHUP, SIGUSR1 and SIGUSR2 are answered in the log, and clients go on being served', async () => {
    await using lab = new Lab();
    const { server, clients } = await startLoopbackSite(lab, namedOffice());
    await clients.bind({ mac: macOf(1) });
    for (let round = 0; round < 20; round++)
      for (const signal of ['SIGHUP', 'SIGUSR1', 'SIGUSR2']) server.program.signal(signal);
    for (const event of [/process.reloaded/, /process.statistics/, /process.log-reopen/])
      await server.program.printed(event);
    expect(eventsOf(server, 'process.statistics')[0]).toMatchObject({ activeLeases: 1, 'dhcp.sent.ack': 1 });
    await clients.bind({ mac: macOf(2) });
    expect(server.log).not.toContain('Debugger');
    expect(readFileSync(`/proc/${server.program.pid}/comm`, 'utf8')).toBe('leasehold\n');
  });

  it.each(['SIGINT', 'SIGQUIT'])(
    '%s stops a server that has survived SIGHUP with no file and no TLS',
    async (signal) => {
      await using lab = new Lab();
      const server = await startLeasehold(lab);
      await server.reload();
      expect(await server.program.stop(signal)).toBe(0);
      expect(server.log).toContain('process.stopped');
    },
  );

  it('SIGTERM ends a start that is waiting for its database', async () => {
    await using lab = new Lab();
    const flags = [
      '--data-dir',
      lab.directory('server'),
      '--database-url',
      `postgresql://x@127.0.0.1:${await freePort()}/x`,
    ];
    const server = lab.start([...leaseholdCommand(), 'serve', ...flags, '--http', '127.0.0.1:0']);
    await server.printed(/store.waiting/);
    expect(await server.stop()).toBe(0);
  });

  it('a SIGHUP during the start takes effect after it', async () => {
    await using lab = new Lab();
    const directory = lab.directory('server');
    const server = lab.start([...leaseholdCommand(), 'serve', '--data-dir', directory, '--http', '127.0.0.1:0']);
    await server.until('the lock', () => readFileSync(join(directory, 'leasehold.lock')));
    server.signal('SIGHUP');
    await server.printed(/http.listening[^]*process.reloaded/);
    expect(await server.stop()).toBe(0);
  });
});

describe('a reload of --config', () => {
  it('applies a changed file under live clients, and leaves the old one running after a bad one', async () => {
    await using lab = new Lab();
    const { server, clients } = await startLoopbackSite(lab, site(600));
    const file = JSON.parse(readFileSync(server.configFile, 'utf8'));
    const lengthOfLease = async (device) => {
      const { address } = await clients.bind({ mac: macOf(device) });
      const { expiresAt, renewedAt } = await server.api.get(`/leases/${address}`);
      return (Date.parse(expiresAt) - Date.parse(renewedAt)) / 1000;
    };
    await server.reload({ ...file, leaseSeconds: 700 });
    expect(await lengthOfLease(1)).toBe(700);

    await server.reload('probe: false\nleaseSecond: 5\n');
    expect(await lengthOfLease(2)).toBe(700);
    const mistake = expect.stringContaining('leasehold.json:2: error: leaseSecond: unknown setting');
    expect(eventsOf(server, 'config.file-refused')).toMatchObject([{ message: mistake }]);
    expect(await alertsOf(server, 'config-file')).toMatchObject([{ message: mistake }]);
    expect(await server.api.get('/config/file')).toMatchObject({ state: 'unusable', problems: [mistake] });
    const refusal = await server.api.request('POST', '/config/file/apply');
    expect([refusal.status, await refusal.json()]).toMatchObject([400, { detail: mistake }]);

    await server.reload({ ...file, leaseSeconds: 700 });
    expect(await alertsOf(server, 'config-file')).toEqual([]);
  });

  it('keeps reservations from the API when only a comment is added, and says how the two differ', async () => {
    await using lab = new Lab();
    const server = await startLeasehold(lab, { config: site(600) });
    expect(await server.api.get('/config/file')).toMatchObject({ path: server.configFile, state: 'same' });
    await server.api.post('/subnets/office/reservations', camera);
    await server.reload(`# Ask before you edit.\n${JSON.stringify(site(600))}`);
    await server.restart();
    expect(await reservationsOf(server)).toMatchObject([camera]);
    expect(await server.api.get('/config/file')).toMatchObject({
      state: 'differs',
      pending: false,
      changes: [{ action: 'removed', kind: 'reservation', parent: 'office' }],
    });
    writeFileSync(server.configFile, JSON.stringify(site(700)));
    expect(await server.api.get('/config/file')).toMatchObject({ pending: true, changeCount: 2 });
  });

  it('backs up before it removes them, and the alert, the way back and the backup all outlast a restart', async () => {
    await using lab = new Lab();
    const server = await startLeasehold(lab, { config: site(600) });
    await server.api.post('/subnets/office/reservations', camera);
    await server.reload(site(700));
    await server.restart();
    expect(await reservationsOf(server)).toEqual([]);
    const [backup] = (await server.api.list('/backups')).filter(({ kind }) => kind === 'before-file');
    const [{ message }] = await alertsOf(server, 'entries-removed');
    expect(message).toContain('removed reservation 192.0.2.19 (camera) in office');
    expect(message).toContain(backup.name);

    await server.api.post('/config/file/removals/3/put-back');
    expect([await reservationsOf(server), await leaseSecondsOf(server)]).toMatchObject([[camera], 700]);
    expect(await alertsOf(server, 'entries-removed')).toEqual([]);

    await server.api.post(`/backups/${backup.name}/restore`);
    await server.program.printed(/backup.restored[^]*http.listening/);
    expect([await reservationsOf(server), await leaseSecondsOf(server)]).toMatchObject([[camera], 600]);
  });

  it('reads a secret from the environment, which the API does not', async () => {
    await using lab = new Lab();
    const secret = `$\{DDNS_SECRET}`;
    const server = await startLeasehold(lab, {
      config: { keys: [{ name: 'ddns', secret }] },
      env: { DDNS_SECRET: SECRET },
    });
    const sameSecret = await server.api.put('/config?dryRun=true', { keys: [{ name: 'ddns', secret: SECRET }] });
    expect(sameSecret.changeCount).toBe(0);
    expect((await server.api.request('PUT', '/config', { keys: [{ name: 'ddns', secret }] })).status).toBe(400);
    expect(server.log + JSON.stringify(await server.api.get('/config/file'))).not.toContain(SECRET);
  });
});

describe('a restore under --config', () => {
  async function restoreStands(lab, env, lose = () => {}) {
    const server = await startLeasehold(lab, { config: site(600), env });
    const flags = ['--data-dir', server.dataDir, ...(env ? ['--database-url', env.LEASEHOLD_DATABASE_URL] : [])];
    const backup = join(lab.directory('backups'), 'old.db');
    expect(await runLeasehold(lab, 'backup', backup, ...flags)).toMatchObject({ status: 0 });
    await server.reload(site(700));
    await server.stop();
    lose(server);
    expect(await runLeasehold(lab, 'restore', backup, ...flags)).toMatchObject({ status: 0 });
    await server.start();
    await server.reload();
    const afterRestore = await leaseSecondsOf(server);
    const { state, pending } = await server.api.get('/config/file');
    await server.reload(site(800));
    return { afterRestore, state, pending, afterChange: await leaseSecondsOf(server) };
  }
  const stood = { afterRestore: 600, state: 'differs', pending: false, afterChange: 800 };

  it.skipIf(missing('openssl'))(
    'from the console comes back though the file and the authorities have gone bad',
    async () => {
      await using lab = new Lab();
      const authority = await makeAuthority(lab);
      const caFile = join(lab.directory('tls'), 'authorities.pem');
      writeFileSync(caFile, readFileSync(authority.file));
      const server = await startLeasehold(lab, { config: site(600), args: ['--ca-file', caFile] });
      const { name } = await server.api.post('/backups');
      await server.reload(site(700));
      writeFileSync(caFile, 'half a file');
      await server.reload('leaseSecond: 5');
      await server.api.post(`/backups/${name}/restore`);
      await server.program.printed(/backup.restored[^]*http.listening/);
      expect(await leaseSecondsOf(server)).toBe(600);
    },
  );

  it('stands until the file changes', async () => {
    await using lab = new Lab();
    expect(await restoreStands(lab)).toEqual(stood);
  });

  it('stands when the database that it replaces cannot be read', async () => {
    await using lab = new Lab();
    const ruin = ({ dataDir }) => writeFileSync(join(dataDir, 'leasehold.db'), 'not a database'.repeat(1000));
    expect(await restoreStands(lab, undefined, ruin)).toEqual(stood);
  });

  it.skipIf(missing(...postgresNeeds))('stands on PostgreSQL', async () => {
    await using lab = new Lab();
    const { url } = await startPostgres(lab);
    expect(await restoreStands(lab, { LEASEHOLD_DATABASE_URL: url })).toEqual(stood);
  });
});

it.skipIf(missing(...postgresNeeds))(
  "a standby's reload is applied for all, and its alert outlasts a takeover",
  async () => {
    await using lab = new Lab();
    const env = { LEASEHOLD_DATABASE_URL: (await startPostgres(lab)).url };
    const startNode = (name) =>
      startLeasehold(lab, { config: site(600), env, args: ['--node-name', name, '--term-seconds', '20'] });
    const [one, two] = [await startNode('one'), await startNode('two')];
    await one.api.post('/subnets/office/reservations', camera);
    await two.reload(site(700));
    expect([await leaseSecondsOf(one), await alertsOf(one, 'entries-removed')]).toMatchObject([
      700,
      [{ subject: 'revision 3' }],
    ]);

    await one.stop();
    await eventually(async () => expect(await two.status()).toMatchObject({ role: 'active' }));
    await one.start();
    expect(await alertsOf(one, 'config-file')).toMatchObject([{ message: expect.stringContaining('a different one') }]);
    expect(await leaseSecondsOf(one)).toBe(700);
    for (const node of [one, two])
      await eventually(async () => expect(await alertsOf(node, 'entries-removed')).toHaveLength(1));
    await one.api.delete('/config/file/removals/3');
    for (const node of [one, two])
      await eventually(async () => expect(await alertsOf(node, 'entries-removed')).toEqual([]));
  },
);

it.skipIf(missing('nsupdate', 'dig'))(
  'each kind of DNS refusal is logged with its cause, at a bounded rate',
  async () => {
    await using lab = new Lab();
    const { server, dnsEndpoint } = await startLoopbackSite(lab, namedOffice());
    const [address, port] = dnsEndpoint.split(':');
    const dig = (...words) => lab.start(['dig', `@${address}`, '-p', port, ...words]).exited;
    await dig(...Array.from({ length: 50 }, (_, index) => `host${index}.elsewhere.example`));
    for (const zone of ['office.example', 'other.example']) {
      const script = join(lab.directory('nsupdate'), 'script');
      writeFileSync(script, `server ${address} ${port}\nzone ${zone}\nupdate add a.${zone} 60 A 192.0.2.9\nsend\n`);
      expect(await lab.start(['nsupdate', script]).exited).toBe(2);
      await dig(zone, 'AXFR');
    }
    await eventually(() =>
      expect(eventsOf(server, 'dns.refused').map(({ client, reason }) => `${client} ${reason}`)).toEqual([
        expect.stringMatching(/^127.0.0.1 update of office.example: it is not signed/),
        expect.stringMatching(/^127.0.0.1 transfer of office.example: .*allowTransfer/),
        '127.0.0.1 update of other.example: there is no such built-in zone',
        '127.0.0.1 transfer of other.example: there is no such built-in zone',
      ]),
    );
    expect(eventsOf(server, 'dns.query-refused')).toHaveLength(10);
  },
);

it('a dead token and a wrong password are logged without the secret, at a bounded rate', async () => {
  await using lab = new Lab();
  const server = await startLeasehold(lab);
  const session = `${server.url}/api/v1/session`;
  const body = JSON.stringify({ username: 'nobody', password: 'not the password' });
  await fetch(session);
  await fetch(session, { method: 'POST', headers: { 'content-type': 'application/json' }, body });
  for (let call = 0; call < 50; call++) await fetch(session, { headers: { authorization: 'Bearer lh_revoked' } });
  await server.stop();
  const refusals = eventsOf(server, 'http.refused');
  expect(refusals.map(({ client, method }) => `${client} ${method}`)).toEqual([
    '127.0.0.1 POST',
    ...Array.from({ length: 19 }, () => '127.0.0.1 GET'),
  ]);
  expect(server.log).not.toMatch(/not the password|lh_revoked/);
});
