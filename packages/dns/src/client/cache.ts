import { ofType, Rcode, RecordType, type ResourceRecord } from '../record.ts';
import type { ForwardedQuery } from '../server/outcome.ts';
import { createMessage, type Message } from '../wire/message.ts';
import { negativeTtlSeconds } from '../zone/soa.ts';

const MAX_TTL_SECONDS = 86_400;
/** RFC 2308 §5 */
const MAX_NEGATIVE_TTL_SECONDS = 3600;
/** About what an entry or a record takes in memory beyond its name and data. */
const OVERHEAD_BYTES = 300;
const DEFAULT_MAX_BYTES = 16 * 1024 * 1024;

interface Entry {
  readonly answer: Message;
  readonly storedAt: number;
  readonly expiresAt: number;
  readonly bytes: number;
}

export function queryKey({ name, type, dnssecOk, checkingDisabled }: ForwardedQuery): string {
  return `${name} ${type} ${Number(dnssecOk)}${Number(checkingDisabled)}`;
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
 * name. The least recently used goes first.
 */
export class AnswerCache {
  readonly #entries = new Map<string, Entry>();
  readonly #maxBytes: number;
  #bytes = 0;

  constructor(maxBytes = DEFAULT_MAX_BYTES) {
    this.#maxBytes = maxBytes;
  }

  /** With its TTLs counted down. */
  get(key: string, now: number): Message | undefined {
    const entry = this.#take(key);
    if (entry === undefined || now >= entry.expiresAt || now < entry.storedAt) return undefined;
    this.#keep(key, entry);
    const ageSeconds = Math.floor((now - entry.storedAt) / 1000);
    return withTtls(entry.answer, (record) => record.ttlSeconds - ageSeconds);
  }

  /** Keeps the reply if it may be kept, and gives it as clients should see it. */
  put(key: string, reply: Message, now: number): Message {
    const answer = withTtls(reply, cappedTtl);
    const records = [...answer.answers, ...answer.authorities];
    const ttlSeconds = records.reduce((lowest, record) => Math.min(lowest, record.ttlSeconds), MAX_TTL_SECONDS);
    // RFC 2308 §5: without an SOA, nothing says how long a "no" holds.
    const isNegative = answer.rcode !== Rcode.NOERROR || answer.answers.length === 0;
    if (ttlSeconds === 0 || (isNegative && ofType(answer.authorities, RecordType.SOA).length === 0)) return answer;

    const bytes = records.reduce(
      (sum, { name, data }) => sum + OVERHEAD_BYTES + name.length + data.length,
      OVERHEAD_BYTES,
    );
    this.#take(key);
    this.#keep(key, { answer, storedAt: now, expiresAt: now + ttlSeconds * 1000, bytes });
    if (this.#bytes > this.#maxBytes) this.#evict();
    return answer;
  }

  #evict(): void {
    for (const oldest of this.#entries.keys()) {
      if (this.#bytes <= this.#maxBytes * 0.95) return;
      this.#take(oldest);
    }
  }

  #take(key: string): Entry | undefined {
    const entry = this.#entries.get(key);
    this.#entries.delete(key);
    this.#bytes -= entry?.bytes ?? 0;
    return entry;
  }

  #keep(key: string, entry: Entry): void {
    this.#entries.set(key, entry);
    this.#bytes += entry.bytes;
  }
}
