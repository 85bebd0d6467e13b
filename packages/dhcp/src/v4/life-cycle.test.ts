import { ip } from '@leasehold/net';
import { describe, expect, it } from 'vitest';
import { compose, hex, macOf, officeWith, optionOf, SERVER, Site } from '../testing/site.ts';

const FIRST = '192.0.2.100';
const other = { mac: macOf(2) };
const poolOf = (size: number) => officeWith({ pools: [{ range: `${FIRST}-192.0.2.${99 + size}` }] });

describe('a lease and the disk', () => {
  const request = compose('REQUEST', { requested: FIRST, serverId: SERVER });

  it('is acknowledged only once it is stored, retransmissions too', () => {
    const site = new Site();
    site.receive(request);
    site.receive(request);
    expect(site.replies).toEqual([]);
    site.disk.commit();
    expect(site.replies).toMatchObject([{ type: 'ACK' }, { type: 'ACK' }]);
    expect(site.disk.leases.get(FIRST)).toMatchObject({ mac: macOf(1), state: 'active' });
  });

  it('is taken back, unanswered, when the commit fails', () => {
    const site = new Site();
    site.receive(request);
    site.disk.fail();
    expect([site.replies, site.lastReason(), site.server.activeLeases()]).toEqual([[], 'not-stored', 0]);
    expect(site.bind(other).yiaddr).toBe(FIRST);
  });

  it('frees its address only once its end is stored', () => {
    const site = new Site(poolOf(1));
    site.bind();
    site.receive(compose('RELEASE', { ciaddr: FIRST }));
    site.receive(compose('DISCOVER', other));
    expect(site.lastReason()).toBe('pool-full');
    site.disk.commit();
    expect(site.bind(other).yiaddr).toBe(FIRST);
  });
});

describe('REQUEST (RFC 2131 §4.3.2)', () => {
  it.each([
    {
      name: 'SELECTING another server',
      said: { ...other, requested: '192.0.2.101', serverId: '192.0.2.2' },
      reason: 'other-server',
    },
    {
      name: "SELECTING another's address",
      said: { ...other, requested: FIRST, serverId: SERVER },
      type: 'NAK',
      reason: 'address-in-use',
    },
    { name: 'INIT-REBOOT at its address', said: { requested: FIRST }, type: 'ACK', reason: 'confirmed' },
    { name: 'INIT-REBOOT at another', said: { requested: '192.0.2.101' }, type: 'NAK', reason: 'wrong-address' },
    {
      name: 'INIT-REBOOT of a stranger on this network',
      said: { ...other, requested: '192.0.2.101' },
      reason: 'unknown-client',
    },
    {
      name: 'INIT-REBOOT from another network',
      said: { ...other, requested: '203.0.113.9' },
      type: 'NAK',
      reason: 'wrong-network',
    },
    { name: 'RENEWING or REBINDING', said: { ciaddr: FIRST }, type: 'ACK', reason: 'renewed' },
    {
      name: 'a stranger renewing a free address',
      said: { ...other, ciaddr: '192.0.2.105' },
      type: 'ACK',
      reason: 'adopted',
    },
    { name: "a stranger renewing another's", said: { ...other, ciaddr: FIRST }, type: 'NAK', reason: 'address-in-use' },
    { name: 'no address at all', said: other, reason: 'no-address' },
  ])('$name: $reason', ({ said, type, reason }) => {
    const site = new Site();
    site.bind();
    expect([site.send('REQUEST', said)?.type, site.lastReason()]).toEqual([type, reason]);
    expect(site.server.lease(FIRST)).toMatchObject({ mac: macOf(1), state: 'active' });
  });

  it('a server that is not authoritative refuses no stranger', () => {
    const site = new Site(officeWith({ authoritative: false }));
    expect(site.send('REQUEST', { requested: '203.0.113.9' })).toBeUndefined();
  });

  it.each([
    { way: 'broadcast', giaddr: undefined, to: 'broadcast', flags: 0 },
    { way: 'sent to the relay to broadcast', giaddr: '198.51.100.1', to: '198.51.100.1:67', flags: 0x80_00 },
  ])('a NAK has no lease options, and is $way', ({ giaddr, to, flags }) => {
    const nak = new Site().send('REQUEST', { requested: '203.0.113.9', giaddr });
    expect(nak).toMatchObject({ type: 'NAK', yiaddr: '0.0.0.0', to, message: { flags } });
    expect([...nak!.message.options.keys()]).toEqual([53, 54, 56]);
  });
});

