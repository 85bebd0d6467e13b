/** Who a DHCPv6 client is, where it is, and what follows when either changes. */
import { bootClasses, type ConfigInput, type Subnet } from '@leasehold/contract';
import { describe, expect, it } from 'vitest';
import { duidOf, hex, ia, relay, Site6 } from '../testing/site6.ts';
import { MessageType, type Option, OptionCode, Status } from './wire/index.ts';

const FIRST = '2001:db8::10';
const RESERVED = '2001:db8::99';
const UUID = `00:04${':ab'.repeat(16)}`;
const MAC = '02:aa:00:00:00:01';
const six = { name: 'six', cidr: '2001:db8::/64', pools: [{ range: `${FIRST}-2001:db8::1f` }] };
const far = { name: 'far', cidr: '2001:db8:2::/64', pools: [{ range: '2001:db8:2::10-2001:db8:2::1f' }] };
const siteOf = (near: Partial<Subnet> = {}, remote: Partial<Subnet> = {}, top: ConfigInput = {}) =>
  new Site6({
    ...top,
    subnets: [
      { ...six, ...near },
      { ...far, ...remote },
    ],
  });
const viaFar = { relays: [relay('2001:db8:2::1')] };

describe('a reserved address', () => {
  const reserved = () => siteOf({ reservations: [{ duid: duidOf(1), address: RESERVED }] });

  it('passes from the boot ROM to the system, and is then kept by that IAID alone', () => {
    const site = reserved();
    expect([1, 2].map((iaid) => site.ask('REQUEST', 1, [ia([], iaid)])?.addresses)).toEqual([[RESERVED], [RESERVED]]);
    expect(site.ask('RENEW', 1, [ia([RESERVED], 1)])?.items).toMatchObject([
      { address: FIRST },
      { address: RESERVED, validSeconds: 0 },
    ]);
    expect(site.ask('RENEW', 1, [ia([RESERVED], 2)])?.addresses).toEqual([RESERVED]);
    expect(site.ask('REBIND', 1, [ia([FIRST], 1)])?.addresses).toEqual([FIRST]);
  });

  it('stays with its association when another comes first in the same message', () => {
    const site = reserved();
    site.ask('REQUEST', 1, [ia([], 2)]);
    expect(site.ask('REQUEST', 1, [ia([], 1), ia([], 2)])?.addresses).toEqual([FIRST, RESERVED]);
  });

  it('passes to a system with another DUID, when it is reserved by hardware address', () => {
    const site = siteOf({ reservations: [{ mac: MAC, address: RESERVED }] });
    const stages = [duidOf(1), UUID].map((duid) => site.ask('REQUEST', 1, [ia()], { duid, senderMac: MAC })?.addresses);
    expect(stages).toEqual([[RESERVED], [RESERVED]]);
  });
});

describe("a lease's hardware address", () => {
  const option79: Option = [OptionCode.linkLayerAddress, hex('0001 02bb00000001')];
  it.each([
    {
      from: 'the relay',
      sending: { relays: [relay('2001:db8::2', [option79])], senderMac: MAC },
      mac: '02:bb:00:00:00:01',
    },
    { from: 'the link', sending: { senderMac: MAC }, mac: MAC },
    {
      from: "the DUID, and never from a relay's own frame",
      sending: { relays: [relay('2001:db8::2')], senderMac: MAC },
      mac: '02:00:00:00:00:01',
    },
    { from: 'nowhere', sending: { duid: UUID }, mac: null },
  ])('comes from $from', ({ sending, mac }) => {
    const site = siteOf();
    site.ask('REQUEST', 1, [ia()], sending);
    expect(site.server.lease(FIRST)?.mac).toBe(mac);
  });

  it('stays when the link cannot tell it at a renewal', () => {
    const site = siteOf({ reservations: [{ mac: MAC, address: RESERVED }] });
    site.ask('REQUEST', 1, [ia()], { duid: UUID, senderMac: MAC });
    expect(site.ask('RENEW', 1, [ia([RESERVED])], { duid: UUID })?.addresses).toEqual([RESERVED]);
  });

  it('does not hide the one in the DUID from a reservation or the block list', () => {
    const site = siteOf(
      { reservations: [{ mac: '02:00:00:00:00:01', address: RESERVED }] },
      {},
      { blockedClients: [{ mac: '02:00:00:00:00:02' }] },
    );
    expect([1, 2].map((device) => site.ask('REQUEST', device, [ia()], { senderMac: MAC })?.addresses)).toEqual([
      [RESERVED],
      undefined,
    ]);
  });
});

describe('a client that has moved to another link', () => {
  it.each(['RENEW', 'REBIND', 'CONFIRM', 'REQUEST', 'RELEASE'] as const)('loses its old lease by a %s', (type) => {
    const site = siteOf();
    site.bind(1);
    site.ask(type, 2, [ia([FIRST])], viaFar);
    expect(site.disk.leases.get(FIRST)?.state).toBe('active');
    expect(site.ask(type, 1, [ia([FIRST])], viaFar)?.addresses).not.toContain(FIRST);
    expect(site.disk.leases.get(FIRST)?.state).toBe('released');
    expect(site.names.released).toHaveLength(1);
  });
});

