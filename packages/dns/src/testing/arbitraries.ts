import * as fc from 'fast-check';
import { type FieldKind, typeSpec } from '../rdata/types.ts';
import { RecordClass, type ResourceRecord } from '../record.ts';
import { createMessage } from '../wire/message.ts';
import { labelText } from '../wire/name.ts';
import { Writer } from '../wire/writer.ts';

const bytes = (minLength: number, maxLength = minLength) => fc.uint8Array({ minLength, maxLength });
const counted = (data: Uint8Array) => Uint8Array.of(data.length, ...data);
const joined = (parts: Uint8Array[]) => new Uint8Array(Buffer.concat(parts));

const label = fc.oneof(
  fc.constantFrom('www', 'office', 'example', '*', '0/25'),
  bytes(1, 20).map((any) => labelText(any).toLowerCase()),
);
const name = fc.array(label, { maxLength: 4 }).map((labels) => labels.join('.'));
const wireName = name.map((text) => new Writer().name(text).copy());

const fields: Record<FieldKind, fc.Arbitrary<Uint8Array>> = {
  uint8: bytes(1),
  uint16: bytes(2),
  uint32: bytes(4),
  period: bytes(4),
  ipv4: bytes(4),
  ipv6: bytes(16),
  name: wireName,
  mailbox: wireName,
  tag: fc.stringMatching(/^[a-z0-9]{1,15}$/).map((tag) => counted(Buffer.from(tag))),
  string: bytes(0, 255).map(counted),
  strings: fc.array(bytes(0, 255).map(counted), { minLength: 1, maxLength: 3 }).map(joined),
  text: bytes(0, 40),
  base64: bytes(1, 40),
  'optional-base64': bytes(0, 40),
  hex: bytes(1, 40),
};

const types = [...Array.from({ length: 260 }, (_, code) => code).filter((code) => typeSpec(code)), 300, 65_280];

export const anyRecord: fc.Arbitrary<ResourceRecord> = fc.constantFrom(...types).chain((type) => {
  const kinds = Object.values(typeSpec(type)?.fields ?? { data: 'text' as const });
  const data = fc.tuple(...kinds.map((kind) => fields[kind])).map(joined);
  const parts = {
    name,
    type: fc.constant(type),
    class: fc.constant(RecordClass.IN),
    ttlSeconds: fc.nat(0xff_ff_ff_ff),
    data,
  };
  return fc.record(parts);
});

const section = fc.array(anyRecord, { maxLength: 4 });

export const anyMessage = fc
  .record({
    id: fc.nat(0xff_ff),
    opcode: fc.nat(15),
    flags: fc.nat(0xff_ff).map((word) => word & 0x87_b0),
    rcode: fc.nat(15),
    questions: fc.array(fc.record({ name, type: fc.nat(0xff_ff), class: fc.nat(0xff_ff) }), { maxLength: 2 }),
    answers: section,
    authorities: section,
    additionals: section,
    edns: fc.option(fc.record({ udpBytes: fc.nat(0xff_ff), version: fc.nat(255), dnssecOk: fc.boolean() }), {
      nil: undefined,
    }),
  })
  .map(createMessage);

/** Good messages with a few bytes changed and perhaps the end cut off, which gets further into a parser than noise does. */
export function damaged(messages: fc.Arbitrary<Uint8Array>): fc.Arbitrary<Uint8Array> {
  const edits = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 0xc0, 254, 255))), {
    maxLength: 3,
  });
  return fc.tuple(messages, edits, fc.option(fc.nat(), { freq: 2 })).map(([original, changes, cut]) => {
    const copy = new Uint8Array(original);
    for (const [at, value] of changes) copy[at % copy.length] = value;
    return cut === null || cut % 2 === 0 ? copy : copy.subarray(0, cut % copy.length);
  });
}