describe('the end of a lease', () => {
  it.each([
    { ending: 'released', act: (site: Site) => site.send('RELEASE', { ciaddr: FIRST }) },
    { ending: 'expired', act: (site: Site) => site.pass(3600) },
    { ending: 'declined', act: (site: Site) => site.send('DECLINE', { requested: FIRST }) },
    { ending: 'deleted', act: (site: Site) => site.server.endLease(FIRST) },
    {
      ending: 'refused',
      act(site: Site) {
        site.configure(officeWith({ exclusions: [FIRST] }));
        site.send('REQUEST', { ciaddr: FIRST });
      },
    },
  ])('$ending: its name goes, and history has it', ({ ending, act }) => {
    const site = new Site();
    site.bind();
    site.pass(3599.5 * Number(ending !== 'expired'));
    act(site);
    site.disk.commit();
    expect(site.names.released).toEqual([`${FIRST} ${ending}`]);
    expect(site.disk.tenures).toMatchObject([{ address: FIRST, mac: macOf(1), ending }]);
  });

  it.each(['RELEASE', 'DECLINE'] as const)("another client's %s changes nothing", (type) => {
    const site = new Site();
    site.bind();
    site.send(type, { ...other, ciaddr: FIRST, requested: FIRST });
    expect(site.server.lease(FIRST)?.state).toBe('active');
  });

  it('a client that returns gets its old address, after a restart too', () => {
    const site = new Site();
    site.bind();
    site.pass(4000);
    site.restart();
    expect([site.bind(other).yiaddr, site.bind().yiaddr]).toEqual(['192.0.2.101', FIRST]);
  });

  it('a declined address is set aside, and the oldest is tried again when the pool is empty', () => {
    const site = new Site(poolOf(2));
    const declined = [1, 2].map(() => {
      const { yiaddr } = site.bind();
      site.send('DECLINE', { requested: yiaddr });
      return yiaddr;
    });
    expect(declined).toEqual([FIRST, '192.0.2.101']);
    expect(site.bind().yiaddr).toBe(FIRST);
    site.pass(3599);
    expect(site.server.pools()[0]?.declined).toBe(1);
    site.pass(1);
    expect(site.server.pools()[0]?.declined).toBe(0);
  });

  it.each([5, -5])('a clock that jumps %i days ends no lease early or late', (days) => {
    const site = new Site(poolOf(1));
    site.bind();
    site.clock.wall += days * 86_400_000;
    site.pass(1);
    expect(site.alertKinds()).toContain('clock-jump');
    site.restart();
    expect(site.send('DISCOVER', other)).toBeUndefined();
    site.pass(3600);
    expect(site.bind(other).yiaddr).toBe(FIRST);
  });
});

describe('a pool under pressure', () => {
  it('a phone with ever new addresses gets only expired leases, and the admin is warned first', () => {
    const site = new Site();
    for (let number = 1; number <= 9; number++) site.bind({ mac: macOf(number) });
    expect(site.alertKinds()).toEqual(['pool-filling']);
    site.pass(60);
    site.bind({ mac: macOf(10) });
    expect([site.send('DISCOVER', { mac: macOf(11) }), site.alertKinds()]).toEqual([undefined, ['pool-full']]);
    site.pass(3540);
    expect(site.bind({ mac: macOf(11) }).yiaddr).not.toBe('192.0.2.109');
  });

  it('a flood of DISCOVERs keeps nobody out, and its offers lapse', () => {
    const site = new Site(poolOf(50));
    for (let number = 100; number < 10_000; number++) site.receive(compose('DISCOVER', { mac: macOf(number) }));
    expect(site.bind().type).toBe('ACK');
    site.pass(30);
    expect(site.server.pools()[0]).toMatchObject({ active: 1, offered: 0 });
    expect(site.server.exchanges().length).toBeLessThanOrEqual(5000);
  });

  it('while the disk lags, newcomers are turned away before those who hold an offer', () => {
    const site = new Site();
    site.bind();
    for (let count = 0; count < 2048; count++) site.receive(compose('REQUEST', { ciaddr: FIRST }));
    site.receive(compose('DISCOVER', other));
    expect(site.lastReason()).toBe('overloaded');
    site.send('REQUEST', { ...other, requested: '192.0.2.101', serverId: SERVER });
    expect(site.replies.at(-1)).toMatchObject({ type: 'ACK', yiaddr: '192.0.2.101' });
  });

  it("gives out neither exclusions, the router, the server's own address nor the subnet's ends", () => {
    const pools = [{ range: '192.0.2.0-192.0.2.255' }];
    const site = new Site(officeWith({ pools, exclusions: ['192.0.2.3-192.0.2.252'] }));
    expect([site.bind().yiaddr, site.bind(other).yiaddr]).toEqual(['192.0.2.2', '192.0.2.253']);
    expect(site.send('DISCOVER', { mac: macOf(3) })).toBeUndefined();
  });
});