describe('names', () => {
  const desk: Option = [OptionCode.clientFqdn, hex('01 046465736b')];

  it('are asked for by every address, and by no prefix', () => {
    const site = siteOf({ pools: [...six.pools, { range: '2001:db8:100::/48', delegatedLength: 56 }] });
    site.ask('REQUEST', 1, [ia([], 1, 0), ia([], 1), ia([], 2), desk]);
    expect([...site.names.claims.keys()]).toEqual([FIRST, '2001:db8::11']);
  });

  it('are kept by a Renew that leaves them out, even one that moves, and are not told unasked', () => {
    const site = siteOf();
    site.bind(1, [desk]);
    site.configure({ subnets: [{ ...six, exclusions: [FIRST] }] });
    const reply = site.ask('RENEW', 1, [ia([FIRST])]);
    expect([reply?.addresses, reply?.option(OptionCode.clientFqdn)]).toEqual([['2001:db8::11'], '']);
    expect(site.names.claims.get('2001:db8::11')?.fqdnOption).toMatchObject({ name: 'desk', serverUpdates: true });
  });
});

it.each([
  { subnet: 'second', first: false, type: MessageType.REPLY },
  { subnet: 'first', first: true, type: MessageType.ADVERTISE },
])('rapid commit in the $subnet subnet of a shared network counts for that subnet alone', ({ first, type }) => {
  const site = siteOf(
    { sharedNetwork: 'floor', pools: [], rapidCommit: first },
    { sharedNetwork: 'floor', rapidCommit: !first },
  );
  expect(site.ask('SOLICIT', 1, [ia(), [OptionCode.rapidCommit, new Uint8Array()]])?.type).toBe(type);
});

describe('a relay with no usable link address', () => {
  const SOURCE = '2001:db8:9::1';
  const id = (text: string): Option => [OptionCode.interfaceId, Buffer.from(text)];
  const via = (linkAddress: string) => ({
    relays: [relay(linkAddress, [id('vlan 2')])],
    fromAddress: SOURCE,
    isMulticast: false,
  });

  it.each(['fe80::2', '::'])('%s gets silence, and an alert that lasts until it is tied to a subnet', (linkAddress) => {
    const site = siteOf();
    expect(site.ask('SOLICIT', 1, [ia()], via(linkAddress))).toBeUndefined();
    const message = expect.stringContaining(
      `add ${SOURCE} to their subnet's relayAddresses, or "vlan 2" to its relayInterfaceIds`,
    );
    expect(site.server.alerts()).toMatchObject([{ kind: 'no-subnet', message }]);
    site.configure({ subnets: [six, { ...far, relayAddresses: [SOURCE] }] });
    expect(site.server.alerts()).toEqual([]);
  });

  it.each<{ tie: Partial<Subnet>; rival?: Partial<Subnet>; gets: string | undefined }>([
    { tie: { relayAddresses: [SOURCE] }, gets: '2001:db8:2::10' },
    { tie: { relayAddresses: ['fe80::2'] }, gets: '2001:db8:2::10' },
    { tie: { relayInterfaceIds: ['vlan 2'] }, gets: '2001:db8:2::10' },
    { tie: { relayInterfaceIds: ['0x766c616e2032'] }, rival: { relayAddresses: [SOURCE] }, gets: '2001:db8:2::10' },
    { tie: { relayAddresses: [SOURCE], relayInterfaceIds: ['vlan 3'] }, gets: undefined },
    { tie: { relayAddresses: ['2001:db8:9::2'], relayInterfaceIds: ['vlan 2'] }, gets: undefined },
  ])('under $tie gets $gets', ({ tie, rival, gets }) => {
    expect(siteOf(rival, tie).ask('REQUEST', 1, [ia()], via('fe80::2'))?.addresses[0]).toBe(gets);
  });

  it('is not taken to be on the link of the next relay', () => {
    expect(siteOf().ask('SOLICIT', 1, [ia()], { relays: [relay('2001:db8:2::1'), relay('fe80::2')] })).toBeUndefined();
  });

  it("is served when it is a switch on the server's own link (RFC 6221)", () => {
    const site = siteOf();
    expect(site.ask('REQUEST', 1, [ia()], { relays: [relay('::', [id('port 7')])] })).toMatchObject({
      addresses: [FIRST],
      status: undefined,
    });
    expect(site.ask('CONFIRM', 1, [ia([FIRST])], { relays: [relay('::')] })?.status).toBe(Status.Success);
  });
});

describe('the ready-made HTTP boot class', () => {
  const vendorClass = (text: string): Option => [
    OptionCode.vendorClass,
    Buffer.concat([hex('00000157'), Uint8Array.of(0, text.length), Buffer.from(text)]),
  ];
  const advertised = (text: string, top: ConfigInput = { classes: [...bootClasses] }) => {
    const reply = siteOf({}, {}, top).ask('SOLICIT', 1, [
      ia(),
      vendorClass(text),
      [OptionCode.optionRequest, hex('003b')],
    ]);
    return [Buffer.from(reply!.option(59), 'hex').toString(), reply!.option(OptionCode.vendorClass)];
  };

  it('gives UEFI firmware its URL, and says HTTPClient', () => {
    const expected = Buffer.from(vendorClass('HTTPClient')[1]).toString('hex');
    expect(advertised('HTTPClient:Arch:00016:UNDI:003001')).toEqual(['http://boot.example/ipxe.efi', expected]);
  });

  it.each(['ipxe.efi', 'http://192.0.2.9/ipxe.efi'])('sends no boot file that is of no use over IPv6: %s', (file) => {
    expect(advertised('x', { boot: { file } })).toEqual(['', '']);
  });
});
