import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { AuditEntry, IssuedApiToken, Lease } from '@leasehold/contract';
import { describe, expect, it } from 'vitest';
import { ApiClient } from '../lab/api-client.ts';
import {
  clusterOf,
  eventually,
  followEvents,
  Lab,
  labKey,
  macOf,
  missing,
  namedOffice,
  probe,
  runLeasehold,
  type SiteMember,
  sharedSiteNeeds,
  startClient,
  startSharedSite,
  upload,
} from '../lab/index.ts';

const steady = { termSeconds: 60 };
const twins = [1, 2].map((number) => ({ mac: macOf(number), hostname: 'twin' }));
const FLOATING = '192.0.2.5';

async function alertsOn({ server }: SiteMember) {
  return (await server.status()).alerts.map(({ kind, subject }) => `${kind} ${subject}`);
}

describe.skipIf(missing(...sharedSiteNeeds))('two nodes', () => {
  it('start together as one active node and one standby, which binds no DHCP port', async () => {
    await using lab = new Lab();
    const { nodes, database } = await startSharedSite(lab, namedOffice(), steady);
    const [active, standby] = nodes;
    expect(await database.sql('SELECT string_agg(source, \' \' ORDER BY revision) FROM "ConfigRevision"')).toBe(
      'install file',
    );
    for (const [node, activez, ports] of [
      [active, 200, [53, 67]],
      [standby, 503, [53]],
    ] as const) {
      expect([await probe(node, '/healthz'), await probe(node, '/readyz'), await probe(node, '/activez')]).toEqual([
        200,
        200,
        activez,
      ]);
      const open = [...(await node.host.run('ss', '-Hlnu')).matchAll(/:(\d+) /g)].map(([, port]) => Number(port));
      expect(open.sort((left, right) => left - right)).toEqual(ports);
      expect((await node.dig('ns.office.example', 'A')).sort()).toEqual(['192.0.2.1', '192.0.2.2']);
    }
    await eventually(async () => {
      const cluster = await clusterOf(standby);
      expect(cluster).toMatchObject({ database: 'postgresql', self: standby.name, active: active.name, term: 1 });
      expect(cluster.nodes.find(({ name }) => name === standby.name)).toMatchObject({
        state: 'standby',
        ready: true,
        lagMs: 0,
      });
    });
    const twin = [
      'serve',
      '--data-dir',
      lab.directory('data'),
      '--database-url',
      database.url,
      '--node-name',
      active.name,
    ];
    expect(await runLeasehold(standby.host, ...twin)).toEqual({
      status: 1,
      output: expect.stringMatching(/^A node called node. is running already.*\n$/),
    });
  });

  it('take changes, actions, imports and credentials at either', async () => {
    await using lab = new Lab();
    const { nodes, clients } = await startSharedSite(lab, namedOffice({ onConflict: 'keep-owner' }), steady);
    const [active, standby] = nodes;
    using events = await followEvents(standby.server);
    const [holder, claimant] = [await clients.bind(twins[0]!), await clients.bind(twins[1]!)];
    const { data: conflict } = await events.first('conflict');
    expect(await standby.dig('twin.office.example', 'A')).toEqual([holder.address]);

    const { secret, id } = await active.server.api.post<IssuedApiToken>('/tokens', {
      name: 'script',
      role: 'operator',
      expiresAt: null,
    });
    const api = new ApiClient(standby.server.url, secret);
    await api.post(`/conflicts/${String(conflict.id)}/resolve`, { action: 'transfer' });
    await api.post('/zones/office.example/records', { name: 'www', type: 'A', data: '192.0.2.80' });
    await api.delete(`/leases/${holder.address}`);
    await standby.server.api.post(
      '/import',
      upload({ 'dnsmasq.conf': 'dhcp-authoritative\nhost-record=printer.office.example,192.0.2.19\n' }),
    );
    for (const { dig } of nodes) {
      const answers = [
        await dig('twin.office.example', 'A'),
        await dig('www.office.example', 'A'),
        await dig('printer.office.example', 'A'),
      ];
      expect(answers).toEqual([[claimant.address], ['192.0.2.80'], ['192.0.2.19']]);
    }
    expect((await events.first('config')).data).toEqual({ revision: 2, by: 'token:script' });
    await events.first('import');
    expect(await api.list('/exchanges', { mac: macOf(2) })).toMatchObject([{ outcome: 'ack' }, { outcome: 'offer' }]);

    // The active node judges a limited token's request, so the scope must travel with it.
    const scope = { subnets: ['office'] };
    const issued = { name: 'limited', role: 'operator', expiresAt: null, scope };
    const limited = new ApiClient(
      standby.server.url,
      (await active.server.api.post<IssuedApiToken>('/tokens', issued)).secret,
    );
    const statusOf = async (path: string, body: object) =>
      (await limited.request('POST', `${path}?dryRun=true`, body)).status;
    expect(await statusOf('/subnets/office/reservations', { mac: macOf(9) })).toBe(200);
    expect(await statusOf('/subnets/office/reservations', { mac: macOf(9), hostname: 'boss' })).toBe(403);
    expect(await statusOf('/zones/office.example/records', { name: 'ftp', type: 'A', data: '192.0.2.80' })).toBe(404);

    const audited = await active.server.api.list<AuditEntry>('/audit-log', { by: 'token:script' });
    expect(audited.map(({ action }) => action)).toEqual(['endLease', 'addRecord', 'resolveConflict']);

    expect((await api.request('PUT', '/config', {})).status).toBe(403);
    expect(
      await (await api.request('POST', '/zones/office.example/records', { name: 'x', type: 'A', data: '?' })).json(),
    ).toMatchObject({ status: 400, field: 'data' });
    const headers = {
      authorization: `Bearer ${standby.server.token}`,
      'content-type': 'application/json',
      'if-match': '"1"',
    };
    const stale = await fetch(`${standby.server.url}/api/v1/config`, { method: 'PUT', headers, body: '{}' });
    expect([stale.status, stale.headers.get('etag')]).toEqual([412, '"3"']);

    using revoked = await followEvents(standby.server, { authorization: `Bearer ${secret}` });
    await active.server.api.delete(`/tokens/${id}`);
    await revoked.ended;
    expect((await api.request('GET', '/leases')).status).toBe(401);
  });

  it.skipIf(missing('nsupdate'))('take a signed update at either', async () => {
    await using lab = new Lab();
    const zones = [{ name: 'office.example', allowUpdate: [{ key: labKey.name }] }];
    const { nodes } = await startSharedSite(lab, { ...namedOffice(), keys: [labKey], zones }, steady);
    const script = join(lab.directory('update'), 'script');
    writeFileSync(
      script,
      `server ${nodes[1].address}\nzone office.example\nprereq nxdomain pc.office.example\nadd pc.office.example 60 A 192.0.2.7\nsend\n`,
    );
    const update = () =>
      nodes[0].host.run('nsupdate', '-y', `${labKey.algorithm}:${labKey.name}:${labKey.secret}`, script);
    await update();
    await expect(update()).rejects.toThrow('YXDOMAIN');
    for (const { dig } of nodes)
      await eventually(async () => expect(await dig('pc.office.example', 'A')).toEqual(['192.0.2.7']));
  });

  it('tell a webhook of a conflict once', async () => {
    await using lab = new Lab();
    const webhooks = [
      {
        name: 'chat',
        url: 'http://192.0.2.8:8080/',
        secret: 'sixteen characters or more',
        events: ['conflict' as const],
      },
    ];
    const { lan, clients, nodes } = await startSharedSite(lab, { ...namedOffice(), webhooks }, steady);
    const listen =
      "require('http').createServer((q, r) => q.pipe(process.stdout, { end: false }) && r.end()).listen(8080, () => console.log('up'))";
    const receiver = (await lan.host('receiver', { address: '192.0.2.8/24' })).start([process.execPath, '-e', listen]);
    await receiver.printed(/up/);
    using events = await followEvents(nodes[1].server);
    await clients.bindAll(twins);
    await events.first('conflict');
    // Deliveries keep their order, so a second one of the first conflict would come before these.
    await nodes[0].server.api.post('/cluster/hand-over');
    await clients.bindAll([3, 4].map((number) => ({ mac: macOf(number), hostname: 'pair' })));
    await receiver.printed(/pair\.office/);
    expect(receiver.log.match(/conflict\.raised/g)).toHaveLength(2);
  });

  it('catch up on what was done while they were cut off, even when the changes are no longer kept', async () => {
    await using lab = new Lab();
    const { nodes, clients, database } = await startSharedSite(lab, namedOffice(), steady);
    const [active, standby] = nodes;
    using events = await followEvents(standby.server);
    for (const [round, isKept] of [true, false].entries()) {
      const leaver = await clients.bind({ mac: macOf(10 + round), hostname: 'leaver' });
      await eventually(async () => expect(await standby.dig('leaver.office.example', 'A')).toEqual([leaver.address]));
      await standby.cutOff();
      await database.sql(
        `SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE client_addr = '198.51.100.${standby.name.at(-1)}'`,
      );
      const { address } = await clients.bind({ mac: macOf(round), hostname: `desk${round}` });
      await active.server.api.delete(`/leases/${leaver.address}`);
      await active.server.api.post('/zones/office.example/records', {
        name: `www${round}`,
        type: 'A',
        data: '192.0.2.80',
      });
      if (!isKept) await database.sql('DELETE FROM "Change" WHERE position < (SELECT position FROM "Term")');
      await standby.reconnect();
      await eventually(async () => {
        const names = ['leaver', `desk${round}`, `www${round}`];
        expect(await Promise.all(names.map((name) => standby.dig(`${name}.office.example`, 'A')))).toEqual([
          [],
          [address],
          ['192.0.2.80'],
        ]);
        expect(events.text()).toContain(isKept ? `"hostname":"desk${round}"` : 'event: reset');
      });
      expect(standby.server.log.includes('node.reloaded')).toBe(!isKept);
    }
  });

  it('hand over at once on a clean stop, and say that a node is missing until it is forgotten', async () => {
    await using lab = new Lab();
    const { nodes, clients, active } = await startSharedSite(lab, namedOffice(), steady);
    const [first, second] = nodes;
    const binding = await clients.bind(twins[0]!);
    expect((await second.server.api.request('DELETE', `/cluster/nodes/${first.name}`)).status).toBe(409);
    expect(
      await (await second.server.api.request('POST', '/cluster/hand-over', { to: 'nobody' })).json(),
    ).toMatchObject({ status: 400, field: 'to' });

    // The term is longer than the wait, so it was given up, and did not run out.
    expect(await first.server.stop()).toBe(0);
    await active([second]);
    expect((await clients.renew(binding))?.yiaddr).toBe(binding.ack.yiaddr);
    await eventually(async () => expect(await alertsOn(second)).toEqual([`node-down ${first.name}`]));
    expect(await (await second.server.api.request('POST', '/cluster/hand-over')).json()).toMatchObject({
      status: 409,
      detail: 'No standby is ready to take over.',
    });
    await second.server.api.delete(`/cluster/nodes/${first.name}`);
    await eventually(async () => expect(await alertsOn(second)).toEqual([]));

    await first.server.start();
    expect(await first.server.status()).toMatchObject({ role: 'standby', activeLeases: 1 });
  });
});

