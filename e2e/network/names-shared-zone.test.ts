import { describe, expect, it } from 'vitest';
import {
  buildOffice,
  digAt,
  dnsServerNeeds,
  eventually,
  keaPublishing,
  Lab,
  labKey,
  missing,
  type Network,
  officeConfig,
  startClient,
  startDhcpd,
  startDnsServer,
  startKea,
  startKeaDdns,
  startLeasehold,
} from '../lab/index.ts';

const ZONE = 'office.example';
const THEIR_REVERSE = '100.51.198.in-addr.arpa';
const BIND = '203.0.113.53';
const LAPTOP = '02:00:00:00:0a:01';

/** Leasehold on one network and a peer on another, with BIND on a third that joins them. */
async function twoSites(lab: Lab) {
  const backbone = await lab.network('backbone');
  const dnsHost = await backbone.host('bind', { address: `${BIND}/24` });
  const zones = [{ name: ZONE }, { name: THEIR_REVERSE }];
  const bind = await startDnsServer('bind', { zones, namespace: dnsHost.namespace, address: BIND });
  lab.defer(() => bind.close());

  const { lan: ours, host } = await buildOffice(lab);
  const theirs = await lab.network('branch');
  const peer = await theirs.host('peer', { address: '198.51.100.1/24' });
  await host.join(backbone, { name: 'eth1', address: '203.0.113.1/24' });
  await peer.join(backbone, { name: 'eth1', address: '203.0.113.2/24' });
  const config = {
    ...officeConfig({ naming: { domain: ZONE, onConflict: 'keep-owner' } }),
    keys: [labKey],
    zones: [{ name: ZONE, servers: [BIND], key: labKey.name }],
  };
  const server = await startLeasehold(host, { config });
  const dig = digAt(BIND, dnsHost);
  return {
    ours,
    theirs,
    peer,
    server,
    bind,
    dig,
    resolves: (label: string, address: string) =>
      eventually(async () => expect(await dig(`${label}.${ZONE}`, 'A')).toEqual([address])),
    async arrive(network: Network, fqdn: string, mac?: string) {
      const client = startClient('udhcpc', await network.host('desk', { mac }), { fqdn });
      const { address } = await client.bound();
      await client.vanish();
      await client.host.ip('link set eth0 down');
      return address;
    },
  };
}

describe.skipIf(missing('root', 'busybox', 'dhcpd', 'kea-dhcp4', 'kea-dhcp-ddns', ...dnsServerNeeds.bind))(
  'a shared zone',
  () => {
    it("Leasehold and Kea respect each other's names, and a client that moves between them keeps its own", async () => {
      await using lab = new Lab();
      const { ours, theirs, peer, server, bind, arrive, resolves } = await twoSites(lab);
      await startKeaDdns(peer, BIND, ZONE, THEIR_REVERSE);
      await startKea(peer, 'Dhcp4', {
        'interfaces-config': { interfaces: ['eth0'] },
        subnet4: [{ id: 1, subnet: '198.51.100.0/24', pools: [{ pool: '198.51.100.100-198.51.100.199' }] }],
        ...keaPublishing(ZONE),
      });

      const keas = await arrive(theirs, 'keas');
      await resolves('keas', keas);
      await arrive(ours, 'keas');
      const conflict = { fqdn: `keas.${ZONE}`, holder: { kind: 'foreign-owner', address: keas } };
      await eventually(async () => expect(await server.conflicts()).toMatchObject([conflict]));
      await resolves('keas', keas);

      const mine = await arrive(ours, 'mine');
      await resolves('mine', mine);
      await arrive(theirs, 'mine');
      await eventually(() => expect(bind.log).toMatch(/203\.0\.113\.2#.*mine\.office\.example\/DHCID.*not satisfied/));
      await resolves('mine', mine);

      await resolves('laptop', await arrive(theirs, 'laptop', LAPTOP));
      const here = await arrive(ours, 'laptop', LAPTOP);
      await resolves('laptop', here);
      expect(await server.conflicts()).toHaveLength(1);

      const rover = '02:00:00:00:0a:02';
      const left = await arrive(ours, 'rover', rover);
      await resolves('rover', left);
      const there = await arrive(theirs, 'rover', rover);
      await resolves('rover', there);
      await server.api.post(`/zones/${ZONE}/audit`);
      await server.api.delete(`/leases/${left}`);
      await eventually(async () => expect((await server.status()).zones).toMatchObject([{ pending: 0 }]));
      await resolves('rover', there);
    });

    it("a name from dhcpd's interim style is recognised and converted", async () => {
      await using lab = new Lab();
      const { ours, theirs, peer, server, dig, arrive, resolves } = await twoSites(lab);
      await startDhcpd(
        peer,
        `ddns-update-style interim; ddns-domainname "${ZONE}"; ping-check false;
       key ${labKey.name} { algorithm ${labKey.algorithm}; secret "${labKey.secret}"; }
       zone ${ZONE}. { primary ${BIND}; key ${labKey.name}; }
       zone ${THEIR_REVERSE}. { primary ${BIND}; key ${labKey.name}; }
       subnet 198.51.100.0 netmask 255.255.255.0 { range 198.51.100.100 198.51.100.199; }`,
      );
      await resolves('laptop', await arrive(theirs, 'laptop', LAPTOP));
      expect(await dig(`laptop.${ZONE}`, 'TXT')).toHaveLength(1);

      await resolves('laptop', await arrive(ours, 'laptop', LAPTOP));
      expect([await dig(`laptop.${ZONE}`, 'TXT'), await server.conflicts()]).toEqual([[], []]);
    });
  },
);
