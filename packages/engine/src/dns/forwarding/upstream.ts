import { type ForwarderStatus, isoTime, parseForwarder } from '@leasehold/contract';
import { EDNS_UDP_BYTES, Flag, type ForwardedQuery, failure, type Message, queryMessage, Rcode } from '@leasehold/dns';
import type { Exchange, Heard, Link } from './link.ts';
import { StreamLink } from './stream-link.ts';
import { UdpLink } from './udp-link.ts';

/** A silent server goes to the back for this long, unless it is heard from sooner. */
const DEMOTED_MS = 30_000;
/** Meanwhile it is given a question this often. */
const RETRY_EVERY_MS = 1000;
/** After this long with no question, a failing server is asked one of our own. */
const RECHECK_MS = 3000;
/** A server that has refused or failed this many questions in a row is of no use, though it is not silent. */
const MOST_DECLINED = 5;
const NEWEST_SHARE = 0.125;

export type Result = Exclude<Heard, { kind: 'truncated' }>;

/** One server that questions are sent on to, and its health. */
export class Upstream {
  readonly address: string;
  readonly #stream: Link;
  /** Undefined for a server that is asked over TLS. */
  readonly #udp: Link | undefined;
  #heardAt = Number.NEGATIVE_INFINITY;
  #failedAt = Number.NEGATIVE_INFINITY;
  #askedAt = Number.NEGATIVE_INFINITY;
  #queries = 0;
  #failures = 0;
  #declinedInARow = 0;
  /** When the present silence was first noted, and whether a question that was sent after that has met it too. */
  #silence: { readonly since: number; isConfirmed: boolean } | undefined;
  #roundTripMs: number | undefined;
  lastError: string | undefined;

  /** `address` is already validated. */
  constructor(address: string) {
    const server = parseForwarder(address);
    if (server === undefined) throw new TypeError(`"${address}" was used without being validated`);
    this.address = address;
    this.#stream = new StreamLink(server);
    this.#udp = server.tlsName === undefined ? new UdpLink(server) : undefined;
  }

  /** One name that it does not answer may be that name's fault, so it takes a second question to say this. */
  get isSilent(): boolean {
    return this.#silence?.isConfirmed ?? false;
  }

  get isFailing(): boolean {
    return this.isSilent || this.#declinedInARow >= MOST_DECLINED;
  }

  get isDueForRecheck(): boolean {
    return (this.#silence !== undefined || this.isFailing) && performance.now() - this.#askedAt >= RECHECK_MS;
  }

  /** Only silence demotes. A server that fails some names may well know the others. */
  get isDemoted(): boolean {
    return this.#silence !== undefined && performance.now() - this.#failedAt < DEMOTED_MS;
  }

  get isDueForRetry(): boolean {
    return performance.now() - this.#askedAt >= RETRY_EVERY_MS;
  }

  /** A question that was sent at that time has had no answer. That is the server's failure only if no other has either. */
  noteSilence(since: number, detail: string, isCertain = false): void {
    this.#failures++;
    if (this.#heardAt >= since) return;
    this.#failedAt = performance.now();
    this.#silence ??= { since: this.#failedAt, isConfirmed: false };
    this.#silence.isConfirmed ||= isCertain || since >= this.#silence.since;
    this.lastError = detail;
  }

  /** `problem` says what was wrong with a reply. Without one, it was of use. */
  noteVerdict(problem?: string): void {
    this.#declinedInARow = problem === undefined ? 0 : this.#declinedInARow + 1;
    if (problem !== undefined) this.lastError = `${problem} (the last ${this.#declinedInARow} questions all failed)`;
  }

  /** Goes on over TCP when the reply is truncated, and without EDNS when the server lacks it. */
  ask({ name, type, dnssecOk, checkingDisabled }: ForwardedQuery, done: (result: Result) => void): Exchange {
    const flags = Flag.RD | Flag.AD | (checkingDisabled ? Flag.CD : 0);
    const sentAt = performance.now();
    let exchange: Exchange;

    const send = (link: Link, message: Message): void => {
      exchange = link.ask(message, (heard) => {
        if (heard.kind === 'failure') {
          this.noteSilence(sentAt, heard.detail, true);
          return done(heard);
        }
        this.#noteReply(sentAt);
        if (heard.kind === 'truncated') {
          return link === this.#stream
            ? done(failure('error', 'truncated a reply over TCP'))
            : send(this.#stream, message);
        }
        // RFC 6891 §7: a server that predates EDNS answers FORMERR, so it is asked again without.
        const lacksEdns = message.edns && heard.message.rcode === Rcode.FORMERR && heard.message.edns === undefined;
        return lacksEdns ? send(link, { ...message, edns: undefined }) : done(heard);
      });
    };

    this.#queries++;
    this.#askedAt = sentAt;
    send(
      this.#udp ?? this.#stream,
      queryMessage(name, type, { flags, edns: { udpBytes: EDNS_UDP_BYTES, version: 0, dnssecOk } }),
    );
    return { resend: () => exchange.resend(), cancel: (isOverdue) => exchange.cancel(isOverdue) };
  }

  status(domains: string[], now: number): ForwarderStatus {
    const wasHeard = this.#roundTripMs !== undefined;
    return {
      address: this.address,
      domains,
      health: this.isFailing ? 'failing' : wasHeard ? 'ok' : 'untried',
      queries: this.#queries,
      failures: this.#failures,
      roundTripMs: this.#roundTripMs === undefined ? null : Math.round(this.#roundTripMs * 10) / 10,
      lastError: this.isFailing ? `${this.address} ${this.lastError}` : null,
      lastSuccess: wasHeard ? isoTime(now - (performance.now() - this.#heardAt)) : null,
    };
  }

  close(): void {
    this.#udp?.close();
    this.#stream.close();
  }

  #noteReply(sentAt: number): void {
    this.#heardAt = performance.now();
    this.#silence = undefined;
    const tookMs = this.#heardAt - sentAt;
    this.#roundTripMs = (this.#roundTripMs ?? tookMs) * (1 - NEWEST_SHARE) + tookMs * NEWEST_SHARE;
  }
}
