import dnsPacket from 'dns-packet';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { encodeQuestion, encodeRequest, readAnswer } from './ordinary.ts';
import { formatData, formatRecord } from './rdata/text.ts';
import { typeName } from './rdata/types.ts';
import { RecordClass, type ResourceRecord, rcodeName } from './record.ts';
import { anyMessage, anyRecord } from './testing/arbitraries.ts';
import { rr } from './testing/records.ts';
import { decoded } from './testing/site.ts';
import { deleteRecord } from './update.ts';
import { encodeMessage } from './wire/encode.ts';
import { createMessage, Flag, queryMessage, updateMessage } from './wire/message.ts';

describe('ordinary questions', () => {
  it('asks for any name and type', async () => {
    await fc.assert(
      fc.property(anyRecord, fc.nat(0xff_ff), ({ name }, type) => {
        const { flags, questions } = decoded(encodeQuestion(name, type));
        expect({ flags, questions }).toEqual({ flags: Flag.RD, questions: [{ name, type, class: RecordClass.IN }] });
      }),
    );
  });

  it('writes a request to the same bytes as our own codec', async () => {
    const edns = fc.record({
      udpBytes: fc.integer({ min: 512, max: 4096 }),
      version: fc.nat(1),
      dnssecOk: fc.boolean(),
    });
    const flags = fc.constantFrom(0, Flag.RD, Flag.RD | Flag.CD | Flag.AD);
    const parts = fc.record({ id: fc.nat(0xff_ff), flags, edns }, { requiredKeys: ['id'] });
    await fc.assert(
      fc.property(anyRecord, parts, (record, header) => {
        const update = updateMessage({ zone: record.name, prerequisites: [], changes: [deleteRecord(record)] });
        for (const message of [queryMessage(record.name, record.type, header), update]) {
          expect([...encodeRequest(message)]).toEqual([...encodeMessage(message)]);
        }
      }),
    );
  });

  it.each([
    [`${'a'.repeat(70)}.example`, 1, 'a label longer than 63'],
    ['a..example', 1, 'two dots together'],
    ['a.example', 65_536, 'not a record type'],
  ])('refuses %s of type %d', (name, type, reason) => {
    expect(() => encodeQuestion(name, type)).toThrow(reason);
  });

  it('reads any answer as our own codec does', async () => {
    const described = (record: ResourceRecord) => ({
      name: record.name || '.',
      type: typeName(record.type),
      ttlSeconds: record.ttlSeconds,
      data: formatData(record),
    });
    await fc.assert(
      fc.property(anyMessage, (message) => {
        expect(readAnswer(encodeMessage(message))).toEqual({
          rcode: rcodeName(message.rcode),
          answers: message.answers.map(described),
          authorities: message.authorities.map(described),
        });
      }),
      { numRuns: 300 },
    );
  });

  it('refuses an answer that is cut short', () => {
    const bytes = encodeMessage(createMessage({ answers: [rr('a.example A 192.0.2.1')] }));
    expect(() => readAnswer(bytes.subarray(0, -1))).toThrow('ends too soon');
  });
});

const name = fc
  .array(fc.oneof(fc.constantFrom('www', 'example'), fc.stringMatching(/^[a-z0-9_-]{1,40}$/)), {
    minLength: 1,
    maxLength: 4,
  })
  .map((labels) => labels.join('.'));
const word = fc.stringMatching(/^[a-z0-9 =+]{1,60}$/);
const [short, long] = [fc.nat(0xff_ff), fc.nat(0xff_ff_ff_ff)];
const ipv6 = fc
  .array(fc.integer({ min: 1, max: 0xff_ff }), { minLength: 8, maxLength: 8 })
  .map((groups) => groups.map((group) => group.toString(16)).join(':'));

function sample<Data>(type: string, data: fc.Arbitrary<Data>, text: (data: Data) => string) {
  return fc.tuple(name, long, data).map(([owner, ttl, value]) => ({
    theirs: { name: owner, type, ttl, data: value } as dnsPacket.Answer,
    line: `${owner}. ${ttl} ${type} ${text(value)}`,
  }));
}

/** The same record as dns-packet has it and as a zone file has it, with neither made by our code. */
const samples = fc.array(
  fc.oneof(
    sample('A', fc.ipV4(), String),
    sample('AAAA', ipv6, String),
    ...['NS', 'CNAME', 'PTR', 'DNAME'].map((type) => sample(type, name, (target) => `${target}.`)),
    sample('MX', fc.record({ preference: short, exchange: name }), (mx) => `${mx.preference} ${mx.exchange}.`),
    sample(
      'SRV',
      fc.record({ priority: short, weight: short, port: short, target: name }),
      (srv) => `${srv.priority} ${srv.weight} ${srv.port} ${srv.target}.`,
    ),
    sample(
      'SOA',
      fc.record({ mname: name, rname: name, serial: long, refresh: long, retry: long, expire: long, minimum: long }),
      (soa) => `${soa.mname}. ${soa.rname}. ${soa.serial} ${soa.refresh} ${soa.retry} ${soa.expire} ${soa.minimum}`,
    ),
    sample(
      'TXT',
      fc.array(
        word.map((text) => Buffer.from(text)),
        { minLength: 1, maxLength: 3 },
      ),
      (strings) => strings.map((text) => `"${text.toString()}"`).join(' '),
    ),
    sample('HINFO', fc.record({ cpu: word, os: word }), ({ cpu, os }) => `"${cpu}" "${os}"`),
    sample(
      'CAA',
      fc.record({ flags: fc.constantFrom(0, 128), tag: fc.constantFrom('issue', 'iodef'), value: word }),
      ({ flags, tag, value }) => `${flags} ${tag} "${value}"`,
    ),
  ),
  { maxLength: 8 },
);

describe('our codec beside dns-packet', () => {
  it('reads what dns-packet writes', async () => {
    await fc.assert(
      fc.property(short, samples, (id, records) => {
        const answers = records.map(({ theirs }) => theirs);
        const ours = decoded(dnsPacket.encode({ type: 'response', id, flags: dnsPacket.AUTHENTIC_DATA, answers }));
        expect(ours).toMatchObject({ id, flags: Flag.QR | Flag.AD });
        expect(ours.answers.map(formatRecord)).toEqual(records.map(({ line }) => line));
      }),
    );
  });

  it('writes what dns-packet reads, with names compressed', async () => {
    await fc.assert(
      fc.property(short, samples, (id, records) => {
        const answers = records.map(({ line }) => rr(line));
        const bytes = encodeMessage(createMessage({ id, flags: Flag.QR | Flag.AA, answers }));
        expect(dnsPacket.decode(Buffer.from(bytes))).toMatchObject({
          id,
          type: 'response',
          flag_aa: true,
          answers: records.map(({ theirs }) => theirs),
        });
      }),
    );
  });
});
