import type { ConfigInput } from '@leasehold/contract';
import * as fc from 'fast-check';
import { assert, describe, expect, it } from 'vitest';
import { Request } from '../client/request.ts';
import { formatRecord } from '../rdata/text.ts';
import { Rcode, RecordType, rcodeName } from '../record.ts';
import { anyMessage, anyRecord, damaged } from '../testing/arbitraries.ts';
import { rr, zoneRecord } from '../testing/records.ts';
import { decoded, NOW, SECRET, Site } from '../testing/site.ts';
import { tsigKey } from '../tsig/key.ts';
import { TsigSession } from '../tsig/session.ts';
import { appendSignature } from '../tsig/signature.ts';
import { encodeMessage } from '../wire/encode.ts';
import { createMessage, Flag, hasFlag, Opcode, queryMessage, updateMessage } from '../wire/message.ts';
import type { Outcome } from './outcome.ts';

const zone = 'office.example';
const key = tsigKey({ name: 'ddns', secret: SECRET });
const edns = { udpBytes: 4096, version: 0, dnssecOk: false };
const { A, TXT, AXFR, IXFR } = RecordType;

function newSite(dns: ConfigInput['dns'] = {}) {
  const texts = (label: string, count: number) =>
    Array.from({ length: count }, (_, n) => `${label} TXT "${n}${'x'.repeat(200)}"`);
  const records = [
    'www A 192.0.2.80',
    'out CNAME host.other.example.',
    '*.pool A 192.0.2.1',
    ...texts('mid', 4),
    ...texts('big', 8),
  ];
  const site = new Site({
    dns,
    keys: [{ name: 'ddns', secret: SECRET }, { name: 'secretless' }],
    subnets: [{ name: 'office', cidr: '192.0.2.0/25' }],
    zones: [
      {
        name: zone,
        records: records.map(zoneRecord),
        allowUpdate: [{ key: 'ddns' }],
        allowTransfer: ['198.51.100.0/24', 'ddns'],
      },
      { name: `corp.${zone}`, servers: ['192.0.2.53'] },
      { name: 'second.example', records: [zoneRecord(`www CNAME www.${zone}.`)] },
    ],
  });
  site.leased.add(`pc.floor1.pool.${zone} A 192.0.2.100`);
  return site;
}

function repliesOf(outcome: Outcome): Uint8Array[] {
  if (outcome.kind === 'drop') return [];
  if (outcome.kind === 'reply') return [outcome.bytes];
  if (outcome.kind === 'transfer') return [...outcome.messages].filter((bytes) => bytes !== undefined);
  return outcome.kind === 'commit' ? [outcome.finish(true)] : repliesOf(outcome.next(undefined));
}

describe('queries', () => {
  it.each([
    { about: 'a leased name', name: 'pc.floor1.pool', want: [`pc.floor1.pool.${zone}. 300 A 192.0.2.100`] },
    { about: 'the empty name above a lease', name: 'floor1.pool', want: 'NODATA' },
    { about: 'a name that the lease hides from the wildcard', name: 'other.floor1.pool', want: 'NXDOMAIN' },
    {
      about: 'a name that the wildcard covers',
      name: 'a.floor2.pool',
      want: [`a.floor2.pool.${zone}. 3600 A 192.0.2.1`],
    },
    { about: 'a name of an external zone under ours', name: 'pc.corp', want: 'REFUSED' },
  ])('$about', ({ name, want }) => {
    expect(newSite().ask(`${name}.${zone}`, 'A')).toEqual(want);
  });

  it('follow an alias into another built-in zone', () => {
    expect(newSite().ask('www.second.example', 'A')).toEqual([
      `www.second.example. 3600 CNAME www.${zone}.`,
      `www.${zone}. 3600 A 192.0.2.80`,
    ]);
  });

  it('get their capitals back', () => {
    expect(newSite().reply(queryMessage('wWw.OffiCe.example', A))).toMatchObject({
      questions: [{ name: 'wWw.OffiCe.example' }],
      rcode: 0,
    });
  });

  it.each([
    { label: 'mid', edns: undefined, transport: 'udp', records: 0 },
    { label: 'mid', edns, transport: 'udp', records: 4 },
    { label: 'big', edns, transport: 'udp', records: 0 },
    { label: 'big', edns: undefined, transport: 'tcp', records: 8 },
  ] as const)(
    'for $label over $transport with EDNS $edns.udpBytes get $records records',
    ({ label, edns, transport, records }) => {
      const reply = newSite().reply(queryMessage(`${label}.${zone}`, TXT, { edns }), { transport });
      expect([reply.answers.length, hasFlag(reply, Flag.TC)]).toEqual([records, records === 0]);
    },
  );

  it.each([
    { about: 'a later EDNS', message: queryMessage(zone, A, { edns: { ...edns, version: 1 } }), want: 'BADVERS' },
    { about: 'no question', message: createMessage({}), want: 'FORMERR' },
    { about: 'a NOTIFY', message: queryMessage(zone, A, { opcode: Opcode.NOTIFY }), want: 'NOTIMP' },
    {
      about: 'class CH',
      message: createMessage({ questions: [{ name: 'version.bind', type: TXT, class: 3 }] }),
      want: 'REFUSED',
    },
    { about: 'a cut-off question', message: encodeMessage(queryMessage(zone, A)).subarray(0, 20), want: 'FORMERR' },
  ])('$about gets $want', ({ message, want }) => {
    expect(rcodeName(newSite().reply(message).rcode)).toBe(want);
  });

  it('never answers a reply', () => {
    expect(newSite().receive(queryMessage(zone, A, { flags: Flag.QR })).kind).toBe('drop');
  });
});

