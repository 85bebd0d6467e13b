import type { ConfigInput, Subnet } from '@leasehold/contract';
import * as fc from 'fast-check';
import { assert, describe, expect, it } from 'vitest';
import { duidOf, hex, ia, relay, SERVER_DUID, Site6 } from '../testing/site6.ts';
import {
  decodeMessage,
  encodeMessage,
  MessageType,
  MOST_RELAYS,
  type Option,
  OptionCode,
  Status,
} from './wire/index.ts';

const pools = [{ range: '2001:db8::10-2001:db8::12' }, { range: '2001:db8:100::/55', delegatedLength: 56 }];
const configOf = (subnet: Partial<Subnet> = {}, top: ConfigInput = {}): ConfigInput => ({
  leaseSeconds: 1000,
  subnets: [
    { name: 'six', cidr: '2001:db8::/64', pools, ...subnet },
    { name: 'far', cidr: '2001:db8:2::/64', pools: [{ range: '2001:db8:2::/64' }] },
  ],
  ...top,
});
const siteOf = (...parts: Parameters<typeof configOf>) => new Site6(configOf(...parts));
const FIRST = '2001:db8::10';
const lab: Option = [OptionCode.userClass, hex('0003 6c6162')];

describe('a lease (RFC 8415 §18.3)', () => {
  it('is told only once it is on disk, and not at all if that fails', () => {
    const site = siteOf();
    site.receive(site.compose('REQUEST', 1, [ia()]));
    site.disk.fail();
    expect([site.sent, site.server.activeLeases()]).toEqual([[], 0]);
    site.receive(site.compose('REQUEST', 1, [ia()]));
    expect(site.sent).toEqual([]);
    site.disk.commit();
    expect(site.sent).toMatchObject([{ port: 546 }]);
  });

  it('is renewed after a restart, ends when its time is up, and is forgotten a week later', () => {
    const site = siteOf({ preferredSeconds: 800 });
    expect(site.bind(1)).toBe(FIRST);
    site.restart();
    const renewed = site.ask('RENEW', 1, [ia([FIRST])]);
    expect(renewed?.items).toMatchObject([{ address: FIRST, preferredSeconds: 800, validSeconds: 1000 }]);
    expect(renewed?.option(OptionCode.iaNa).slice(8, 24)).toBe('00000190000002bc');
    site.pass(1001);
    expect([site.server.lease(FIRST)?.state, site.disk.tenures.length]).toEqual(['expired', 1]);
    site.pass(7 * 86_400);
    expect(site.disk.leases.size).toBe(0);
  });

  it.each([
    ['a Confirm for this link', 'CONFIRM', [ia(['2001:db8::99'])], {}, Status.Success],
    ['a Confirm for another', 'CONFIRM', [ia(['2001:db8:2::9'])], {}, Status.NotOnLink],
    ['a Request for another link', 'REQUEST', [ia(['2001:db8:2::9'])], {}, Status.NotOnLink],
    ['a Rebind of a lease that we never gave', 'REBIND', [ia([FIRST])], {}, Status.NoBinding],
    ['a Request sent to our address', 'REQUEST', [ia()], { isMulticast: false }, Status.UseMulticast],
    ['a Solicit that asks for nothing', 'SOLICIT', [], {}, Status.NoAddrsAvail],
  ] as const)('%s gets its status', (_, type, options, sending, status) => {
    expect(siteOf().ask(type, 1, [...options], sending)?.status).toBe(status);
  });

  it.each([
    ['a Solicit that names a server', 'SOLICIT', { serverId: SERVER_DUID }, 'wrong-identifiers'],
    ['a Request that names none', 'REQUEST', { serverId: null }, 'wrong-identifiers'],
    ['a Request to another server', 'REQUEST', { serverId: duidOf(9) }, 'other-server'],
    ['a Reply', 'REPLY', {}, 'not-a-request'],
    ['a relay of no subnet', 'SOLICIT', { relays: [relay('2001:db8:9::1')] }, 'no-subnet'],
    [
      'too many relays',
      'SOLICIT',
      { relays: Array.from({ length: MOST_RELAYS + 1 }, () => relay('2001:db8:2::1')) },
      'malformed',
    ],
  ] as const)('%s is counted and dropped', (_, type, sending, reason) => {
    const site = siteOf();
    expect(site.ask(type, 1, [ia()], structuredClone(sending) as object)).toBeUndefined();
    expect(site.counters).toContain(`dhcp.dropped.${reason}`);
  });

  it('is refused when the pool is full, and freed by a Release but not by a Decline', () => {
    const site = siteOf();
    const [, second, third] = [1, 2, 3].map((device) => site.bind(device));
    expect(site.ask('SOLICIT', 4)?.status).toBe(Status.NoAddrsAvail);
    expect(site.server.alerts()).toMatchObject([{ kind: 'pool-full' }]);
    site.ask('RELEASE', 4, [ia([FIRST])]);
    site.ask('DECLINE', 2, [ia([second!])]);
    site.ask('RELEASE', 3, [ia([third!])]);
    expect([site.server.lease(FIRST)?.state, site.bind(4)]).toEqual(['active', third]);
  });

  it('comes at once with rapid commit, only where that is allowed', () => {
    const options: Option[] = [ia(), [OptionCode.rapidCommit, new Uint8Array()]];
    expect([siteOf(), siteOf({ rapidCommit: true })].map((site) => site.ask('SOLICIT', 1, options)?.type)).toEqual([
      MessageType.ADVERTISE,
      MessageType.REPLY,
    ]);
  });

  it('moves to a reservation or a class pool at its renewal, with no time left on the old address', () => {
    const site = siteOf();
    site.bind(1);
    site.bind(2);
    const classes = [{ name: 'lab', match: { userClass: ['lab'] } }];
    site.configure(
      configOf(
        {
          pools: [...pools, { range: '2001:db8::50', classes: ['lab'] }],
          reservations: [{ duid: duidOf(1), address: '2001:db8::99' }],
        },
        { classes },
      ),
    );
    expect(site.ask('RENEW', 1, [ia([FIRST])])?.items).toMatchObject([
      { address: '2001:db8::99' },
      { address: FIRST, validSeconds: 0 },
    ]);
    expect(site.ask('RENEW', 2, [ia(), lab])?.addresses).toEqual(['2001:db8::50']);
    expect(site.server.activeLeases()).toBe(2);
  });

  it('may be of a prefix, and each association of a message gets its own', () => {
    const site = siteOf({ reservations: [{ mac: '02:00:00:00:00:02', prefix: '2001:db8:100::/56' }] });
    expect(site.ask('REQUEST', 1, [ia([], 1), ia([], 2), ia([], 1, 0)])?.addresses).toEqual([
      FIRST,
      '2001:db8::11',
      '2001:db8:100:100::',
    ]);
    expect(site.ask('REQUEST', 3, [ia([], 1, 0)])?.status).toBe(Status.NoPrefixAvail);
    expect(site.ask('REQUEST', 2, [ia([], 1, 0)])?.items).toMatchObject([
      { address: '2001:db8:100::', prefixLength: 56 },
    ]);
  });
});