describe.skipIf(missing(...sharedSiteNeeds, 'dhclient'))(
  'after kill -9 of the active node, dhclient keeps its address and its name',
  () => {
    const quick = { ...namedOffice(), leaseSeconds: 120, renewSeconds: 3, rebindSeconds: 6 };

    async function expectKept(survivor: SiteMember, address: string, startedAt: string | undefined) {
      expect(await survivor.dig('laptop.office.example', address.includes(':') ? 'AAAA' : 'A')).toEqual([address]);
      expect(await survivor.server.api.get<Lease>(`/leases/${address}`)).toMatchObject({
        state: 'active',
        startedAt,
        interface: survivor.interfaceName,
      });
    }

    it('by rebinding', async () => {
      await using lab = new Lab();
      const { lan, active, nodes } = await startSharedSite(lab, quick);
      const client = startClient('dhclient', await lan.host('laptop'), { hostname: 'laptop' });
      const { address } = await client.bound();
      const victim = await active();
      const survivor = nodes.find((node) => node !== victim)!;
      const [lease] = await victim.server.leases();
      await victim.server.kill();
      await eventually(() => expect(client.leases.at(-1)?.serverId).toBe(survivor.address), 60_000);
      expect(new Set(client.leases.map((each) => each.address))).toEqual(new Set([address]));
      await expectKept(survivor, address, lease?.startedAt);
    });

    it.skipIf(missing('keepalived', 'curl'))('by renewing with an address that keepalived moves', async () => {
      await using lab = new Lab();
      const dhcp = { floatingAddresses: [FLOATING] };
      const { lan, active, nodes } = await startSharedSite(lab, { ...quick, rebindSeconds: 110, dhcp });
      for (const { host, server, interfaceName } of nodes) {
        const example = readFileSync(join(import.meta.dirname, '../../deploy/keepalived.conf'), 'utf8');
        const file = join(lab.directory('keepalived'), 'keepalived.conf');
        writeFileSync(file, example.replaceAll('http://127.0.0.1:8067', server.url).replace('eth0', interfaceName));
        host.start([
          'keepalived',
          '--dont-fork',
          '--log-console',
          '--no-syslog',
          '--vrrp',
          '-f',
          file,
          '-p',
          `${file}.pid`,
          '-r',
          `${file}.vrrp`,
        ]);
      }
      const laptop = await lan.host('laptop');
      const victim = await active();
      const survivor = nodes.find((node) => node !== victim)!;
      await victim.server.program.printed(/dhcp.addresses-changed.*192\.0\.2\.5\/24/);
      const client = startClient('dhclient', laptop, { hostname: 'laptop' });
      const { address } = await client.bound();
      const [lease] = await victim.server.leases();
      await victim.server.kill();

      await eventually(() => expectKept(survivor, address, lease?.startedAt));
      await client.renew();
      expect(new Set(client.leases.map((each) => `${each.address} ${each.serverId}`))).toEqual(
        new Set([`${address} ${FLOATING}`]),
      );
    });

    it('over IPv6, by renewing, since both nodes have one DUID', async () => {
      await using lab = new Lab();
      const subnets = [
        {
          name: 'six',
          cidr: '2001:db8:1::/64',
          pools: [{ range: '2001:db8:1::100-2001:db8:1::1ff' }],
          naming: { domain: 'office.example' },
        },
      ];
      const { lan, active, nodes } = await startSharedSite(lab, { ...quick, rebindSeconds: 100, subnets });
      const laptop = await lan.host('laptop');
      await Promise.all([
        laptop.awaitIpv6(),
        ...nodes.map(({ host, interfaceName, name }) => host.awaitIpv6(interfaceName, `2001:db8:1::${name.at(-1)}/64`)),
      ]);
      const client = startClient('dhclient', laptop, { fqdn: 'laptop.office.example', ipv6: {} });
      const { address } = await client.bound();
      const victim = await active();
      const [lease] = await victim.server.leases();
      await victim.server.kill();
      await eventually(() => expectKept(nodes.find((node) => node !== victim)!, address, lease?.startedAt), 60_000);
      await client.renew();
      expect(new Set(client.leases.slice(1).map((each) => `${each.reason} ${each.address}`))).toEqual(
        new Set([`renewed ${address}`]),
      );
    });
  },
);