describe('forwarding', () => {
  const forwarders = ['203.0.113.53'];

  it.each([
    { about: 'our subnet', dns: { forwarders }, address: '192.0.2.127', forwarded: true },
    { about: 'loopback', dns: { forwarders }, address: '::1', forwarded: true },
    { about: 'the address after our subnet', dns: { forwarders }, address: '192.0.2.128', forwarded: false },
    { about: 'anybody, with no forwarders', dns: {}, address: '127.0.0.1', forwarded: false },
    {
      about: 'a listed network',
      dns: { forwarders, allowForwarding: ['fe80::/10'] },
      address: 'fe80::1%eth0',
      forwarded: true,
    },
    {
      about: 'our subnet, when not listed',
      dns: { forwarders, allowForwarding: [] },
      address: '192.0.2.1',
      forwarded: false,
    },
  ])('for $about: $forwarded', ({ dns, address, forwarded }) => {
    const outcome = newSite(dns).receive(queryMessage('other.example', A, { flags: Flag.RD }), { address });
    expect(outcome.counter).toBe(forwarded ? 'dns.query.forwarded' : 'dns.query.refused');
  });

  it.each(['0.0.0.0/0', '::/0'])('cannot be opened to %s', (everybody) => {
    expect(() => newSite({ forwarders, allowForwarding: [everybody] })).toThrow('open resolver');
  });

  it('takes no network for the name of a forward zone', () => {
    expect(() => newSite({ forwardZones: [{ name: '10.0.0.0/8', forwarders }] })).toThrow('10.in-addr.arpa');
  });

  it('is never for a missing name of our own, nor for a client that did not ask for it', () => {
    const site = newSite({ forwarders });
    expect(site.reply(queryMessage(`nobody.${zone}`, A, { flags: Flag.RD })).rcode).toBe(Rcode.NXDOMAIN);
    expect(site.reply(queryMessage('other.example', A)).rcode).toBe(Rcode.REFUSED);
  });

  it('completes an alias that leaves our zones', () => {
    const outcome = newSite({ forwarders }).receive(queryMessage(`out.${zone}`, A, { flags: Flag.RD }));
    assert(outcome.kind === 'forward');
    expect(outcome.query.name).toBe('host.other.example');
    const reply = decoded(outcome.next(createMessage({ answers: [rr('host.other.example A 203.0.113.1')] })).bytes);
    expect(reply.answers.map(formatRecord)).toEqual([
      `out.${zone}. 3600 CNAME host.other.example.`,
      'host.other.example. 300 A 203.0.113.1',
    ]);
  });
});

describe('signatures', () => {
  const update = updateMessage({ zone, prerequisites: [], changes: [rr(`new.${zone} A 192.0.2.7`)] });

  it.each([
    { about: 'another secret', key: { ...key, secret: Uint8Array.of(1) }, at: NOW, want: 'wrong-key' },
    { about: 'an unknown key', key: { ...key, name: 'stranger' }, at: NOW, want: 'wrong-key' },
    {
      about: 'another algorithm',
      key: tsigKey({ name: 'ddns', secret: SECRET, algorithm: 'hmac-md5' }),
      at: NOW,
      want: 'wrong-key',
    },
    { about: 'a key that has no secret', key: tsigKey({ name: 'secretless' }), at: NOW, want: 'wrong-key' },
    { about: 'an old signature', key, at: NOW - 301_000, want: 'wrong-clock' },
  ])('$about changes nothing, and the sender learns why', ({ key, at, want }) => {
    const site = newSite();
    const request = new Request(update, key, at);
    expect(request.readDatagram(repliesOf(site.receive(request.bytes))[0]!, at)).toMatchObject({
      kind: 'failure',
      cause: want,
    });
    expect(site.commit()).toBeUndefined();
  });

  it('cover every byte of an update but its id', () => {
    const site = newSite();
    const { bytes } = new Request(update, key, NOW);
    const signedLength = decoded(bytes).signed!.bytes.length;
    for (let at = 2; at < signedLength; at++) {
      expect(site.receive(bytes.map((byte, index) => (index === at ? byte ^ 1 : byte))).kind).not.toBe('commit');
    }
    expect(site.receive(bytes.map((byte, index) => (index === 0 ? byte ^ 1 : byte))).kind).toBe('commit');
  });

  it('do not pass with an empty MAC', () => {
    const unsigned = encodeMessage(update);
    const { signature } = decoded(new TsigSession(key).sign(unsigned, NOW)).signed!;
    expect(newSite().reply(appendSignature(unsigned, { ...signature, mac: new Uint8Array(0) })).rcode).toBe(
      Rcode.FORMERR,
    );
  });

  it('leave room for themselves in a small reply', () => {
    const request = new Request(queryMessage(`mid.${zone}`, TXT, { edns: { ...edns, udpBytes: 920 } }), key, NOW);
    expect(repliesOf(newSite().receive(request.bytes))[0]!.length).toBeLessThanOrEqual(920);
  });
});

