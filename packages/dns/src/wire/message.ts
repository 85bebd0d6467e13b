import { Rcode, RecordClass, RecordType, type ResourceRecord } from '../record.ts';
import type { Update } from '../update.ts';

export const HEADER_BYTES = 12;
/** RFC 1035 §4.2.1: the limit over UDP without EDNS. */
export const PLAIN_UDP_BYTES = 512;
/** The most that crosses any IPv6 path unfragmented. */
export const EDNS_UDP_BYTES = 1232;
export const MAX_MESSAGE_BYTES = 65_535;

export const Opcode = { QUERY: 0, NOTIFY: 4, UPDATE: 5 } as const;

/** The header's flags, at their places in its second word. */
export const Flag = { QR: 0x80_00, AA: 0x4_00, TC: 0x2_00, RD: 0x1_00, RA: 0x80, AD: 0x20, CD: 0x10 } as const;

export interface Question {
  /** With the sender's capitals, which a reply must give back. */
  readonly name: string;
  readonly type: number;
  readonly class: number;
}

/** RFC 6891 §6.1. Options are checked for their framing, and ignored. */
export interface Edns {
  readonly udpBytes: number;
  readonly version: number;
  readonly dnssecOk: boolean;
}

export interface Header {
  readonly id: number;
  readonly opcode: number;
  readonly flags: number;
  /** With the upper bits from EDNS. */
  readonly rcode: number;
}

export interface Message extends Header {
  readonly questions: readonly Question[];
  readonly answers: readonly ResourceRecord[];
  readonly authorities: readonly ResourceRecord[];
  /** Without the OPT and TSIG records. */
  readonly additionals: readonly ResourceRecord[];
  readonly edns: Edns | undefined;
}

export function hasFlag(header: Header, flag: number): boolean {
  return (header.flags & flag) !== 0;
}

export function createMessage(parts: Partial<Message>): Message {
  return {
    id: parts.id ?? 0,
    opcode: parts.opcode ?? Opcode.QUERY,
    flags: parts.flags ?? 0,
    rcode: parts.rcode ?? Rcode.NOERROR,
    questions: parts.questions ?? [],
    answers: parts.answers ?? [],
    authorities: parts.authorities ?? [],
    additionals: parts.additionals ?? [],
    edns: parts.edns,
  };
}

export function queryMessage(name: string, type: number, parts: Partial<Message> = {}): Message {
  return createMessage({ questions: [{ name, type, class: RecordClass.IN }], ...parts });
}

/** RFC 2136 §2: an UPDATE puts the four sections to its own uses. */
export function updateMessage({ zone, prerequisites, changes }: Update): Message {
  return queryMessage(zone, RecordType.SOA, { opcode: Opcode.UPDATE, answers: prerequisites, authorities: changes });
}

/** RFC 1996 §3.7 */
export function notifyMessage(soa: ResourceRecord): Message {
  return queryMessage(soa.name, RecordType.SOA, { opcode: Opcode.NOTIFY, flags: Flag.AA, answers: [soa] });
}

/** RFC 5452 §9.1. Some replies leave the question out: an error, an UPDATE's, the later ones of a transfer. */
export function isReplyTo(request: Message, reply: Message): boolean {
  if (!hasFlag(reply, Flag.QR) || reply.id !== request.id || reply.opcode !== request.opcode) return false;
  const [asked] = request.questions;
  const [echoed] = reply.questions;
  if (asked === undefined || echoed === undefined) {
    const isAnswer = reply.rcode === Rcode.NOERROR || reply.rcode === Rcode.NXDOMAIN;
    return !isAnswer || request.opcode !== Opcode.QUERY || asked?.type === RecordType.AXFR;
  }
  return (
    echoed.type === asked.type && echoed.class === asked.class && echoed.name.toLowerCase() === asked.name.toLowerCase()
  );
}
