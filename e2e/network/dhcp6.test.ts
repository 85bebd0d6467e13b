import type { ConfigInput, Exchange, Explanation } from '@leasehold/contract';
import { describe, expect, it } from 'vitest';
import {
  buildOffice,
  digAt,
  eventually,
  Lab,
  labKey,
  missing,
  officeSubnet,
  SERVER,
  startClient,
  startDnsServer,
  startLeasehold,
} from '../lab/index.ts';

const SERVER6 = '2001:db8:1::1';
const zones = ['office.example', '2.0.192.in-addr.arpa', '8.b.d.0.1.0.0.2.ip6.arpa'].map((name) => ({ name }));
const subnet6 = (number: number) => ({
  name: `six-${number}`,
  cidr: `2001:db8:${number}::/64`,
  pools: [{ range: `2001:db8:${number}::/64` }, { range: `2001:db8:${number}00::/40`, delegatedLength: 56 }],
});
const dualStack: ConfigInput = {
  dhcp: { interfaces: ['eth0'] },
  options: { 'dns-servers': [SERVER6], 'domain-search': ['office.example', 'lab.office.example'] },
  naming: { domain: 'office.example' },
  subnets: [officeSubnet, subnet6(1)],
};

describe.skipIf(missing('root', 'dhclient', 'dhcpcd', 'dhcrelay', 'named', 'dig'))('DHCPv6', () => {
  it.concurrent.for(['built in', 'in BIND'])('gives a dual-stack device one name, %s', async (where, { expect }) => {
    await using lab = new Lab();
    const { lan, host } = await buildOffice(lab);
    const [desk, laptop] = [await lan.host('desk'), await lan.host('laptop')];
    await Promise.all([host.awaitIpv6('eth0', `${SERVER6}/64`), desk.awaitIpv6(), laptop.awaitIpv6()]);
    const bind =
      where === 'in BIND'
        ? await startDnsServer('bind', { zones, namespace: host.namespace, address: SERVER6 })
        : undefined;
    lab.defer(() => bind?.close());
    const dns = bind
      ? { keys: [labKey], zones: zones.map((zone) => ({ ...zone, servers: [SERVER6], key: labKey.name })) }
      : { zones, dns: { listen: [SERVER6] } };
    const server = await startLeasehold(host, { config: { ...dualStack, ...dns } });
    const dig = digAt(SERVER6, host);

    for (const [kind, device, name] of [
      ['dhclient', desk, 'desk'],
      ['dhcpcd', laptop, 'laptop'],
    ] as const) {
      const fqdn = `${name}.office.example`;
      const [four, six] = [startClient(kind, device, { fqdn }), startClient(kind, device, { fqdn, ipv6: {} })];
      const [{ address }, lease6] = await Promise.all([four.bound(), six.bound()]);
      expect(lease6).toMatchObject({
        address: expect.stringMatching(/^2001:db8:1::/),
        nameServers: [SERVER6],
        search: ['office.example', 'lab.office.example'],
      });
      const records = () =>
        Promise.all([
          dig(fqdn, 'A'),
          dig(fqdn, 'AAAA'),
          dig(address, 'PTR'),
          dig(lease6.address, 'PTR'),
          dig(fqdn, 'DHCID'),
        ]);
      await eventually(async () =>
        expect(await records()).toEqual([
          [address],
          [lease6.address],
          [`${fqdn}.`],
          [`${fqdn}.`],
          [expect.any(String)],
        ]),
      );

      // One family's end leaves the other's records, and the owner record goes with the last address.
      await four.release();
      await eventually(async () =>
        expect(await records()).toEqual([[], [lease6.address], [], [`${fqdn}.`], [expect.any(String)]]),
      );
      await six.release();
      await eventually(async () => expect(await records()).toEqual([[], [], [], [], []]));
    }
    expect(await server.conflicts()).toEqual([]);
  });

  it.concurrent('serves through a relay, delegates a prefix, and is the same server after kill -9', async () => {
    await using lab = new Lab();
    const { lan, host } = await buildOffice(lab);
    const remote = await lab.network('remote');
    const router = await lan.host('router');
    await router.join(remote, { name: 'eth1' });
    const [gateway, phone] = [await remote.host('gateway'), await remote.host('phone')];
    await Promise.all([
      host.awaitIpv6('eth0', `${SERVER6}/64`),
      router.awaitIpv6('eth0', '2001:db8:1::2/64'),
      router.awaitIpv6('eth1', '2001:db8:2::1/64'),
      gateway.awaitIpv6(),
      phone.awaitIpv6(),
    ]);
    const server = await startLeasehold(host, {
      config: { ...dualStack, renewSeconds: 4, subnets: [subnet6(1), subnet6(2)], zones, dns: { listen: [SERVER] } },
    });
    await router
      .start(['dhcrelay', '-6', '-d', '--no-pid', '-I', '-l', 'eth1', '-u', `${SERVER6}%eth0`])
      .printed(/Sending on\s+Socket.eth1/);

    const client = startClient('dhclient', gateway, { ipv6: { wantsPrefix: true } });
    const { address } = await startClient('dhcpcd', phone, { fqdn: 'phone.office.example', ipv6: {} }).bound();
    await client.bound();
    const leases = await server.leases();
    expect(leases).toMatchObject([
      { subnet: 'six-2', relay: '2001:db8:2::1', circuitId: expect.any(String) },
      { subnet: 'six-2' },
      { address: '2001:db8:200::', prefixLength: 56, fqdn: null },
    ]);
    await eventually(() =>
      expect(client.leases.map(({ variables }) => variables.new_ip6_prefix)).toContain('2001:db8:200::/56'),
    );

    await server.kill();
    await server.start();
    const since = client.leases.length;
    await eventually(() => expect(client.leases.slice(since).map(({ reason }) => reason)).toContain('renewed'));
    expect((await server.leases()).map((lease) => lease.address)).toEqual(leases.map((lease) => lease.address));
    expect(await digAt(SERVER, host)('phone.office.example', 'AAAA')).toEqual([address]);
    expect(await server.status()).toMatchObject({ ready: true, activeLeases: 3 });
    const explained = await server.api.post<Explanation>('/explain', { subnet: 'six-2', hostname: 'new' });
    expect(explained).toMatchObject({
      fqdn: 'new.office.example',
      prefix: '2001:db8:200:100::/56',
      options: { 'dns-servers': [SERVER6] },
    });
  });

  it.concurrent('gives a prefix to a dhclient that had only an address, when it is restarted to ask for both', async () => {
    await using lab = new Lab();
    const { lan, host } = await buildOffice(lab);
    const gateway = await lan.host('gateway');
    await Promise.all([host.awaitIpv6('eth0', `${SERVER6}/64`), gateway.awaitIpv6()]);
    const server = await startLeasehold(host, { config: { ...dualStack, zones } });
    const directory = lab.directory('gateway');
    const client = startClient('dhclient', gateway, { ipv6: {}, directory });
    const { address } = await client.bound();
    await client.vanish();

    const restarted = startClient('dhclient', gateway, { ipv6: { wantsPrefix: true }, directory });
    await eventually(() =>
      expect(restarted.leases.map(({ variables }) => variables.new_ip6_prefix)).toContain('2001:db8:100::/56'),
    );
    expect(await server.leases()).toMatchObject([{ address }, { address: '2001:db8:100::', prefixLength: 56 }]);
    const { items } = await server.api.get<{ items: Exchange[] }>('/exchanges');
    expect(items.map(({ message }) => message)).toContain('REBIND');
    expect(items.filter(({ message }) => message === 'REQUEST')).toHaveLength(1);
  });

  it.concurrent('links the two families by the frame when the DUID holds no hardware address', async () => {
    await using lab = new Lab();
    const { lan, host } = await buildOffice(lab);
    const desk = await lan.host('desk');
    await Promise.all([host.awaitIpv6('eth0', `${SERVER6}/64`), desk.awaitIpv6()]);
    const server = await startLeasehold(host, { config: { ...dualStack, zones, dns: { listen: [SERVER] } } });
    const fqdn = 'desk.office.example';
    const four = await startClient('dhclient', desk, { fqdn }).bound();
    const six = await startClient('dhclient', desk, {
      fqdn,
      ipv6: {},
      extra: ['send dhcp6.client-id 0:2:0:0:0:9:1:2:3:4;'],
    }).bound();

    expect(await server.conflicts()).toEqual([]);
    const device = await server.api.get(`/leases/${six.address}/device`);
    expect(device).toMatchObject({ items: [{ address: six.address }, { address: four.address }], total: 2 });
    const dig = digAt(SERVER, host);
    expect([await dig(fqdn, 'A'), await dig(fqdn, 'AAAA')]).toEqual([[four.address], [six.address]]);
  });
});
