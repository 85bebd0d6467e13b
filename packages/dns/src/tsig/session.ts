import { createHmac, type Hmac, timingSafeEqual } from 'node:crypto';
import { RecordClass } from '../record.ts';
import type { ReceivedMessage } from '../wire/decode.ts';
import { wireLength } from '../wire/name.ts';
import { Reader } from '../wire/reader.ts';
import { Writer } from '../wire/writer.ts';
import type { TsigKey } from './key.ts';
import { appendSignature, asSigned, type Signature, TsigError, writeTime } from './signature.ts';

/** RFC 8945 §5.3.1 */
const MAX_UNSIGNED_RUN = 99;
/** The fixed fields, the longest MAC and a time as other data. */
const MAX_FIELD_BYTES = 26 + 64 + 6;

export type Verdict = 'ok' | 'unsigned' | 'bad-key' | 'bad-length' | 'bad-signature' | 'bad-time' | 'truncated';

/**
 * One signed exchange, from either end: a request, then one reply or the many of a transfer. Each
 * MAC covers the one before it (RFC 8945 §4.3.1), so messages pass through here in their order.
 */
export class TsigSession {
  readonly key: TsigKey;
  #hmac: Hmac;
  #lastMac: Uint8Array | undefined;
  #signedCount = 0;
  #unsignedRun = 0;

  constructor(key: TsigKey) {
    this.key = key;
    this.#hmac = createHmac(key.hash, key.secret);
  }

  /** The most that signing adds to a message. */
  get overheadBytes(): number {
    return wireLength(this.key.name) + wireLength(this.key.algorithmName) + MAX_FIELD_BYTES;
  }

  #digest(message: Uint8Array, signature: Omit<Signature, 'mac'>): Uint8Array {
    // §5.3.1: after the first reply, only the timers are covered.
    const timersOnly = this.#signedCount > 1;
    const variables = new Writer();
    if (!timersOnly) variables.name(signature.keyName).uint16(RecordClass.ANY).uint32(0).name(signature.algorithmName);
    writeTime(variables, signature.signedAtSeconds).uint16(signature.fudgeSeconds);
    if (!timersOnly) variables.uint16(signature.error).uint16(signature.other.length).bytes(signature.other);
    return this.#hmac.update(message).update(variables.view()).digest();
  }

  #chain(mac: Uint8Array): void {
    this.#hmac = createHmac(this.key.hash, this.key.secret).update(new Writer().uint16(mac.length).bytes(mac).view());
    this.#lastMac = mac;
    this.#signedCount++;
    this.#unsignedRun = 0;
  }

  /** A session at the same signature, which can fail without harm to this one. */
  fork(): TsigSession {
    const fork = new TsigSession(this.key);
    if (this.#lastMac) fork.#chain(this.#lastMac);
    fork.#signedCount = this.#signedCount;
    return fork;
  }

  sign(message: Uint8Array, now: number, overrides: Partial<Signature> = {}): Uint8Array {
    const fields = {
      keyName: this.key.name,
      algorithmName: this.key.algorithmName,
      signedAtSeconds: Math.floor(now / 1000),
      fudgeSeconds: this.key.fudgeSeconds,
      originalId: new Reader(message).uint16(),
      error: TsigError.NONE,
      other: new Uint8Array(0),
      ...overrides,
    };
    const mac = this.#digest(message, fields);
    this.#chain(mac);
    return appendSignature(message, { ...fields, mac });
  }

  /** §5.2, in its order: the key, the MAC, the time, the MAC's length. */
  verify({ signed }: ReceivedMessage, now: number): Verdict {
    if (signed === undefined) return 'unsigned';
    const { signature } = signed;
    if (signature.keyName !== this.key.name || signature.algorithmName !== this.key.algorithmName) return 'bad-key';

    const { mac } = signature;
    const expected = this.#digest(asSigned(signed.bytes, signature), signature);
    this.#chain(mac);
    if (mac.length > expected.length || mac.length < Math.max(10, expected.length / 2)) return 'bad-length';
    if (!timingSafeEqual(mac, expected.subarray(0, mac.length))) return 'bad-signature';
    if (Math.abs(Math.floor(now / 1000) - signature.signedAtSeconds) > signature.fudgeSeconds) return 'bad-time';
    return mac.length < expected.length ? 'truncated' : 'ok';
  }

  /** §5.3.1: inside a transfer, an unsigned message is covered by the next signature. False where none may stand. */
  passUnsigned(message: Uint8Array): boolean {
    this.#hmac.update(message);
    return this.#signedCount > 1 && ++this.#unsignedRun <= MAX_UNSIGNED_RUN;
  }
}
