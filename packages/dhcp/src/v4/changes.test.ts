/** Clients that roam, and sites that change under them. */
import type { ConfigInput, Reservation, Subnet } from '@leasehold/contract';
import { describe, expect, it } from 'vitest';
import { branch, hex, macOf, office, officeWith, optionOf, Site } from '../testing/site.ts';

const FIRST = '192.0.2.100';
const RELAY = '198.51.100.1';
const other = { mac: macOf(2) };

describe('a BOOTP lease, which has no end', () => {
  const reservedFor = (number: number) =>
    officeWith({ pools: [{ range: FIRST }], reservations: [{ mac: macOf(number), address: FIRST }] });

  it.each(['in force', 'stored before a restart'])(
    'gives way to the device that replaces it, by a change that is %s',
    (when) => {
      const site = new Site(reservedFor(1));
      site.send('BOOTP');
      site.configure(reservedFor(2));
      if (when !== 'in force') site.restart();
      expect(site.send('BOOTP', other)?.yiaddr).toBe(FIRST);
      expect(site.disk.tenures).toMatchObject([{ mac: macOf(1), ending: 'replaced' }]);
    },
  );

  it('ends when its address is reserved for another, though that device has not asked yet', () => {
    const site = new Site(reservedFor(1));
    site.send('BOOTP');
    site.configure(reservedFor(2));
    site.pass(0);
    expect(site.names.released).toEqual([`${FIRST} replaced`]);
  });

  it('goes back to its pool one lease time after its reservation is deleted', () => {
    const site = new Site(reservedFor(1));
    site.send('BOOTP');
    site.configure(officeWith({ pools: [{ range: FIRST }] }));
    site.pass(0);
    site.pass(3599);
    expect(site.send('DISCOVER', other)).toBeUndefined();
    site.pass(1);
    expect(site.bind(other).yiaddr).toBe(FIRST);
  });

  it('lasts while its reservation does', () => {
    const site = new Site(reservedFor(1));
    site.send('BOOTP');
    site.restart();
    site.pass(0);
    site.pass(10 * 365 * 86_400);
    expect(site.server.lease(FIRST)?.state).toBe('active');
  });
});

describe('a unicast renewal', () => {
  const classes = [{ name: 'gold', match: { options: [{ code: 82, values: [{ wildcard: '*gold*' }] }] } }];
  const config = { classes, subnets: [office, { ...branch, pools: [{ range: '198.51.100.50', classes: ['gold'] }] }] };

  it('is in the class that the bytes of option 82 put it in, again and again, and is not sent that option', () => {
    const site = new Site(config);
    const { yiaddr } = site.bind({ giaddr: RELAY, options: { 82: '\x06\x04gold' } });
    for (let renewal = 0; renewal < 2; renewal++) {
      site.restart();
      const reply = site.send('REQUEST', { ciaddr: yiaddr });
      expect([reply?.type, optionOf(reply, 82)]).toEqual(['ACK', undefined]);
    }
    expect(site.server.lease(yiaddr)).toMatchObject({ classes: ['gold'], relay: RELAY });
  });

  it('is told apart from a rebinding through a relay that says something else', () => {
    const site = new Site(config);
    const { yiaddr } = site.bind({ giaddr: RELAY, options: { 82: '\x06\x04gold' } });
    expect(site.send('REQUEST', { ciaddr: yiaddr, giaddr: RELAY, options: { 82: '\x06\x03tin' } })?.type).toBe('NAK');
  });
});

describe('a NAK ends the lease that it refuses (1999 draft §3.3)', () => {
  it.each([
    { name: 'restarts on another link', said: { giaddr: RELAY, requested: FIRST } },
    { name: 'rebinds on another link', said: { giaddr: RELAY, ciaddr: FIRST } },
  ])('when its client $name', ({ said }) => {
    const site = new Site();
    site.bind();
    expect(site.send('REQUEST', said)?.type).toBe('NAK');
    expect(site.names.released).toEqual([`${FIRST} refused`]);
    expect(site.disk.leases.get(FIRST)?.state).toBe('released');
  });

  it("when its client comes from behind a relay, and rebinds by broadcast on the server's own link", () => {
    const site = new Site();
    const { yiaddr } = site.bind({ giaddr: RELAY });
    const from = { link: { ...site.link, isBroadcast: true } };
    expect(site.send('REQUEST', { ciaddr: yiaddr, from })).toMatchObject({ type: 'NAK', to: 'broadcast' });
    expect(site.server.activeLeases()).toBe(0);
  });

  it('when its subnet has been renumbered', () => {
    const site = new Site();
    site.bind();
    site.configure({ subnets: [{ ...branch, interface: 'eth0' }] });
    expect(site.send('REQUEST', { requested: FIRST })?.type).toBe('NAK');
    expect(site.server.activeLeases()).toBe(0);
  });

  it("but never another client's", () => {
    const site = new Site();
    site.bind();
    expect(site.send('REQUEST', { ...other, giaddr: RELAY, requested: FIRST })?.type).toBe('NAK');
    expect(site.server.activeLeases()).toBe(1);
  });
});

