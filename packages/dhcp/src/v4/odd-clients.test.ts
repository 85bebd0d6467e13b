import { describe, expect, it } from 'vitest';
import { compose, hex, macOf, officeWith, optionOf, Site } from '../testing/site.ts';

const header = compose('DISCOVER').subarray(0, 240);

describe('odd packets', () => {
  it.each([
    { name: '244 bytes', tail: '350101ff' },
    { name: 'no End', tail: '350101' },
    { name: 'the type last, and unknown codes asked for', tail: '3704fefd0301 0c0161 350101 ff' },
    { name: 'an option that runs past the end', tail: '350101 0c2061' },
    { name: 'rubbish after End', tail: '350101 ff 0c20ffff' },
  ])('a request with $name is served', ({ tail }) => {
    expect(new Site().exchange(Uint8Array.of(...header, ...hex(tail)))?.type).toBe('OFFER');
  });

  it.each([12, 51, 55, 57, 60, 61, 77, 81, 82, 93, 118])('a malformed option %i does not cost the lease', (code) => {
    for (const value of ['', hex('ff'), hex('05ff3f'), hex('0500003f61'), 'x'.repeat(300)]) {
      expect(new Site().bind({ options: { [code]: value } }).yiaddr).toBe('192.0.2.100');
    }
  });

  it.each([
    { name: 'a scrap', packet: hex('010106'), reason: 'malformed' },
    { name: "a server's reply", packet: compose('OFFER', { header: { op: 2 } }), reason: 'not-a-request' },
    { name: 'a message from nobody', packet: compose('DISCOVER', { mac: '00:00:00:00:00:00' }), reason: 'no-identity' },
  ])('$name is counted and dropped', ({ packet, reason }) => {
    const site = new Site();
    expect([site.exchange(packet), site.counters.get(`dhcp.dropped.${reason}`)]).toEqual([undefined, 1]);
  });

  it('a link with no hardware address, such as InfiniBand, is served by client identifier', () => {
    const said = { header: { htype: 32, chaddr: hex('') }, options: { 61: hex('ff000000010002') } };
    expect(new Site().bind(said).to).toBe('broadcast');
  });

  it("a noisy client pushes no other's exchanges out", () => {
    const site = new Site();
    site.bind();
    for (let count = 0; count < 20_000; count++) site.receive(compose('RELEASE', { mac: macOf(2) }));
    expect(site.server.exchanges(macOf(1)).map(({ outcome }) => outcome)).toEqual(['ack', 'offer']);
    expect(site.server.exchanges(macOf(2)).length).toBeLessThanOrEqual(16);
  });
});

describe('who a client is', () => {
  it('a reservation by hardware address holds through PXE, installer and system', () => {
    const site = new Site(officeWith({ reservations: [{ mac: macOf(1), address: '192.0.2.10' }] }));
    const stages = [{}, { 61: hex(`01:${macOf(1)}`) }, { 61: hex('ff00000001000300010a') }];
    expect(stages.map((options) => site.bind({ options }).yiaddr)).toEqual(Array(3).fill('192.0.2.10'));
  });

  it('a system that takes its reserved address from its installer gives up the one that it had', () => {
    const site = new Site();
    const system = { options: { 61: 'system' } };
    site.bind({ options: { 61: 'installer' } });
    site.bind(system);
    site.configure(officeWith({ reservations: [{ mac: macOf(1), address: '192.0.2.100' }] }));
    expect(site.bind(system).yiaddr).toBe('192.0.2.100');
    expect(site.server.source.requestAt('192.0.2.101')).toBeUndefined();
  });

  it('guests of one host keep their leases and names as they renew, when matchClientId is turned off', () => {
    const site = new Site();
    const first = { options: { 61: 'first' } };
    site.bind(first);
    site.pass(60);
    site.bind({ options: { 61: 'second' } });
    site.configure(officeWith({ matchClientId: false }));
    expect(site.send('REQUEST', { ...first, ciaddr: '192.0.2.100' })?.type).toBe('ACK');
    expect(site.names.claims.get('192.0.2.100')?.replaces).toBeUndefined();
    expect(site.server.source.requestAt('192.0.2.101')).toBeDefined();
  });

  it.each([
    { matchClientId: true, second: '192.0.2.100', alerts: ['cloned-client-id'] },
    { matchClientId: false, second: '192.0.2.101', alerts: [] },
  ])('clones with one identifier, when matchClientId is $matchClientId', ({ matchClientId, second, alerts }) => {
    const site = new Site(officeWith({ matchClientId }));
    site.bind({ options: { 61: 'clone' } });
    expect(site.bind({ mac: macOf(2), options: { 61: 'clone' } }).yiaddr).toBe(second);
    expect(site.alertKinds()).toEqual(alerts);
  });

  it("an identifier made from another's hardware address is known wherever it turns up", () => {
    const site = new Site();
    const options = { 61: hex(`01:${macOf(1)}`) };
    const { yiaddr } = site.bind({ options });
    expect(site.bind({ mac: macOf(2), options }).yiaddr).toBe(yiaddr);
    expect(site.bind({ options }).yiaddr).toBe(yiaddr);
  });

  it('two identifiers behind one hardware address are two clients, and each keeps its address', () => {
    const site = new Site();
    const both = [{ 61: hex(`01:${macOf(1)}`) }, { 61: 'guest' }];
    const addresses = [...both, ...both].map((options) => site.bind({ options }).yiaddr);
    expect(addresses).toEqual(['192.0.2.100', '192.0.2.101', '192.0.2.100', '192.0.2.101']);
  });

  it('one hardware address on two subnets has two leases', () => {
    const site = new Site(officeWith({ reservations: [{ mac: macOf(1), address: '192.0.2.10' }] }));
    expect([site.bind().yiaddr, site.bind({ giaddr: '198.51.100.1' }).yiaddr]).toEqual([
      '192.0.2.10',
      '198.51.100.100',
    ]);
    expect(site.server.activeLeases()).toBe(2);
  });

  it.each([
    { sent: 'ilo1\0', shown: 'ilo1' },
    { sent: "Ann's iPad", shown: "Ann's iPad" },
    { sent: hex('636166e9'), shown: 'café' },
    { sent: 'a\nb', shown: 'a\uFFFDb' },
  ])('its own name is kept for display as $shown', ({ sent, shown }) => {
    const site = new Site();
    expect(site.server.lease(site.bind({ options: { 12: sent } }).yiaddr)?.hostname).toBe(shown);
  });

  it('its identifier is echoed (RFC 6842)', () => {
    expect(optionOf(new Site().bind({ options: { 61: hex('00abcd') } }), 61)).toBe('00abcd');
  });
});
