import { describe, expect, it } from 'vitest';
import { branch, hex, macOf, office, officeWith, optionOf, SERVER, Site } from '../testing/site.ts';

const RELAY = '198.51.100.1';

describe('relays', () => {
  it('the subnet goes by giaddr, and the reply to its port 67, with option 82 whole and last', () => {
    const site = new Site();
    const ack = site.bind({ giaddr: RELAY, options: { 82: hex('01026531 0201ff 9901aa') }, from: { fromPort: 68 } });
    expect(ack).toMatchObject({ yiaddr: '198.51.100.100', to: `${RELAY}:67` });
    expect([[...ack.message.options.keys()].at(-1), optionOf(ack, 82)]).toEqual([82, '010265310201ff9901aa']);
    expect(site.server.lease(ack.yiaddr)).toMatchObject({ relay: RELAY, circuitId: 'e1', remoteId: '0xff' });
  });

  it('a unicast renewal goes by ciaddr, and keeps what the relay said', () => {
    const site = new Site();
    const { yiaddr } = site.bind({ giaddr: RELAY, options: { 82: hex('01026531') } });
    expect(site.send('REQUEST', { ciaddr: yiaddr })).toMatchObject({ type: 'ACK', to: `${yiaddr}:68` });
    expect(site.server.lease(yiaddr)).toMatchObject({ relay: RELAY, circuitId: 'e1' });
  });

  it.each([
    { name: 'link selection (RFC 3527)', options: { 82: hex('0504c6336400') } },
    { name: 'subnet selection (RFC 3011)', options: { 118: hex('c6336400') } },
    { name: 'the first over the second', options: { 82: hex('0504c6336400'), 118: hex('c0000200') } },
  ])('$name chooses the subnet', ({ options }) => {
    expect(new Site().bind({ giaddr: '203.0.113.1', options })).toMatchObject({
      yiaddr: '198.51.100.100',
      to: '203.0.113.1:67',
    });
  });

  it('may lend the server its address (RFC 5107), and name its own port (RFC 8357)', () => {
    const ack = new Site().bind({ giaddr: RELAY, options: { 82: hex('0b04c6336401 1300') }, from: { fromPort: 1067 } });
    expect([optionOf(ack, 54), ack.to]).toEqual(['c6336401', `${RELAY}:1067`]);
  });

  it('a direct client cannot steer the server with them', () => {
    const ack = new Site().bind({ options: { 82: hex('0504c6336400 0b04c6336401'), 118: hex('c6336400') } });
    expect([ack.yiaddr, ack.message.options.get(54)?.join('.')]).toEqual(['192.0.2.100', SERVER]);
  });

  it.each([
    { said: { giaddr: RELAY }, reason: 'free-address', alerts: [] },
    { said: { giaddr: '198.51.100.2' }, reason: 'untrusted-relay', alerts: [] },
    { said: { giaddr: RELAY, header: { hops: 17 } }, reason: 'too-many-hops', alerts: [] },
    { said: { giaddr: '203.0.113.1' }, reason: 'no-subnet', alerts: ['no-subnet'] },
  ])('with a list of trusted ones: $reason', ({ said, reason, alerts }) => {
    const site = new Site(officeWith({}, { dhcp: { trustedRelays: [RELAY, '203.0.113.0/24'] } }));
    site.send('DISCOVER', said);
    expect([site.lastReason(), site.alertKinds()]).toEqual([reason, alerts]);
  });
});

describe('links', () => {
  it('a shared network fills one subnet after another, each with its own options', () => {
    const small = { ...office, sharedNetwork: 'floor', pools: [{ range: '192.0.2.100' }] };
    const site = new Site({ subnets: [small, { ...branch, sharedNetwork: 'floor' }] });
    site.bind();
    const second = site.bind({ mac: macOf(2) });
    expect([second.yiaddr, optionOf(second, 3)]).toEqual(['198.51.100.100', undefined]);
    expect(site.send('REQUEST', { mac: macOf(2), requested: second.yiaddr })?.type).toBe('ACK');
  });

  it('a subnet may name an interface that has no address in it', () => {
    const site = new Site({ subnets: [{ ...branch, interface: 'eth0' }] });
    expect(site.bind().yiaddr).toBe('198.51.100.100');
  });

  it.each([
    { flags: 0, to: macOf(1) },
    { flags: 0x80_00, to: 'broadcast' },
  ])('a client with no address and flags $flags is reached at $to', ({ flags, to }) => {
    expect(new Site().bind({ header: { flags } }).to).toBe(to);
  });
});
