import { randomInt } from 'node:crypto';
import { Rcode, RecordClass, type ResourceRecord, rcodeName } from '../record.ts';
import type { TsigKey } from '../tsig/key.ts';
import { TsigSession } from '../tsig/session.ts';
import { readTime, type Signature, TsigError } from '../tsig/signature.ts';
import { decodeHeader, decodeMessage, type ReceivedMessage } from '../wire/decode.ts';
import { encodeMessage } from '../wire/encode.ts';
import { Flag, hasFlag, isReplyTo, type Message, Opcode } from '../wire/message.ts';
import { Reader } from '../wire/reader.ts';

export interface Failure {
  readonly kind: 'failure';
  /** `unsigned`: an error that the server did not sign, so the cause is not certain. */
  readonly cause: 'unreachable' | 'wrong-key' | 'wrong-clock' | 'unsigned' | 'error';
  /** For an admin. It follows the server's address. */
  readonly detail: string;
}

export type Reading =
  | { readonly kind: 'reply'; readonly message: ReceivedMessage }
  | { readonly kind: 'truncated' }
  /** Not a reply to this request. */
  | { readonly kind: 'stray' }
  /** Not to be believed. A true reply may still come (RFC 8945 §5.4). */
  | { readonly kind: 'suspect'; readonly failure: Failure }
  | Failure;

export function failure(cause: Failure['cause'], detail: string): Failure {
  return { kind: 'failure', cause, detail };
}

function suspect(cause: Failure['cause'], detail: string): Reading {
  return { kind: 'suspect', failure: failure(cause, detail) };
}

function clockFailure(theirSeconds: number | undefined, now: number): Failure {
  const gap = theirSeconds === undefined ? 'too much' : `${Math.abs(theirSeconds - Math.floor(now / 1000))} seconds`;
  return failure('wrong-clock', `has a clock that differs from ours by ${gap}; set both by NTP`);
}

function reportedFailure({ error, keyName, other }: Signature, now: number): Failure {
  if (error === TsigError.BADTIME)
    return clockFailure(other.length === 6 ? readTime(new Reader(other)) : undefined, now);
  if (error === TsigError.BADKEY)
    return failure(
      'wrong-key',
      `does not accept the key ${keyName}; check the key's name and algorithm, and that it is granted the zone`,
    );
  if (error === TsigError.BADSIG)
    return failure('wrong-key', `has another secret for the key ${keyName}; check the key`);
  return failure('error', `rejected the signature with TSIG error ${error}`);
}

/** One sending of a message, with its own id and signature, and the judge of what comes back. */
export class Request {
  readonly bytes: Uint8Array;
  readonly #message: Message;
  readonly #session: TsigSession | undefined;

  constructor(message: Message, key: TsigKey | undefined, now: number, encode = encodeMessage) {
    this.#message = { ...message, id: randomInt(0x1_00_00) };
    this.#session = key && new TsigSession(key);
    const unsigned = encode(this.#message);
    this.bytes = this.#session?.sign(unsigned, now) ?? unsigned;
  }

  get id(): number {
    return this.#message.id;
  }

  /** Over UDP, where a forgery must not spoil the check of the true reply. */
  readDatagram(bytes: Uint8Array, now: number): Reading {
    return this.#read(bytes, now, this.#session?.fork());
  }

  /** Over TCP, where a transfer's messages come in order. */
  readNext(bytes: Uint8Array, now: number): Reading {
    return this.#read(bytes, now, this.#session);
  }

  #read(bytes: Uint8Array, now: number, session: TsigSession | undefined): Reading {
    const header = decodeHeader(bytes);
    if (header?.id !== this.#message.id || !hasFlag(header, Flag.QR)) return { kind: 'stray' };
    // A truncated reply may stop in the middle of a record.
    if (hasFlag(header, Flag.TC)) return { kind: 'truncated' };

    const decoded = decodeMessage(bytes);
    if (!decoded.ok) return suspect('error', `sent a reply that cannot be read: ${decoded.reason}`);
    const message = decoded.value;
    if (!isReplyTo(this.#message, message)) return { kind: 'stray' };
    // Records of the classes that UPDATE uses may have no data, which no reader of an answer expects.
    const isForeign = ({ class: recordClass }: ResourceRecord): boolean => recordClass !== RecordClass.IN;
    if (message.opcode === Opcode.QUERY && (message.answers.some(isForeign) || message.authorities.some(isForeign))) {
      return suspect('error', 'sent records of a class other than IN');
    }
    if (session === undefined) return { kind: 'reply', message };

    if (message.signed === undefined) {
      if (session.passUnsigned(bytes)) return { kind: 'reply', message };
      if (message.rcode === Rcode.NOERROR)
        return suspect('unsigned', 'did not sign its reply; check that it has the key');
      return failure(
        'unsigned',
        `answered ${rcodeName(message.rcode)} without a signature; check the key and the clock`,
      );
    }
    const { signature } = message.signed;
    if (signature.error !== TsigError.NONE) return reportedFailure(signature, now);

    const verdict = session.verify(message, now);
    if (verdict === 'ok') return { kind: 'reply', message };
    if (verdict === 'bad-time') return clockFailure(signature.signedAtSeconds, now);
    return suspect('wrong-key', 'sent a reply whose signature is wrong; check the key');
  }
}