describe('a pool never gives out', () => {
  const routers = { options: { routers: FIRST } };
  it.each<{ what: string; subnet?: Partial<Subnet>; top?: ConfigInput }>([
    { what: "a class's router", top: { classes: [{ name: 'c', match: { userClass: ['c'] }, ...routers }] } },
    { what: "a reservation's router", subnet: { reservations: [{ mac: macOf(9), ...routers }] } },
    { what: 'the next hop of a route', top: { options: { 'classless-static-route': `10.0.0.0/8 via ${FIRST}` } } },
    { what: 'the router of a classful route', top: { options: { 'static-routes': ['10.0.0.0', FIRST] } } },
    { what: 'a floating address', top: { dhcp: { floatingAddresses: [FIRST] } } },
    { what: "another node's address", top: { nodes: [{ name: 'b', dns: { listen: [FIRST] } }] } },
  ])('$what', ({ subnet = {}, top }) => {
    const site = new Site(officeWith(subnet, top));
    expect(site.bind({ requested: FIRST }).yiaddr).toBe('192.0.2.101');
  });

  it('an address that the server has on another interface', () => {
    const site = new Site();
    site.server.setOwnAddresses(['198.51.100.100']);
    expect(site.bind({ giaddr: RELAY }).yiaddr).toBe('198.51.100.101');
  });
});

it("a reservation does not give out the server's own address", () => {
  const site = new Site(officeWith({ reservations: [{ mac: macOf(1), address: '192.0.2.1' }] }));
  expect(site.bind().yiaddr).toBe(FIRST);
});

describe('on a shared network, the router suits the address', () => {
  const own = { options: { routers: '192.0.2.253', 'ntp-servers': '192.0.2.5' } };
  const shared = (reservations: Reservation[], pools: Subnet['pools'], top: ConfigInput = {}): Site =>
    new Site({
      ...top,
      subnets: [
        { ...branch, sharedNetwork: 'floor', options: { routers: RELAY } },
        { ...office, sharedNetwork: 'floor', reservations, pools },
      ],
    });
  const told = (site: Site) => {
    const ack = site.bind({ options: { 77: 'c' } });
    return [ack.yiaddr, optionOf(ack, 3), optionOf(ack, 42)];
  };

  it('a reservation with no address is served from its own subnet first', () => {
    expect(told(shared([{ mac: macOf(1), ...own }], office.pools))).toEqual([FIRST, 'c00002fd', 'c0000205']);
  });

  it('and in another, it keeps the options that do not depend on the subnet', () => {
    expect(told(shared([{ mac: macOf(1), ...own }], []))).toEqual(['198.51.100.100', 'c6336401', 'c0000205']);
  });

  it('as does a class whose router is in another subnet', () => {
    const classes = [{ name: 'c', match: { userClass: ['c'] }, ...own }];
    expect(told(shared([], [], { classes }))).toEqual(['198.51.100.100', 'c6336401', 'c0000205']);
  });
});

describe('a client that leaves out its name', () => {
  const fqdn = hex('040000 046465736b'); // "desk", and it updates its own A record
  const classes = [{ name: 'desks', match: { hostname: ['desk'] } }];
  const named = { hostname: 'pc', fqdnOption: { name: 'desk', serverUpdates: false }, classes: ['desks'] };

  function bound(): Site {
    const site = new Site(officeWith({}, { classes }));
    site.bind({ options: { 12: 'pc', 81: fqdn } });
    site.restart();
    return site;
  }

  it.each([
    { name: 'renews', said: { ciaddr: FIRST } },
    { name: 'restarts', said: { requested: FIRST } },
    { name: 'renews with only the same option 12', said: { ciaddr: FIRST, options: { 12: 'pc' } } },
  ])('keeps it, and its class, when it $name', ({ said }) => {
    const site = bound();
    const ack = site.send('REQUEST', said);
    expect([ack?.type, optionOf(ack, 81)]).toEqual(['ACK', undefined]);
    expect(site.names.claims.get(FIRST)).toMatchObject(named);
  });

  it('loses it by sending another', () => {
    const site = bound();
    site.send('REQUEST', { ciaddr: FIRST, options: { 12: 'laptop' } });
    expect(site.names.claims.get(FIRST)).toMatchObject({ hostname: 'laptop', fqdnOption: undefined, classes: [] });
  });

  it('loses it by starting afresh', () => {
    const site = bound();
    site.bind();
    expect(site.names.claims.get(FIRST)).toMatchObject({ hostname: undefined, fqdnOption: undefined, classes: [] });
  });
});
