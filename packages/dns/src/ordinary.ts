/** Ordinary questions and their answers, through dns-packet. Our own codec fills in where it would lose something. */
import { randomInt } from 'node:crypto';
import { addressBytes, formatAddress } from '@leasehold/net';
import dnsPacket from 'dns-packet';
import { parsed } from './malformed.ts';
import { quote } from './rdata/fields.ts';
import { parseName } from './rdata/name-text.ts';
import { formatData } from './rdata/text.ts';
import { typeName } from './rdata/types.ts';
import { readData } from './rdata/wire.ts';
import { RecordClass, RecordType, rcodeName } from './record.ts';
import { decodeMessage } from './wire/decode.ts';
import { encodeMessage } from './wire/encode.ts';
import { Flag, HEADER_BYTES, type Message, Opcode, queryMessage } from './wire/message.ts';
import { labelText } from './wire/name.ts';
import { Reader } from './wire/reader.ts';
import { Writer } from './wire/writer.ts';

export interface AnswerRecord {
  /** In lower case, with no final dot, as a served record's is. The root is ".". */
  readonly name: string;
  readonly type: string;
  readonly ttlSeconds: number;
  /** As in a zone file. */
  readonly data: string;
}

export interface OrdinaryAnswer {
  readonly rcode: string;
  readonly answers: AnswerRecord[];
  readonly authorities: AnswerRecord[];
}

interface PartCodec<Value> {
  readonly decode: ((message: Buffer, offset: number) => Value) & { readonly bytes: number };
}

/** The codecs of a message's parts, which dns-packet exports and its type declarations leave out. */
const parts = dnsPacket as unknown as {
  readonly name: PartCodec<string>;
  readonly question: PartCodec<unknown>;
  record<Data>(type: string): PartCodec<Data>;
};

/** Writes an ordinary query with dns-packet, and anything else, such as an UPDATE, with our codec. TSIG signs either. */
export function encodeRequest(message: Message): Uint8Array {
  const { id, opcode, flags, questions, answers, authorities, additionals, edns } = message;
  const [question] = questions;
  const isOneQuestion = questions.length === 1 && answers.length + authorities.length + additionals.length === 0;
  if (opcode !== Opcode.QUERY || !isOneQuestion || question?.class !== RecordClass.IN) return encodeMessage(message);

  // dns-packet has no escapes, so each escaped byte goes in as a stand-in, and is put right afterwards.
  const plain = question.name.replaceAll(/\\\d{3}/g, '_');
  const opt: dnsPacket.OptAnswer | undefined = edns && {
    name: '.',
    type: 'OPT',
    udpPayloadSize: edns.udpBytes,
    extendedRcode: 0,
    ednsVersion: edns.version,
    flags: edns.dnssecOk ? dnsPacket.DNSSEC_OK : 0,
    flag_do: edns.dnssecOk,
    options: [],
  };
  const bytes = dnsPacket.encode({
    type: 'query',
    id,
    flags,
    questions: [{ name: `${plain}.`, type: `UNKNOWN_${question.type}` as dnsPacket.RecordType }],
    additionals: opt ? [opt] : [],
  });
  if (plain !== question.name) bytes.set(new Writer().name(question.name).view(), HEADER_BYTES);
  return bytes;
}

/** Gives a query that asks for recursion. Throws a `RangeError` that says what is wrong with the name or the type. */
export function encodeQuestion(name: string, type: number): Uint8Array {
  const full = parsed(() => parseName(name === '' ? '.' : name, { zone: '' }));
  if (!full.ok) throw new RangeError(full.reason);
  if (!Number.isInteger(type) || type < 0 || type > 0xff_ff) throw new RangeError(`${type} is not a record type`);
  return encodeRequest(queryMessage(full.value, type, { id: randomInt(0x1_00_00), flags: Flag.RD }));
}

/** dns-packet reads each label with `toString`, as UTF-8, which loses stray bytes and dots. This copy escapes them. */
function withEscapedLabels(bytes: Uint8Array): Buffer {
  const toString = (_encoding: string, start: number, end: number): string =>
    labelText(bytes, start, end).toLowerCase();
  return Object.assign(Buffer.from(bytes), { toString });
}

function absolute(name: string): string {
  return name === '.' ? name : `${name}.`;
}

type DataReader = (type: string, message: Buffer, lengthAt: number) => string;

function reading<Data>(format: (data: Data) => string): DataReader {
  return (type, message, lengthAt) => format(parts.record<Data>(type).decode(message, lengthAt));
}

/** The types that dns-packet reads without loss, whatever their data. */
const dataReaders = new Map<number, DataReader>([
  [RecordType.A, reading<string>((address) => address)],
  [RecordType.AAAA, reading<string>((address) => formatAddress(addressBytes(address)))],
  [RecordType.NS, reading(absolute)],
  [RecordType.CNAME, reading(absolute)],
  [RecordType.DNAME, reading(absolute)],
  [RecordType.PTR, reading(absolute)],
  [RecordType.TXT, reading<Buffer[]>((strings) => strings.map(quote).join(' '))],
  [RecordType.MX, reading<dnsPacket.MxData>((mx) => `${mx.preference} ${absolute(mx.exchange)}`)],
  [RecordType.SRV, reading<dnsPacket.SrvData>((to) => `${to.priority} ${to.weight} ${to.port} ${absolute(to.target)}`)],
  [
    RecordType.SOA,
    reading<dnsPacket.SoaData>(({ mname, rname, serial, refresh, retry, expire, minimum }) =>
      [absolute(mname), absolute(rname), serial, refresh, retry, expire, minimum].join(' '),
    ),
  ],
]);

/** Steps by RDLENGTH, which dns-packet does not, so that one odd record cannot spoil the next. */
function readRecord(message: Buffer, reader: Reader): AnswerRecord {
  const name = parts.name.decode(message, reader.offset);
  reader.offset += parts.name.decode.bytes;
  const code = reader.uint16();
  reader.uint16();
  const ttlSeconds = reader.uint32();
  const lengthAt = reader.offset;
  const length = reader.uint16();
  const end = reader.offset + length;

  const type = typeName(code);
  const data =
    length === 0
      ? '\\# 0'
      : (dataReaders.get(code)?.(type, message, lengthAt) ??
        formatData({ type: code, data: readData(reader, code, length) }));
  reader.offset = end;
  return { name, type, ttlSeconds, data };
}

/** Throws for bytes that are not a DNS message. dns-packet checks too little, so our own decoder judges that. */
export function readAnswer(bytes: Uint8Array): OrdinaryAnswer {
  const checked = decodeMessage(bytes);
  if (!checked.ok) throw new Error(`The answer cannot be read: ${checked.reason}`);
  const { rcode, questions, answers, authorities } = checked.value;

  const message = withEscapedLabels(bytes);
  const reader = new Reader(bytes, HEADER_BYTES);
  for (let left = questions.length; left > 0; left--) {
    parts.question.decode(message, reader.offset);
    reader.offset += parts.question.decode.bytes;
  }
  const section = (length: number): AnswerRecord[] => Array.from({ length }, () => readRecord(message, reader));
  return { rcode: rcodeName(rcode), answers: section(answers.length), authorities: section(authorities.length) };
}
