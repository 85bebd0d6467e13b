import { ofType, Rcode, RecordType, type ResourceRecord } from '../record.ts';
import type { ForwardedQuery } from '../server/outcome.ts';
import { decodeMessage } from '../wire/decode.ts';
import { encodeMessage } from '../wire/encode.ts';
import { createMessage, type Message } from '../wire/message.ts';
import { negativeTtlSeconds } from '../zone/soa.ts';

const MAX_TTL_SECONDS = 86_400;
/** RFC 2308 §5 */
const MAX_NEGATIVE_TTL_SECONDS = 3600;
/** About what an entry or a record takes in memory beyond its name and data. */
const OVERHEAD_BYTES = 400;
/** RFC 8767 §4 and §5: how long an expired answer is kept, and the TTL with which it is given. */
const MAX_STALE_MS = 86_400_000;
const STALE_TTL_SECONDS = 30;
const DEFAULT_MAX_BYTES = 16 * 1024 * 1024;

interface Entry {
  /** The answer's bytes as text. Most are never asked for again, and one string costs the collector far less than records. */
  readonly wire: string;
  readonly storedAt: number;
  readonly expiresAt: number;
  readonly server: string;
  readonly bytes: number;
  /** Whether it has been asked for since the last eviction passed it. */
  isUsed: boolean;
  /** The answer as it is given throughout one second of its life. */
  aged: { readonly ageSeconds: number; readonly cached: Cached } | undefined;
}

export interface Keeping {
  /** A limit on its TTLs. */
  readonly mostSeconds?: number | undefined;
  /** It is kept only for a time when no server answers. */
  readonly isStale?: boolean | undefined;
}

export interface Cached {
  readonly answer: Message;
  /** The server that gave it. */
  readonly server: string;
  readonly isStale: boolean;
}

export function queryKey({ name, type, dnssecOk, checkingDisabled, route }: ForwardedQuery): string {
  return `${name} ${type} ${Number(dnssecOk)}${Number(checkingDisabled)}${route.id}`;
}

function withTtls(message: Message, ttlOf: (record: ResourceRecord, isAuthority: boolean) => number): Message {
  return createMessage({
    flags: message.flags,
    rcode: message.rcode,
    answers: message.answers.map((record) => ({ ...record, ttlSeconds: ttlOf(record, false) })),
    authorities: message.authorities.map((record) => ({ ...record, ttlSeconds: ttlOf(record, true) })),
  });
}

function cappedTtl(record: ResourceRecord, isAuthority: boolean): number {
  // RFC 2181 §8
  if (record.ttlSeconds > 0x7f_ff_ff_ff) return 0;
  if (!isAuthority || record.type !== RecordType.SOA) return Math.min(record.ttlSeconds, MAX_TTL_SECONDS);
  return Math.min(negativeTtlSeconds(record), MAX_NEGATIVE_TTL_SECONDS);
}

/**
 * The forwarders' answers, each kept whole under its question, so that no answer can speak for another
 * name. The oldest that has not been used lately goes first.
 */
export class AnswerCache {
  readonly #entries = new Map<string, Entry>();
  readonly #maxBytes: number;
  #bytes = 0;

  constructor(maxBytes = DEFAULT_MAX_BYTES) {
    this.#maxBytes = maxBytes;
  }

  get size(): { entries: number; bytes: number } {
    return { entries: this.#entries.size, bytes: this.#bytes };
  }

  /** With its TTLs counted down. */
  get(key: string, now: number): Cached | undefined {
    const entry = this.#entries.get(key);
    if (entry === undefined || now >= entry.expiresAt + MAX_STALE_MS) return undefined;
    entry.isUsed = true;
    const isStale = now >= entry.expiresAt || now < entry.storedAt;
    const ageSeconds = Math.floor((now - entry.storedAt) / 1000);
    if (entry.aged?.ageSeconds === ageSeconds) return entry.aged.cached;
    const ttlOf = (record: ResourceRecord): number => (isStale ? STALE_TTL_SECONDS : record.ttlSeconds - ageSeconds);
    const answer = decodeMessage(Buffer.from(entry.wire, 'latin1'));
    if (!answer.ok) return undefined;
    const cached = { answer: withTtls(answer.value, ttlOf), server: entry.server, isStale };
    entry.aged = { ageSeconds, cached };
    return cached;
  }

  clear(): void {
    this.#entries.clear();
    this.#bytes = 0;
  }

  /** Keeps the reply if it may be kept, and gives it as clients should see it. */
  put(
    key: string,
    reply: Message,
    now: number,
    server: string,
    { mostSeconds = MAX_TTL_SECONDS, isStale = false }: Keeping = {},
  ): Message {
    // RFC 8767 §5: whatever is known now takes the place of what was, even if it cannot be kept.
    this.#take(key);
    const answer = withTtls(reply, (record, isAuthority) => Math.min(mostSeconds, cappedTtl(record, isAuthority)));
    const records = [...answer.answers, ...answer.authorities];
    const ttlSeconds = records.reduce((lowest, record) => Math.min(lowest, record.ttlSeconds), MAX_TTL_SECONDS);
    // RFC 2308 §5: without an SOA, nothing says how long a "no" holds.
    const isNegative = answer.rcode !== Rcode.NOERROR || answer.answers.length === 0;
    if (ttlSeconds === 0 || (isNegative && ofType(answer.authorities, RecordType.SOA).length === 0)) return answer;

    const bytes = records.reduce(
      (sum, { name, data }) => sum + OVERHEAD_BYTES + name.length + data.length,
      OVERHEAD_BYTES,
    );
    const { buffer, byteOffset, length } = encodeMessage(answer);
    this.#keep(key, {
      wire: Buffer.from(buffer, byteOffset, length).toString('latin1'),
      server,
      storedAt: now,
      expiresAt: isStale ? now : now + ttlSeconds * 1000,
      bytes,
      isUsed: false,
      aged: undefined,
    });
    if (this.#bytes > this.#maxBytes) this.#evict();
    return answer;
  }

  #evict(): void {
    for (const [key, oldest] of this.#entries) {
      if (this.#bytes <= this.#maxBytes * 0.95) return;
      this.#take(key);
      if (oldest.isUsed) this.#keep(key, { ...oldest, isUsed: false });
    }
  }

  #take(key: string): Entry | undefined {
    const entry = this.#entries.get(key);
    if (entry === undefined) return undefined;
    this.#entries.delete(key);
    this.#bytes -= entry.bytes;
    return entry;
  }

  #keep(key: string, entry: Entry): void {
    this.#entries.set(key, entry);
    this.#bytes += entry.bytes;
  }
}