describe('probe', () => {
  it('holds up nobody else, and passes over an address that answers', () => {
    const site = new Site(officeWith({ probe: true }));
    expect(site.send('DISCOVER')).toBeUndefined();
    expect(site.bind({ ...other, giaddr: '198.51.100.1' }).type).toBe('ACK');

    expect(site.probes).toMatchObject([{ address: FIRST, by: 'arp' }]);
    site.probes.shift()?.done({ inUse: true, mac: macOf(9) });
    site.probes.shift()?.done({ inUse: false });
    expect(site.replies.at(-1)).toMatchObject({ type: 'OFFER', yiaddr: '192.0.2.101' });
    expect(site.server.lease(FIRST)).toMatchObject({ state: 'declined', mac: macOf(9) });
  });
});

describe('other messages', () => {
  it.each([
    { name: 'with ciaddr', said: { ciaddr: '192.0.2.7' }, to: '192.0.2.7:68' },
    { name: 'with only a source address', said: { from: { fromAddress: ip('192.0.2.7') } }, to: '192.0.2.7:68' },
    { name: 'with neither', said: {}, to: 'broadcast' },
  ])('INFORM $name gets options and no lease', ({ said, to }) => {
    const ack = new Site().send('INFORM', said);
    expect(ack).toMatchObject({ type: 'ACK', yiaddr: '0.0.0.0', to });
    expect([optionOf(ack, 3), optionOf(ack, 51)]).toEqual(['c00002fe', undefined]);
  });

  it('INFORM from a foreign address is never refused', () => {
    expect(new Site().send('INFORM', { ciaddr: '203.0.113.9' })).toBeUndefined();
  });

  it.each([
    { rapidCommit: true, type: 'ACK', option: '' },
    { rapidCommit: false, type: 'OFFER', option: undefined },
  ])('rapid commit gives $type when it is $rapidCommit', ({ rapidCommit, type, option }) => {
    const reply = new Site(officeWith({ rapidCommit })).send('DISCOVER', { options: { 80: '' } });
    expect([reply?.type, optionOf(reply, 80)]).toEqual([type, option]);
  });

  it('only a client that asks is told to do without IPv4, and it uses no address (RFC 8925)', () => {
    const site = new Site(officeWith({ options: { 'v6-only-preferred': 1800 } }));
    const offer = site.send('DISCOVER', { options: { 55: hex('016c') } });
    expect([offer?.yiaddr, optionOf(offer, 108)]).toEqual(['0.0.0.0', '00000708']);
    const ack = site.bind(other);
    expect([ack.yiaddr, optionOf(ack, 108)]).toEqual([FIRST, undefined]);
  });

  it.each([
    { name: 'reserved', said: {}, bootp: true, yiaddr: '192.0.2.10' },
    { name: 'unreserved', said: other, bootp: true, yiaddr: undefined },
    { name: 'switched off', said: {}, bootp: false, yiaddr: undefined },
  ])('BOOTP, $name', ({ said, bootp, yiaddr }) => {
    const reply = new Site(officeWith({ bootp, reservations: [{ mac: macOf(1), address: '192.0.2.10' }] })).send(
      'BOOTP',
      said,
    );
    expect([reply?.yiaddr, optionOf(reply, 53)]).toEqual([yiaddr, undefined]);
  });
});
