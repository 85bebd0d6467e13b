/** Damaged packets against the parsers and whole handlers, wired as the engine wires them, but with no sockets. */
import { BatchJournal, bootClasses, validConfig } from '@leasehold/contract';
import { DhcpServer, decodeMessage, type Link, wire6 } from '@leasehold/dhcp';
import { compose, hex, macOf, SERVER } from '@leasehold/dhcp/testing';
import * as dns from '@leasehold/dns';
import { rr } from '@leasehold/dns/testing';
import { NameRegistry } from '@leasehold/naming';
import { cidr, ip } from '@leasehold/net';
import { expect, it } from 'vitest';
import { ia, relay, Site6 } from '../../packages/dhcp/src/testing/site6.ts';
import { labKey, officeSubnet } from '../lab/index.ts';
import { mutator } from './mutate.ts';
import { seededRandom, sized } from './scale.ts';

const INPUTS = sized(40_000, 1_000_000);
const MOST_HEAP_BYTES = 600e6;
const ZONE = 'office.example';

const config = validConfig({
  keys: [labKey],
  zones: [
    {
      name: ZONE,
      allowUpdate: [{ key: labKey.name }],
      allowTransfer: [labKey.name],
      records: [{ name: '*.w', type: 'CNAME', data: 'desk' }],
    },
    { name: '2.0.192.in-addr.arpa' },
  ],
  classes: [
    ...bootClasses,
    { name: 'staff', match: { hostname: [{ wildcard: '*a*b*' }] }, naming: { onConflict: 'take-over' } },
  ],
  subnets: [
    { ...officeSubnet, rapidCommit: true, leaseSeconds: 20, naming: { domain: ZONE, permittedDomains: ['example'] } },
  ],
});

function engine() {
  const journal = new BatchJournal();
  const clock = { wall: Date.UTC(2030, 0, 1), steady: 0 };
  const stored = {
    leases: [],
    userClasses: [],
    identities: [],
    bindings: [],
    conflicts: [],
    nameRules: [],
    occupiedNames: [],
    updatedNames: [],
    zoneSerials: [],
    zoneServers: [],
  };
  const counters = new Set<string>();
  const registry: NameRegistry = new NameRegistry({
    stored,
    journal,
    localZones: () => zones,
    leases: () => dhcp.source,
    onWork() {},
    onLeaseName: (address, name) => dhcp.setName(address, name),
  });
  const zones = new dns.BuiltInZones({ journal, stored, leased: registry.leased });
  const names = Object.assign(registry, { awaitUpdates() {} });
  const dhcp = new DhcpServer({
    stored,
    journal,
    names,
    time: () => ({ ...clock }),
    probe() {},
    count: (name) => counters.add(name),
  });
  zones.configure(config, clock.wall);
  dhcp.configure(config);
  registry.configure(config, clock.wall);

  /** Gives the most heap that was in use. */
  function feed(handle: () => void): number {
    let most = 0;
    for (let count = 0; count < INPUTS; count++) {
      handle();
      if (count % 16 !== 0) continue;
      clock.wall += 100;
      clock.steady += 100;
      dhcp.tick();
      registry.settle(clock.wall);
      registry.prune(clock.wall - 60_000, 100);
      journal.seal();
      if (count % 1024 === 512) journal.failed();
      else journal.committed();
      if (count % 4096 === 0) most = Math.max(most, process.memoryUsage().heapUsed);
    }
    return most;
  }
  return { dhcp, zones, clock, counters, feed };
}

it(`DHCP takes ${INPUTS} damaged packets, and each reply can be read`, () => {
  const { dhcp, counters, feed } = engine();
  const options = {
    12: 'desk',
    55: hex('0103060f77'),
    57: hex('05dc'),
    60: 'PXEClient',
    77: '\x04iPXE',
    80: '',
    82: hex('01016102016205 04c0000201'),
    93: hex('0007'),
  };
  const seeds = (['DISCOVER', 'REQUEST', 'DECLINE', 'RELEASE', 'INFORM', 'BOOTP'] as const).flatMap((type) => [
    compose(type, { options, requested: '192.0.2.200', serverId: SERVER }),
    compose(type, {
      mac: macOf(2),
      ciaddr: '192.0.2.201',
      giaddr: '192.0.2.254',
      options: { 61: hex('ff000000010003'), 81: hex('050000 046465736b 076578616d706c65 00') },
    }),
    compose(type, { mac: macOf(3), options: { 52: hex('03'), 80: '', 81: hex('010000 61622e6578616d706c65') } }),
  ]);
  const mutate = mutator(seededRandom(), seeds);
  const unreadable: string[] = [];
  function check(reply: Uint8Array) {
    if (!decodeMessage(reply).ok || reply.length > 1472) unreadable.push(Buffer.from(reply).toString('hex'));
  }
  const link: Link = {
    interfaceName: 'eth0',
    addresses: [{ address: ip(SERVER), network: cidr('192.0.2.0/24') }],
    sendTo: check,
    broadcast: check,
    sendToHardware: check,
  };

  expect(feed(() => dhcp.receive(mutate(), { link, fromAddress: ip('192.0.2.9'), fromPort: 68 }))).toBeLessThan(
    MOST_HEAP_BYTES,
  );
  expect(unreadable).toEqual([]);
  expect([...counters]).toEqual(expect.arrayContaining(['dhcp.sent.ack', 'dhcp.sent.nak', 'dhcp.dropped.malformed']));
});