describe('transfers', () => {
  const secondary = { address: '198.51.100.2', transport: 'tcp' } as const;

  it('come in many messages, each signed on top of the last', () => {
    const site = newSite();
    for (let index = 0; index < 2000; index++) site.leased.add(`pc-${index}.${zone} A 192.0.2.1`);
    const request = new Request(queryMessage(zone, AXFR), key, NOW);
    const readings = repliesOf(site.receive(request.bytes, { transport: 'tcp' })).map((bytes) =>
      request.readNext(bytes, NOW),
    );
    const records = readings.flatMap((reading) => (reading.kind === 'reply' ? reading.message.answers : []));
    expect(readings.length).toBeGreaterThan(2);
    expect(records).toHaveLength([...site.zones.servedRecords(zone)!].flat().length + 1);
    expect(records.at(-1)).toEqual(records[0]);
  });

  it('end with the serial that they began with, though the zone moves on', () => {
    const site = newSite();
    for (let index = 0; index < 2000; index++) site.leased.add(`pc-${index}.${zone} A 192.0.2.1`);
    const outcome = site.receive(queryMessage(zone, AXFR), secondary);
    assert(outcome.kind === 'transfer');
    const records = [];
    for (const bytes of outcome.messages) {
      if (bytes) records.push(...decoded(bytes).answers);
      site.zones.touch(zone);
      site.commit();
    }
    expect(records.at(-1)).toEqual(records[0]);
  });

  it.each([
    { about: 'a stranger', name: zone, client: { transport: 'tcp' }, want: 'REFUSED' },
    { about: 'a zone that allows nobody', name: 'second.example', client: secondary, want: 'REFUSED' },
    { about: 'a name that is no zone', name: `www.${zone}`, client: secondary, want: 'NOTAUTH' },
    { about: 'UDP', name: zone, client: { ...secondary, transport: 'udp' }, want: 'FORMERR' },
  ] as const)('are not for $about', ({ name, client, want }) => {
    expect(rcodeName(newSite().reply(queryMessage(name, AXFR), client).rcode)).toBe(want);
  });

  it('by IXFR give the whole zone to a secondary that is behind, and the SOA to one that is not', () => {
    const site = newSite();
    const from = (serial: number) =>
      queryMessage(zone, IXFR, { authorities: [rr(`${zone} SOA . . ${serial} 0 0 0 0`)] });
    expect(site.receive(from(site.serial(zone) - 1), secondary).kind).toBe('transfer');
    expect(site.reply(from(site.serial(zone)), secondary).answers).toMatchObject([{ type: RecordType.SOA }]);
  });
});

describe('the whole handler', () => {
  it('gives a readable reply or none, whatever arrives, signed or not', async () => {
    const site = newSite({ forwarders: ['203.0.113.53'] });
    const name = fc.constantFrom(
      zone,
      ...['www', 'out', 'big', 'a', 'b.a', '*.a', 'pc.floor1.pool'].map((label) => `${label}.${zone}`),
    );
    const change = fc.tuple(anyRecord, name, fc.constantFrom(1, 1, 254, 255)).map(([record, owner, kind]) => ({
      ...record,
      name: owner,
      class: kind,
      ttlSeconds: 0,
      data: kind === 255 ? new Uint8Array(0) : record.data,
    }));
    const messages = fc.oneof(
      anyMessage,
      fc.constant(queryMessage(zone, AXFR)),
      fc
        .tuple(name, fc.constantFrom(1, 2, 5, 15, 33, 251, 252, 255), fc.array(change, { maxLength: 1 }))
        .map(([asked, type, authorities]) => queryMessage(asked, type, { authorities, edns })),
      fc.array(change, { maxLength: 3 }).map((changes) => updateMessage({ zone, prerequisites: [], changes })),
    );
    const inputs = fc.oneof(fc.uint8Array({ maxLength: 60 }), damaged(messages.map(encodeMessage)));
    const counters = new Set<string>();

    const property = fc.property(inputs, fc.boolean(), fc.constantFrom('udp', 'tcp'), (bytes, isSigned, transport) => {
      const sent = isSigned && bytes.length >= 12 ? new TsigSession(key).sign(bytes, NOW) : bytes;
      const outcome = site.receive(sent, { transport });
      site.commit();
      counters.add(outcome.counter);
      for (const reply of repliesOf(outcome)) {
        expect(hasFlag(decoded(reply), Flag.QR)).toBe(true);
        expect(reply.length).toBeLessThanOrEqual(transport === 'udp' ? 1232 : 65_535);
      }
    });
    await fc.assert(property, { seed: 2136, numRuns: 6000 });
    expect([...counters]).toEqual(
      expect.arrayContaining(['dns.update.accepted', 'dns.transfer.served', 'dns.query.answered']),
    );
  });
});
