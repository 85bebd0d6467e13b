import { Malformed, type Parsed, parsed } from '../malformed.ts';
import { readData } from '../rdata/wire.ts';
import { RecordClass, RecordType, type ResourceRecord } from '../record.ts';
import { readSignature, type Signature } from '../tsig/signature.ts';
import { type Edns, HEADER_BYTES, type Header, type Message, type Question } from './message.ts';
import { Reader } from './reader.ts';

export interface ReceivedMessage extends Message {
  /** A signature covers the bytes as they came, up to the offset of its own record. */
  readonly signed: { readonly signature: Signature; readonly bytes: Uint8Array } | undefined;
}

function readHeader(reader: Reader): Header {
  const id = reader.uint16();
  const word = reader.uint16();
  return { id, opcode: (word >>> 11) & 15, flags: word & 0x87_b0, rcode: word & 15 };
}

/** Enough to answer FORMERR when the rest cannot be read. */
export function decodeHeader(bytes: Uint8Array): Header | undefined {
  return bytes.length < HEADER_BYTES ? undefined : readHeader(new Reader(bytes));
}

function readRecord(reader: Reader): ResourceRecord {
  const name = reader.name();
  const type = reader.uint16();
  const recordClass = reader.uint16();
  const ttlSeconds = reader.uint32();
  const length = reader.uint16();
  // RFC 2136 §2.4: prerequisites and deletions may have no data, whatever their type.
  const dataless = length === 0 && (recordClass === RecordClass.ANY || recordClass === RecordClass.NONE);
  const data = dataless ? reader.bytes(0) : readData(reader, type, length);
  return { name, type, class: recordClass, ttlSeconds, data };
}

function readSection(reader: Reader, count: number): ResourceRecord[] {
  const records: ResourceRecord[] = [];
  while (records.length < count) {
    const record = readRecord(reader);
    if (record.type === RecordType.OPT || record.type === RecordType.TSIG) {
      throw new Malformed('an OPT or TSIG record is outside the additional section');
    }
    records.push(record);
  }
  return records;
}

function readEdns(opt: ResourceRecord): Edns {
  if (opt.name !== '') throw new Malformed('the OPT record is not at the root');
  const options = new Reader(opt.data);
  while (options.remaining > 0) {
    options.uint16();
    options.bytes(options.uint16());
  }
  return { udpBytes: opt.class, version: (opt.ttlSeconds >>> 16) & 255, dnssecOk: (opt.ttlSeconds & 0x80_00) !== 0 };
}

function readMessage(bytes: Uint8Array): ReceivedMessage {
  const reader = new Reader(bytes);
  const { id, opcode, flags, rcode } = readHeader(reader);
  const questionCount = reader.uint16();
  const answerCount = reader.uint16();
  const authorityCount = reader.uint16();
  const additionalCount = reader.uint16();

  const questions: Question[] = [];
  while (questions.length < questionCount) {
    questions.push({ name: reader.spelledName(), type: reader.uint16(), class: reader.uint16() });
  }
  const answers = readSection(reader, answerCount);
  const authorities = readSection(reader, authorityCount);

  const additionals: ResourceRecord[] = [];
  let opt: ResourceRecord | undefined;
  let signed: ReceivedMessage['signed'];
  for (let left = additionalCount; left > 0; left--) {
    const start = reader.offset;
    const record = readRecord(reader);
    if (record.type === RecordType.TSIG) {
      // RFC 8945 §5.2
      if (left > 1) throw new Malformed('the TSIG record is not the last');
      signed = { signature: readSignature(record), bytes: bytes.subarray(0, start) };
    } else if (record.type === RecordType.OPT) {
      // RFC 6891 §6.1.1
      if (opt !== undefined) throw new Malformed('there are two OPT records');
      opt = record;
    } else {
      additionals.push(record);
    }
  }

  const fullRcode = ((opt?.ttlSeconds ?? 0) >>> 24) * 16 + rcode;
  const edns = opt && readEdns(opt);
  return { id, opcode, flags, rcode: fullRcode, questions, answers, authorities, additionals, edns, signed };
}

/** Never throws. Bytes after the last record are ignored. */
export function decodeMessage(bytes: Uint8Array): Parsed<ReceivedMessage> {
  return parsed(() => readMessage(bytes));
}
