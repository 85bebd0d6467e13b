import { describe, expect, it } from 'vitest';
import {
  buildOffice,
  digAt,
  eventually,
  Lab,
  missing,
  officeSubnet,
  SERVER,
  startLeasehold,
  startNetworkManager,
  startRadvd,
} from '../lab/index.ts';

const PREFIX = '2001:db8:1::/64';
const FQDN = 'box.office.example';

const config = {
  dhcp: { interfaces: ['eth0'] },
  dns: { listen: [SERVER] },
  naming: { domain: 'office.example' },
  zones: ['office.example', '2.0.192.in-addr.arpa', '8.b.d.0.1.0.0.2.ip6.arpa'].map((name) => ({ name })),
  subnets: [officeSubnet, { name: 'six', cidr: PREFIX, pools: [{ range: '2001:db8:1::100-2001:db8:1::1ff' }] }],
};

describe.skipIf(missing('root', 'dig', 'radvd', 'systemd-networkd', 'NetworkManager'))('with its defaults', () => {
  it.for(['systemd-networkd', 'NetworkManager'] as const)('%s gets one name for both families', async (name) => {
    await using lab = new Lab();
    const { lan, host } = await buildOffice(lab);
    const [router, box] = [await lan.host('router'), await lan.host('box')];
    await Promise.all([host.awaitIpv6('eth0', '2001:db8:1::1/64'), router.awaitIpv6()]);
    const server = await startLeasehold(host, { config });
    await startRadvd(router, PREFIX);

    const manager = await startNetworkManager(name, box, 'box');
    const [four, six] = await manager.until('an address of each family', async () => {
      const shown = await box.ip('address show dev eth0');
      const found = [/inet (192\.[\d.]+)/, /inet6 (2001:[\da-f:]+)/].flatMap(
        (pattern) => pattern.exec(shown)?.[1] ?? [],
      );
      return found.length === 2 ? found : undefined;
    });

    expect(await server.conflicts()).toEqual([]);
    expect(await server.leases()).toMatchObject([
      { address: four, fqdn: FQDN },
      { address: six, fqdn: FQDN },
    ]);
    const dig = digAt(SERVER, host);
    await eventually(async () =>
      expect(await Promise.all([dig(FQDN, 'A'), dig(FQDN, 'AAAA'), dig(four!, 'PTR'), dig(six!, 'PTR')])).toEqual([
        [four],
        [six],
        [`${FQDN}.`],
        [`${FQDN}.`],
      ]),
    );
  });
});