it(`DNS takes ${INPUTS} damaged messages, signed and not, and each reply can be read`, () => {
  const { zones, clock, counters, feed } = engine();
  const random = seededRandom();
  const records = ['A 192.0.2.9', 'MX 1 a.example.', 'TXT "a" "b"', 'SRV 1 2 3 a.example.', 'CNAME a.example.'].map(
    (data) => rr(`desk.${ZONE} 60 ${data}`),
  );
  const edns = { udpBytes: 4096, version: 0, dnssecOk: true };
  const messages = [
    ...[`desk.${ZONE}`, `a.w.${ZONE}`, ZONE, '200.2.0.192.in-addr.arpa'].flatMap((name) =>
      [1, 12, 252, 255].map((type) => dns.queryMessage(name, type, { edns })),
    ),
    ...records.flatMap((record) =>
      [[record], [dns.deleteRecord(record)]].map((changes) =>
        dns.updateMessage({ zone: ZONE, prerequisites: [], changes }),
      ),
    ),
  ];
  const mutate = mutator(
    random,
    messages.map((message) => dns.encodeMessage(message)),
  );
  const state = { zones, access: new dns.Access(config), now: () => clock.wall };
  const key = dns.tsigKey(labKey);
  let unreadable = 0;

  const most = feed(() => {
    const bytes = mutate();
    const sent = random(3) === 0 && bytes.length >= 12 ? new dns.TsigSession(key).sign(bytes, clock.wall) : bytes;
    const outcome = dns.respond(state, sent, { address: '192.0.2.9', transport: random(4) === 0 ? 'tcp' : 'udp' });
    counters.add(outcome.counter);
    const replies =
      outcome.kind === 'transfer'
        ? outcome.messages
        : outcome.kind === 'reply'
          ? [outcome.bytes]
          : outcome.kind === 'commit'
            ? [outcome.finish(true)]
            : [];
    for (const reply of replies) if (!dns.decodeMessage(reply).ok) unreadable++;
  });
  expect([unreadable, most < MOST_HEAP_BYTES]).toEqual([0, true]);
  expect([...counters]).toEqual(
    expect.arrayContaining(['dns.update.accepted', 'dns.transfer.served', 'dns.query.answered', 'dns.malformed']),
  );
});

it('DHCPv6 takes whatever it is sent', () => {
  const pools = [{ range: '2001:db8::/112' }, { range: '2001:db8:100::/48', delegatedLength: 56 }];
  const classes = [{ name: 'lab', match: { userClass: ['lab'], vendorClass: [{ prefix: 'x' }] } }];
  const site = new Site6({
    leaseSeconds: 60,
    rapidCommit: true,
    classes,
    options: { 'domain-search': ['a.example'] },
    subnets: [{ name: 'six', cidr: '2001:db8::/64', pools }],
  });
  const options = [
    ia(['2001:db8::7']),
    ia(['2001:db8:100::'], 1, 56),
    [6, hex('0018')],
    [15, hex('00036c6162')],
    [16, hex('00000009 000178')],
    [39, hex('01 026162')],
    [14, new Uint8Array()],
  ] as const;
  const relays = [
    relay('2001:db8::2', [
      [18, hex('07')],
      [79, hex('0001020000000009')],
    ]),
  ];
  const types = [
    'SOLICIT',
    'REQUEST',
    'CONFIRM',
    'RENEW',
    'REBIND',
    'RELEASE',
    'DECLINE',
    'INFORMATION-REQUEST',
  ] as const;
  const mutate = mutator(
    seededRandom(),
    types.flatMap((type) => [site.compose(type, 1, [...options]), site.compose(type, 2, [...options], { relays })]),
  );
  let unreadable = 0;

  const growth = engine().feed(() => {
    site.receive(mutate());
    site.pass(1);
    site.disk.tenures.length = 0;
    unreadable += site.sent.splice(0).filter(({ bytes }) => !wire6.decodeMessage(bytes).ok).length;
  });
  expect(growth).toBeLessThan(MOST_HEAP_BYTES);
  expect(unreadable).toBe(0);
  expect([...site.counters]).toEqual(
    expect.arrayContaining(['dhcp.sent.v6-reply', 'dhcp.refused.no-binding', 'dhcp.dropped.malformed']),
  );
});