it('nested relays get their interface ids back, and the innermost names the link and the hardware', () => {
  const site = siteOf();
  const port: Option = [OptionCode.interfaceId, Buffer.from('port 7')];
  const relays = [
    relay('2001:db8::2', [[OptionCode.relaySourcePort, hex('0000')]]),
    relay('2001:db8:2::1'),
    relay('::', [port, [OptionCode.linkLayerAddress, hex('0001 02aabbccddee')]]),
  ];
  const reply = site.ask('REQUEST', 1, [ia()], { relays });
  expect(reply).toMatchObject({
    port: 5470,
    addresses: ['2001:db8:2::2'],
    relays: [{}, { options: [] }, { options: [port] }],
  });
  expect(site.server.lease('2001:db8:2::2')).toMatchObject({
    mac: '02:aa:bb:cc:dd:ee',
    circuitId: 'port 7',
    subnet: 'far',
  });
});

it('options are those asked for, and names in them are never compressed', () => {
  const options = {
    'domain-search': ['a.example', 'b.example'],
    'ntp-servers': ['2001:db8::7'],
    'bootfile-url': 'x',
    'information-refresh-time': 600,
    own: 7,
  };
  const site = siteOf(
    { options, alwaysSend: ['own'] },
    { optionDefinitions: [{ name: 'own', code: 1000, family: 6, type: 'uint16' }] },
  );
  const reply = site.ask('INFORMATION-REQUEST', 1, [[OptionCode.optionRequest, hex('0018 0038 0020')]])!;
  expect([24, 56, 32, 59, 1000].map(reply.option)).toEqual([
    '0161076578616d706c65000162076578616d706c6500',
    '0001001020010db8000000000000000000000007',
    '00000258',
    '',
    '0007',
  ]);
});

