import {
  AnswerCache,
  EDNS_UDP_BYTES,
  Flag,
  type ForwardedQuery,
  hasFlag,
  type Message,
  queryKey,
  queryMessage,
  Rcode,
  rcodeName,
} from '@leasehold/dns';
import type { EngineContext } from '../context.ts';
import type { Reply } from './types.ts';
import { Upstreams } from './upstreams.ts';

const WAITS_MS = [700, 1300];
/** The most questions that may be open at once, since each holds a socket. */
const MAX_QUESTIONS = 500;
const MAX_WAITING_CLIENTS = 5000;

type Answered = (answer: Message | undefined) => void;

/** Asks the configured forwarders about names that are not ours. */
export class Forwarder {
  readonly #context: Omit<EngineContext, 'journal'>;
  readonly #upstreams: Upstreams;
  readonly #cache = new AnswerCache();
  readonly #waiting = new Map<string, Answered[]>();
  #waitingClients = 0;
  #isFailing = false;

  constructor(servers: readonly string[], context: Omit<EngineContext, 'journal'>) {
    this.#context = context;
    this.#upstreams = new Upstreams(servers, WAITS_MS, context.now);
  }

  get servers(): readonly string[] {
    return this.#upstreams.servers;
  }

  /** `answered` is called once, at once when the answer is cached, and with nothing on failure. */
  resolve(query: ForwardedQuery, answered: Answered): void {
    const { count, now } = this.#context;
    const key = queryKey(query);
    const cached = this.#cache.get(key, now());
    if (cached) {
      count('dns.forward.cached');
      return answered(cached);
    }

    // Identical questions share one query. That also ends a loop of forwarders and blunts a birthday attack (RFC 5452
    // §5).
    const others = this.#waiting.get(key);
    if (this.#waitingClients >= MAX_WAITING_CLIENTS || (others === undefined && this.#waiting.size >= MAX_QUESTIONS)) {
      count('dns.forward.overloaded');
      return answered(undefined);
    }
    this.#waitingClients++;
    if (others) {
      others.push(answered);
    } else {
      this.#waiting.set(key, [answered]);
      void this.#fetch(key, query);
    }
  }

  async #fetch(key: string, query: ForwardedQuery): Promise<void> {
    const { count, log, now } = this.#context;
    let wasHeard = false;
    const reply = await this.#upstreams.first((server) => this.#ask(server, query, () => (wasHeard = true)));
    if (!reply.ok) count('dns.forward.failed');
    if (!reply.ok && !wasHeard && !this.#isFailing)
      log('warn', 'dns.forwarders-failing', `No forwarder answers: ${reply.error}`);
    if (wasHeard && this.#isFailing) log('info', 'dns.forwarders-back', 'A forwarder answers again');
    this.#isFailing = !wasHeard;

    const answer = reply.ok ? this.#cache.put(key, reply.message, now()) : undefined;
    const clients = this.#waiting.get(key) ?? [];
    this.#waiting.delete(key);
    this.#waitingClients -= clients.length;
    for (const answered of clients) answered(answer);
  }

  async #ask(server: string, query: ForwardedQuery, onHeard: () => void): Promise<Reply<{ message: Message }>> {
    const flags = Flag.RD | Flag.AD | (query.checkingDisabled ? Flag.CD : 0);
    const edns = { udpBytes: EDNS_UDP_BYTES, version: 0, dnssecOk: query.dnssecOk };
    let result = await this.#upstreams.ask(server, queryMessage(query.name, query.type, { flags, edns }));
    // RFC 6891 §7: a server that predates EDNS answers FORMERR, so it is asked again without.
    if (result.kind === 'reply' && result.message.rcode === Rcode.FORMERR && result.message.edns === undefined) {
      result = await this.#upstreams.ask(server, queryMessage(query.name, query.type, { flags }));
    }
    if (result.kind === 'failure') return { ok: false, error: result.detail };

    onHeard();
    const { message } = result;
    if (message.rcode !== Rcode.NOERROR && message.rcode !== Rcode.NXDOMAIN) {
      return { ok: false, error: `answered ${rcodeName(message.rcode)}` };
    }
    // A referral counts as a failure, since a client would take it for "no such record".
    const isReferral =
      message.rcode === Rcode.NOERROR && message.answers.length === 0 && !hasFlag(message, Flag.RA | Flag.AA);
    return isReferral ? { ok: false, error: 'does not resolve names for us' } : { ok: true, message };
  }

  close(): void {
    this.#upstreams.close();
    // Closing makes the open questions fail, which must not be logged as a failure of the servers.
    this.#isFailing = true;
  }
}
