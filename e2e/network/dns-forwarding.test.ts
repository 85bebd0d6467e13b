import { setTimeout as sleep } from 'node:timers/promises';
import { zoneRecord } from '@leasehold/dns/testing';
import { freePort } from '@leasehold/engine/testing/free-port';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { makeAuthority } from '../lab/certificates.ts';
import {
  digAt,
  eventually,
  Lab,
  labKey,
  macOf,
  missing,
  namedOffice,
  officeSubnet,
  run,
  startDnsServer,
  startLeasehold,
  startLoopbackSite,
} from '../lab/index.ts';
import { startNamed } from '../lab/named.ts';
import { soaOf, startScriptedUpstream } from '../lab/scripted-upstream.ts';

const address = (name, data) => ({ answers: [{ type: 'A', name, ttl: 300, data }] });
const noSuchName = { rcode: 3, authorities: [soaOf('example')] };
const alertsOf = async (server, kind) => (await server.status()).alerts.filter((alert) => alert.kind === kind);

describe.skipIf(missing('dig', 'named'))('forwarding', () => {
  let lab;
  let site;
  beforeAll(async () => {
    lab = new Lab();
    site = await startLoopbackSite(lab, namedOffice());
  });
  afterAll(() => lab.close());

  async function upstream(script) {
    const started = await startScriptedUpstream(script);
    lab.defer(started.close);
    return started;
  }
  const configure = (dns, rest = {}) => site.configure({ ...namedOffice(), ...rest, dns });
  const ask = (name, type = 'A') => site.dig(name, type, '+tries=1', '+time=12');
  const header = async (name, type = 'A') => {
    const [host, port] = site.dnsEndpoint.split(':');
    return /status: (\w+)/.exec(
      await run(['dig', '-r', `@${host}`, '-p', port, '+tries=1', '+time=12', '-q', name, '-t', type]),
    )?.[1];
  };

  it('asks an external zone about a name that has just been published there, and the forwarders if it refuses', async () => {
    const bind = await startDnsServer('bind', {
      zones: [{ name: 'corp.example', records: ['away CNAME www.public.example.'] }],
    });
    lab.defer(() => bind.close());
    const outside = await upstream(({ name }) =>
      name.endsWith('corp.example') ? noSuchName : address(name, '203.0.113.1'),
    );
    const zones = ['corp.example', 'not-there.example'].map((name) => ({
      name,
      servers: [bind.endpoint],
      key: labKey.name,
    }));
    const subnets = [{ ...officeSubnet, naming: { domain: 'corp.example' } }];
    await configure({ forwarders: [outside.endpoint] }, { keys: [labKey], zones, subnets });

    expect(await header('desk.corp.example')).toBe('NXDOMAIN');
    const lease = await site.clients.bind({ mac: macOf(1), hostname: 'desk' });
    await eventually(async () => expect(await bind.dig('desk.corp.example', 'A')).toEqual([lease.address]));
    expect(await ask('desk.corp.example')).toEqual([lease.address]);
    expect(await ask('away.corp.example')).toEqual(['www.public.example.', '203.0.113.1']);
    expect(await ask('www.not-there.example')).toEqual(['203.0.113.1']);
    expect(outside.asked.map(({ name }) => name)).toEqual(['www.public.example', 'www.not-there.example']);
  });

  it('stays with the first forwarder after it has failed one name, and waits for it when it takes 3 s', async () => {
    const inside = await upstream(async ({ name }) => {
      if (name.startsWith('slow')) await sleep(3000);
      return name.startsWith('broken') ? { rcode: 2 } : address(name, '192.0.2.7');
    });
    const outside = await upstream(() => noSuchName);
    await configure({ forwarders: [inside.endpoint, outside.endpoint] });
    expect(await header('broken.example')).toBe('NXDOMAIN');
    expect([await ask('intranet.example'), await ask('slow.example')]).toEqual([['192.0.2.7'], ['192.0.2.7']]);
  });

  it('raises one alert while every forwarder is dead', async () => {
    await configure({ forwarders: [`127.0.0.1:${await freePort()}`, `127.0.0.1:${await freePort()}`] });
    expect([await header('one.example'), await header('two.example')]).toEqual(['SERVFAIL', 'SERVFAIL']);
    expect(await alertsOf(site.server, 'forwarders-failing')).toMatchObject([
      { message: expect.stringContaining('no DNS server running') },
    ]);
    await configure({});
    expect(await alertsOf(site.server, 'forwarders-failing')).toEqual([]);
  });

  it("raises it too when an external zone's server is dead", async () => {
    await configure({}, { zones: [{ name: 'dead.example', servers: [`127.0.0.1:${await freePort()}`] }] });
    expect(await header('www.dead.example')).toBe('SERVFAIL');
    expect(await alertsOf(site.server, 'forwarders-failing')).toMatchObject([{ subject: 'dead.example' }]);
  });

  it('follows a public alias into a built-in zone, and leaves the DS of that zone to its parent', async () => {
    const outside = await upstream(({ name, type }) => {
      if (type === 'DS')
        return {
          answers: [
            { type, name, ttl: 300, data: { keyTag: 1, algorithm: 13, digestType: 2, digest: Buffer.alloc(32) } },
          ],
        };
      return { ...noSuchName, answers: [{ type: 'CNAME', name, ttl: 300, data: 'www.office.example' }] };
    });
    await configure(
      { forwarders: [outside.endpoint] },
      { zones: [{ name: 'office.example', records: [zoneRecord('www A 192.0.2.80')] }] },
    );
    expect(await ask('shop.public.example')).toEqual(['www.office.example.', '192.0.2.80']);
    expect(await ask('office.example', 'DS')).toEqual([expect.stringMatching(/^1 13 2 0+$/)]);
  });

  it('answers reserved names itself always, and private ones under keepPrivate', async () => {
    const [outside, inside] = [
      await upstream(() => noSuchName),
      await upstream(({ name }) => address(name, '192.0.2.7')),
    ];
    await configure({ forwarders: [outside.endpoint] });
    expect([await ask('localhost'), await ask('a.localhost', 'AAAA'), await ask('127.0.0.1', 'PTR')]).toEqual([
      ['127.0.0.1'],
      ['::1'],
      ['localhost.'],
    ]);
    expect([await header('x.invalid'), await header('x.onion'), await header('_dns.resolver.arpa', 'SVCB')]).toEqual([
      'NXDOMAIN',
      'NXDOMAIN',
      'NOERROR',
    ]);
    await ask('printer.local');
    expect(outside.asked.splice(0).map(({ name }) => name)).toEqual(['printer.local']);

    await configure({
      forwarders: [outside.endpoint],
      keepPrivate: true,
      forwardZones: [{ name: 'ad.local', forwarders: [inside.endpoint] }],
    });
    for (const name of ['nas.local', 'nas.home.arpa', 'nas', '1.0.168.192.in-addr.arpa', '1.0.20.172.in-addr.arpa'])
      expect(await header(name)).toBe('NXDOMAIN');
    expect(await ask('dc.ad.local')).toEqual(['192.0.2.7']);
    await Promise.all([ask('com', 'DS'), ask('1.0.32.172.in-addr.arpa', 'PTR')]);
    expect(outside.asked.map(({ name }) => name).toSorted()).toEqual(['1.0.32.172.in-addr.arpa', 'com']);
  });

  it('lays a few records over a domain that exists outside', async () => {
    const outside = await upstream(({ name, type }) =>
      type === 'A' ? address(name, '203.0.113.1') : { answers: [soaOf(name)] },
    );
    const records = ['nas.lab A 192.0.2.9', 'nas.lab A 192.0.2.10'].map(zoneRecord);
    await configure(
      { forwarders: [outside.endpoint] },
      { zones: [{ name: 'firm.example', unknownNames: 'forward', records }] },
    );
    for (const name of ['firm.example', 'www.firm.example', 'lab.firm.example', 'ns.firm.example'])
      expect(await ask(name)).toEqual(['203.0.113.1']);
    expect(await ask('firm.example', 'SOA')).toEqual([expect.stringContaining('admin.firm.example.')]);
    const [first, second] = [await ask('nas.lab.firm.example'), await ask('nas.lab.firm.example')];
    expect([first.toSorted(), second]).toEqual([['192.0.2.10', '192.0.2.9'], first.toReversed()]);
  });

  it('lets no wildcard of a built-in zone hide a forward zone under it', async () => {
    const inside = await upstream(({ name }) => address(name, '192.0.2.7'));
    const forwardZones = [{ name: 'ad.office.example', forwarders: [inside.endpoint] }];
    await configure({ forwardZones }, { zones: [{ name: 'office.example', records: [zoneRecord('* A 192.0.2.99')] }] });
    const names = ['dc.ad', 'ad', 'other'].map((label) => `${label}.office.example`);
    expect(await Promise.all(names.map((name) => ask(name)))).toEqual([['192.0.2.7'], ['192.0.2.7'], ['192.0.2.99']]);

    await configure({ forwardZones: [{ ...forwardZones[0], name: 'a.b.office.example' }] });
    expect([await header('b.office.example'), await header('a.b.office.example', 'DS')]).toEqual([
      'NOERROR',
      'NOERROR',
    ]);
    expect(inside.asked.map(({ type }) => type)).not.toContain('DS');
  });

  it('answers a bare name that a lease holds, once that is switched on', async () => {
    const outside = await upstream(() => noSuchName);
    await configure({ forwarders: [outside.endpoint] });
    const lease = await site.clients.bind({ mac: macOf(2), hostname: 'laptop' });
    expect(await ask('laptop')).toEqual([]);
    await configure({ forwarders: [outside.endpoint], bareNames: true });
    expect([await ask('laptop'), await header('laptop', 'HTTPS'), await header('nobody')]).toEqual([
      [lease.address],
      'NOERROR',
      'NXDOMAIN',
    ]);
  });
});

