import { writeData } from '../rdata/wire.ts';
import { RecordType, type ResourceRecord } from '../record.ts';
import { Flag, type Message } from './message.ts';
import { Writer } from './writer.ts';

function writeRecord(writer: Writer, record: ResourceRecord): void {
  writer.compressedName(record.name).uint16(record.type).uint16(record.class).uint32(record.ttlSeconds).uint16(0);
  const start = writer.length;
  writeData(writer, record);
  writer.setUint16(start - 2, writer.length - start);
}

export function encodeMessage(message: Message): Uint8Array {
  const { questions, answers, authorities, additionals, edns, rcode } = message;
  const writer = new Writer();
  writer.uint16(message.id).uint16(message.flags | (message.opcode << 11) | (rcode & 15));
  writer.uint16(questions.length).uint16(answers.length).uint16(authorities.length);
  writer.uint16(additionals.length + (edns ? 1 : 0));

  for (const question of questions) writer.compressedName(question.name).uint16(question.type).uint16(question.class);
  for (const record of answers) writeRecord(writer, record);
  for (const record of authorities) writeRecord(writer, record);
  for (const record of additionals) writeRecord(writer, record);
  if (edns) {
    // RFC 6891 §6.1.3
    writer.name('').uint16(RecordType.OPT).uint16(edns.udpBytes);
    writer.uint8(rcode >>> 4).uint8(edns.version);
    writer.uint16(edns.dnssecOk ? 0x80_00 : 0).uint16(0);
  }
  return writer.view();
}

/** RFC 2181 §9: what is only helpful goes first and silently. Past that, the client is told to use TCP. */
export function encodeWithin(message: Message, maxBytes: number): Uint8Array {
  const whole = encodeMessage(message);
  if (whole.length <= maxBytes) return whole;

  // RFC 9471 §3.1: a referral is no use without its glue.
  const isReferral = message.answers.length === 0 && message.authorities[0]?.type === RecordType.NS;
  if (message.additionals.length > 0 && !isReferral) return encodeWithin({ ...message, additionals: [] }, maxBytes);
  return encodeMessage({ ...message, flags: message.flags | Flag.TC, answers: [], authorities: [], additionals: [] });
}
