import { describe, expect, it } from 'vitest';
import {
  buildOffice,
  clientNeeds,
  Lab,
  missing,
  SERVER,
  startClient,
  startDhcrelay,
  startLeasehold,
} from '../lab/index.ts';

const sites = [
  { name: 'north', prefix: '198.51.100' },
  { name: 'south', prefix: '203.0.113' },
] as const;

const subnets = sites.map(({ name, prefix }) => ({
  name,
  cidr: `${prefix}.0/24`,
  options: { routers: [`${prefix}.1`] },
  pools: [{ range: `${prefix}.100-${prefix}.102` }],
}));

/** The server's network, and a router with dhcrelay between it and the two sites. */
async function buildSites(lab: Lab) {
  const { lan, host } = await buildOffice(lab);
  await host.ip('route add default via 192.0.2.254');
  const router = await lan.host('router', { address: '192.0.2.254/24' });
  const north = await lab.network('north');
  const south = await lab.network('south');
  await router.join(north, { name: 'north', address: '198.51.100.1/24' });
  await router.join(south, { name: 'south', address: '203.0.113.1/24' });
  const relay = await startDhcrelay(router, { server: SERVER, upstream: 'eth0', downstream: ['north', 'south'] });
  return { host, north, south, relay };
}

describe.skipIf(missing('root', 'dhcrelay', ...clientNeeds))('through a real dhcrelay', () => {
  it.for([
    { socket: 'an interface', dhcp: { interfaces: ['eth0'] } },
    { socket: 'a plain socket', dhcp: { listen: [SERVER] } },
  ])('clients on two remote subnets bind, and renew by unicast, on $socket', async ({ dhcp }) => {
    await using lab = new Lab();
    const { host, north, south, relay } = await buildSites(lab);
    const server = await startLeasehold(host, { config: { dhcp, subnets, leaseSeconds: 3600 } });

    const clients = [
      startClient('dhclient', await north.host('a'), { extra: ['supersede dhcp-renewal-time 2;'] }),
      startClient('dhcpcd', await south.host('b')),
      startClient('udhcpc', await south.host('c')),
    ];
    const leases = await Promise.all(clients.map((client) => client.bound()));
    const inNorth = { address: expect.stringMatching(/^198\.51\.100\.10\d$/), routers: ['198.51.100.1'] };
    const inSouth = { address: expect.stringMatching(/^203\.0\.113\.10\d$/), routers: ['203.0.113.1'] };
    expect(leases).toMatchObject([inNorth, inSouth, inSouth]);
    expect(await server.leases()).toMatchObject([
      { subnet: 'north', relay: '198.51.100.1', circuitId: 'north' },
      { subnet: 'south', relay: '203.0.113.1', circuitId: 'south' },
      { subnet: 'south', relay: '203.0.113.1', circuitId: 'south' },
    ]);

    // With the relay gone, only unicast can reach the server.
    await relay.stop();
    const renewals = await Promise.all(clients.map((client) => client.renew()));
    expect(renewals).toMatchObject(leases.map(({ address }) => ({ address, reason: 'renewed', serverId: SERVER })));
  });

  it('an address that answers a ping is set aside, and the client gets another', async () => {
    await using lab = new Lab();
    const { host, north } = await buildSites(lab);
    const server = await startLeasehold(host, { config: { dhcp: { interfaces: ['eth0'] }, subnets, probe: true } });
    const squatter = await north.host('squatter', { address: '198.51.100.100/24', router: '198.51.100.1' });
    await squatter.ip('address add 198.51.100.101/24 dev eth0');

    const client = startClient('udhcpc', await north.host('desk'), { extra: ['-r', '198.51.100.100'] });
    expect(await client.bound()).toMatchObject({ address: '198.51.100.102' });
    expect(await server.leases({ state: 'declined' })).toContainEqual(
      expect.objectContaining({ address: '198.51.100.100' }),
    );
  });
});