describe('seeded properties', () => {
  const option = fc.tuple(
    fc.integer({ min: 10, max: 65_535 }),
    fc.uint8Array().map((bytes) => Buffer.from(bytes)),
  );
  const address = fc.uint8Array({ minLength: 16, maxLength: 16 }).map((bytes) => Buffer.from(bytes));

  it('a message survives the round trip', async () => {
    const relays = fc.array(
      fc.record({ hopCount: fc.nat(255), linkAddress: address, peerAddress: address, options: fc.array(option) }),
    );
    const message = fc.record({
      type: fc.integer({ min: 1, max: 11 }),
      transactionId: fc.nat(2 ** 24 - 1),
      options: fc.array(option),
      relays,
    });
    await fc.assert(
      fc.property(message, (value) => {
        expect(decodeMessage(encodeMessage(value))).toEqual({ ok: true, value });
      }),
      { seed: 6 },
    );
  });

  it('no address is ever held by two clients', async () => {
    const step = fc.tuple(
      fc.constantFrom(
        'SOLICIT',
        'REQUEST',
        'RENEW',
        'REBIND',
        'RELEASE',
        'DECLINE',
        'pass',
        'restart',
        'fail',
        'shrink',
      ),
      fc.integer({ min: 1, max: 5 }),
      fc.integer({ min: 10, max: 13 }),
    );
    const property = fc.property(fc.array(step, { minLength: 40, maxLength: 120 }), (steps) => {
      const site = siteOf();
      const holders = new Map<string, { device: number; until: number }>();
      for (const [what, device, last] of steps) {
        const named = `2001:db8::${last}`;
        if (what === 'pass') site.pass(device * 150);
        else if (what === 'restart') site.restart();
        else if (what === 'shrink') site.configure(configOf({ exclusions: [named] }));
        else if (what === 'fail') {
          site.receive(site.compose('REQUEST', device, [ia([named])]));
          site.disk.fail();
        } else {
          const reply = site.ask(what, device, [ia([named])]);
          const isTold = what !== 'SOLICIT' && reply?.status !== Status.NoBinding;
          for (const [held, holder] of holders)
            if (isTold && holder.device === device && (held === named || !/RELEASE|DECLINE/.test(what)))
              holders.delete(held);
          for (const given of isTold ? (reply?.addresses ?? []) : []) {
            assert.isAtMost(holders.get(given)?.until ?? 0, site.clock.steady);
            holders.set(given, { device, until: site.clock.steady + 1_000_000 });
          }
        }
        const active = [...site.server.leases()].filter(({ state, pool }) => state === 'active' && pool);
        expect(site.server.pools()[0]?.active).toBeLessThanOrEqual(active.length);
      }
    });
    await fc.assert(property, { seed: 6, numRuns: 200 });
  });
});

describe('finer points of RFC 8415', () => {
  it('withdraws a prefix of ours that is rebound on another link, and leaves a stranger’s alone (§18.3.5)', () => {
    const site = siteOf();
    const [prefix] = site.ask('REQUEST', 1, [ia([], 1, 56)])!.addresses;
    const rebind = (device: number) =>
      site.ask('REBIND', device, [ia([prefix!], 1, 56)], { relays: [relay('2001:db8:2::1')] });
    expect(rebind(1)).toMatchObject({ status: undefined, items: [{ address: prefix, validSeconds: 0 }] });
    expect(rebind(2)).toMatchObject({ status: Status.NoBinding, items: [] });
  });

  it('makes a lease on a Rebind only for a reserved address (§18.3.5)', () => {
    const site = siteOf({
      reservations: [
        { duid: duidOf(1), hostname: 'named' },
        { duid: duidOf(2), address: '2001:db8::2' },
      ],
    });
    expect([1, 2].map((device) => site.ask('REBIND', device)?.addresses)).toEqual([[], ['2001:db8::2']]);
  });

  it('refuses temporary addresses inside their association (§18.3.2), and an inquiry that asks for them (§16.12)', () => {
    const temporary: Option = [OptionCode.iaTa, hex('00000009')];
    expect(siteOf().ask('REQUEST', 1, [ia(), temporary])?.option(OptionCode.iaTa)).toBe('00000009000d00020002');
    expect(siteOf().ask('INFORMATION-REQUEST', 1, [temporary])).toBeUndefined();
  });

  it('discards a request inside a Relay-reply (§16.14)', () => {
    const site = siteOf();
    const packet = site.compose('REQUEST', 1, [ia()], { relays: [relay('2001:db8::1')] });
    packet[0] = MessageType['RELAY-REPLY'];
    site.receive(packet);
    site.disk.commit();
    expect([site.sent, site.server.activeLeases()]).toEqual([[], 0]);
  });

  it.each([
    ['fdff:ffff:ffff:ff7f', true],
    ['fdff:ffff:ffff:ff80', false],
    ['fdff:ffff:ffff:ffff', false],
  ])('gives the identifier %s when asked: %s (§13.1)', (identifier, isGiven) => {
    const address = `2001:db8:2:0:${identifier}`;
    expect(
      siteOf().ask('REQUEST', 1, [ia([address])], { relays: [relay('2001:db8:2::1')] })?.addresses[0] === address,
    ).toBe(isGiven);
  });

  it('takes no SOL_MAX_RT that clients would ignore (§21.24)', () => {
    expect(() => siteOf({ options: { 'solmax-rt': 86_401 } })).toThrow('from 60 to 86400');
  });
});