it.skipIf(missing('dig', 'named', 'openssl'))(
  'asks BIND over one TLS connection, and only if its certificate is right',
  async () => {
    await using lab = new Lab();
    const [trusted, unknown, port, otherPort] = [
      await makeAuthority(lab),
      await makeAuthority(lab),
      await freePort(),
      await freePort(),
    ];
    const tls = (name, { cert, key }) => `tls ${name} { cert-file "${cert}"; key-file "${key}"; };`;
    const bind = await startNamed(lab, {
      statements: tls('good', await trusted.issue()) + tls('stranger', await unknown.issue()),
      options: `recursion no; querylog yes; listen-on port ${port} tls good { 127.0.0.1; }; listen-on port ${otherPort} tls stranger { 127.0.0.1; };`,
      zones: { example: ['@ SOA ns admin 1 1h 1h 1h 1h', '@ NS ns', 'ns A 127.0.0.1', '* A 203.0.113.1'] },
    });
    const forwardZones = Object.entries({
      'by-address.example': `tls://127.0.0.1:${port}`,
      'wrong-name.example': `tls://127.0.0.1:${port}#other.example`,
      'stranger.example': `tls://127.0.0.1:${otherPort}#localhost`,
    }).map(([name, forwarder]) => ({ name, forwarders: [forwarder] }));
    const dns = { forwarders: [`tls://127.0.0.1:${port}#localhost`], forwardZones };
    const { server, dig } = await startLoopbackSite(lab, { dns }, { args: ['--ca-file', trusted.file] });

    for (const name of ['one', 'two', 'three', 'by-address'])
      expect(await dig(`${name}.example`, 'A')).toEqual(['203.0.113.1']);
    await bind.printed(/query: three.example/);
    expect(new Set(bind.log.match(/#\d+(?= \((?:one|two|three).example\))/g)).size).toBe(1);
    expect([await dig('wrong-name.example', 'A'), await dig('stranger.example', 'A')]).toEqual([[], []]);
    expect((await alertsOf(server, 'forwarders-failing')).map(({ message }) => message)).toEqual([
      expect.stringContaining('has a certificate that is not for other.example'),
      expect.stringMatching(/is not trusted.*--ca-file/),
    ]);
    expect(bind.log).not.toMatch(/query: (?:wrong-name|stranger)/);
  },
);

it.skipIf(missing('root', 'dig', 'named'))(
  'on a real network: delegations, our own clients, outsiders and loops',
  async () => {
    await using lab = new Lab();
    const lan = await lab.network();
    const [host, other] = [
      await lan.host('server', { address: '192.0.2.1/24' }),
      await lan.host('other', { address: '192.0.2.54/24' }),
    ];
    await host.ip('address add fe80::1/64 dev eth0 nodad');
    await host.ip('address add 2001:db8::1/32 dev eth0 nodad');
    for (const each of ['fe80::2/64', '2001:db8:8000:100::2/32', '2001:db8:7000::2/32'])
      await other.ip(`address add ${each} dev eth0 nodad`);
    await startNamed(other, {
      options:
        'listen-on { 192.0.2.54; }; recursion yes; allow-recursion { any; }; forward only; forwarders { 192.0.2.1; };',
      zones: { 'lab.office.example': ['@ SOA ns admin 1 1h 1h 1h 1h', '@ NS ns', 'ns A 192.0.2.54', '* A 192.0.2.77'] },
    });
    const zones = [{ name: 'office.example', records: ['lab NS ns.lab', 'ns.lab A 192.0.2.54'].map(zoneRecord) }];
    const forwardZones = [
      { name: 'self.example', forwarders: ['192.0.2.1'] },
      { name: 'other.example', forwarders: ['192.0.2.54'] },
    ];
    const six = { name: 'six', cidr: '2001:db8::/64', pools: [{ range: '2001:db8:8000::/48', delegatedLength: 56 }] };
    const dns = { listen: ['0.0.0.0', '::'], forwardZones, outsideRepliesPerSecond: 1 };
    const server = await startLeasehold(host, { config: { dns, zones, subnets: [officeSubnet, six] } });

    const from = (source, to, ...words) => other.run('dig', '-r', '-b', source, `@${to}`, '+tries=1', ...words);
    expect(await digAt('192.0.2.1', other)('pc.lab.office.example', 'A')).toEqual(['192.0.2.77']);
    expect(await from('2001:db8:8000:100::2', '2001:db8::1', '+short', 'pc.lab.office.example')).toBe('192.0.2.77\n');
    expect(await other.run('dig', '-r', '@fe80::1%eth0', '+short', 'pc.lab.office.example')).toBe('192.0.2.77\n');
    const outsider = await from(
      '2001:db8:7000::2',
      '2001:db8::1',
      '+time=1',
      ...Array.from({ length: 6 }, () => 'x.other.example'),
    ).catch(({ stdout }) => stdout);
    expect(outsider).toMatch(/status: REFUSED[^]*Truncated, retrying in TCP mode[^]*status: REFUSED/);
    expect((await server.status()).counters['dns.query.limited']).toBeGreaterThan(0);

    for (const name of ['a.self.example', 'a.other.example'])
      expect(await from('192.0.2.54', '192.0.2.1', '+time=6', name)).toContain('status: SERVFAIL');
    expect((await alertsOf(server, 'forwarding-loop')).map(({ subject }) => subject)).toEqual([
      '192.0.2.1:53',
      '192.0.2.54:53',
    ]);
  },
);
