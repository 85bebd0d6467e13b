import type { Alert, AnswerSource, ForwardingStatus } from '@leasehold/contract';
import {
  AnswerCache,
  type Cached,
  type ForwardedQuery,
  type Message,
  queryKey,
  RecordType,
  type Route,
} from '@leasehold/dns';
import type { EngineContext } from '../../context.ts';
import { RecentFailures } from './failures.ts';
import { Inquiry, type Timing, usualTiming, type Verdict } from './inquiry.ts';
import { LOOP_DETAIL, LoopFinder } from './loops.ts';
import { UpstreamList } from './upstream-list.ts';

/** The most questions that may be open with one set of servers, so that dead ones cannot crowd out the others. */
const MAX_QUESTIONS_OF_A_ROUTE = 500;
const MAX_QUESTIONS = 2000;
const MAX_WAITING_CLIENTS = 5000;
/** When there is no room, a question that has been open for this many steps gives way to a new one. */
const GIVE_WAY_AFTER_STEPS = 0.5;
/** RFC 8767 §5: a client gets an expired answer rather than wait longer than this many steps. */
const STALE_AFTER_STEPS = 1.8;
/** A question that has come again, and is still open after this many steps, may be going round. */
const PROBE_AFTER_STEPS = 0.3;
/** What a stand-in says must not outlast the preferred server's absence for long, since the two may differ. */
const STAND_IN_SECONDS = 10;

export interface Forwarded {
  /** Undefined on failure. */
  readonly answer: Message | undefined;
  readonly source: AnswerSource;
  readonly forwarder: string | null;
  readonly detail: string | null;
}

type Answered = (result: Forwarded) => void;

interface OpenQuestion {
  readonly query: ForwardedQuery;
  readonly clients: Answered[];
  readonly beganAt: number;
  inquiry: Inquiry | undefined;
  /** An expired answer, and whether clients now get it at once. */
  readonly stale: Cached | undefined;
  isLate: boolean;
  staleTimer: NodeJS.Timeout | undefined;
  probeTimer: NodeJS.Timeout | undefined;
}

/** Asks other servers about names that are not ours, and keeps their answers. */
export class Forwarder {
  readonly #context: Pick<EngineContext, 'now' | 'log' | 'count'>;
  readonly #timing: Timing;
  readonly #upstreams = new UpstreamList();
  readonly #loops: LoopFinder;
  readonly #cache = new AnswerCache();
  readonly #failures = new RecentFailures();
  readonly #open = new Map<string, OpenQuestion>();
  readonly #openByRoute = new Map<string, Set<OpenQuestion>>();
  readonly #rechecks = new Set<Inquiry>();
  #waitingClients = 0;

  constructor(context: Pick<EngineContext, 'now' | 'log' | 'count'>, timing = usualTiming) {
    this.#context = context;
    this.#timing = timing;
    this.#loops = new LoopFinder(context.log);
  }

  configure(routes: readonly Route[]): void {
    this.#upstreams.configure(routes);
    this.#loops.forget();
  }

  /** `answered` is called once, and at once when the answer is cached. */
  resolve(query: ForwardedQuery, answered: Answered): void {
    const { count, now } = this.#context;
    const key = queryKey(query);
    const cached = this.#cache.get(key, now());
    if (cached && !cached.isStale) {
      count('dns.forward.cached');
      return answered({ answer: cached.answer, source: 'cache', forwarder: cached.server, detail: null });
    }
    if (this.#loops.hasReturned(query.name)) return answered(this.#withoutAnswer(undefined, 'It is a probe for loops'));
    const failure = this.#failures.get(key);
    if (failure !== undefined) return answered(this.#withoutAnswer(cached, failure));

    // Identical questions share one query, which blunts a birthday attack (RFC 5452 §5) and keeps a loop from growing.
    const open = this.#open.get(key);
    if (open?.isLate) return answered(this.#withoutAnswer(cached, 'No forwarder has answered yet'));
    if (this.#waitingClients >= MAX_WAITING_CLIENTS || (open === undefined && !this.#makeRoom(query.route))) {
      count('dns.forward.overloaded');
      return answered(this.#withoutAnswer(cached, 'Too many questions are waiting for the forwarders'));
    }
    this.#waitingClients++;
    if (open) return this.#join(open, answered);
    this.#begin(key, {
      query,
      clients: [answered],
      beganAt: performance.now(),
      inquiry: undefined,
      stale: cached,
      isLate: false,
      staleTimer: undefined,
      probeTimer: undefined,
    });
  }

  /** Asks the failing servers that no client has needed for a while, so that their alert clears when they are back. */
  recheck(): void {
    for (const { server, route } of this.#upstreams.forgotten()) {
      const query = { name: route.domain, type: RecordType.SOA, dnssecOk: false, checkingDisabled: false, route };
      const inquiry: Inquiry = new Inquiry(query, [server], this.#timing, () => this.#rechecks.delete(inquiry));
      this.#rechecks.add(inquiry);
    }
  }

  status(): ForwardingStatus {
    return { forwarders: this.#upstreams.statuses(this.#context.now()), cache: this.#cache.size };
  }

  alerts(): Alert[] {
    return [...this.#loops.alerts(), ...this.#upstreams.alerts()];
  }

  /** Gives the number of answers that it held. */
  emptyCache(): number {
    const { entries } = this.#cache.size;
    this.#cache.clear();
    this.#failures.clear();
    return entries;
  }

  close(): void {
    for (const { inquiry } of this.#open.values()) inquiry?.abandon('Leasehold is stopping');
    for (const inquiry of this.#rechecks) inquiry.abandon('Leasehold is stopping');
    this.#upstreams.close();
  }

  #withoutAnswer(stale: Cached | undefined, detail: string): Forwarded {
    this.#context.count(stale ? 'dns.forward.stale' : 'dns.forward.failed');
    return { answer: stale?.answer, source: stale ? 'stale-cache' : 'none', forwarder: stale?.server ?? null, detail };
  }

  /** Oldest first. */
  #openOf({ id }: Route): Set<OpenQuestion> {
    const open = this.#openByRoute.get(id) ?? new Set();
    if (open.size === 0) this.#openByRoute.set(id, open);
    return open;
  }

  /** Without this, one client that keeps asking about a dead domain would leave no room for anybody's other names. */
  #makeRoom(route: Route): boolean {
    const ofRoute = this.#openOf(route);
    const isRouteFull = ofRoute.size >= MAX_QUESTIONS_OF_A_ROUTE;
    if (!isRouteFull && this.#open.size < MAX_QUESTIONS) return true;
    const oldest = (isRouteFull ? ofRoute : this.#open).values().next().value;
    if (oldest === undefined || performance.now() - oldest.beganAt < GIVE_WAY_AFTER_STEPS * this.#timing.stepMs)
      return false;
    oldest.inquiry?.abandon('It was given up to make room for newer questions');
    return true;
  }

  #join(open: OpenQuestion, answered: Answered): void {
    open.clients.push(answered);
    open.probeTimer ??= setTimeout(() => {
      const { inquiry, query } = open;
      for (const server of inquiry?.awaited ?? [])
        this.#loops.probe(server, query, () => inquiry?.giveUpOn(server, LOOP_DETAIL));
    }, PROBE_AFTER_STEPS * this.#timing.stepMs);
  }

  #begin(key: string, open: OpenQuestion): void {
    this.#open.set(key, open);
    this.#openOf(open.query.route).add(open);
    if (open.stale) {
      open.staleTimer = setTimeout(() => {
        open.isLate = true;
        this.#answerClients(open, () => this.#withoutAnswer(open.stale, 'No forwarder has answered yet'));
      }, STALE_AFTER_STEPS * this.#timing.stepMs);
    }
    this.#ask(key, open, open.query.route);
  }

  #ask(key: string, open: OpenQuestion, route: Route): void {
    const { query } = open;
    open.inquiry = new Inquiry(query, this.#upstreams.inOrder(route), this.#timing, (verdict) => {
      if (!verdict.ok && verdict.isRefused && route.fallback) this.#ask(key, open, route.fallback);
      else this.#end(key, open, route, verdict);
    });
  }

  #end(key: string, open: OpenQuestion, route: Route, verdict: Verdict): void {
    const { isUpdatedByUs } = open.query.route;
    clearTimeout(open.staleTimer);
    clearTimeout(open.probeTimer);
    this.#open.delete(key);
    // A map's old tables keep what was in them alive until a full collection, so the bulk is let go here.
    open.inquiry = undefined;
    this.#openOf(open.query.route).delete(open);
    if (!verdict.ok) {
      this.#failures.add(key, verdict.error);
      return this.#answerClients(open, () => this.#withoutAnswer(open.stale, verdict.error));
    }
    const { address } = verdict.server;
    const mostSeconds = isUpdatedByUs || address === route.servers[0] ? undefined : STAND_IN_SECONDS;
    const answer = this.#cache.put(key, verdict.answer, this.#context.now(), address, {
      mostSeconds,
      isStale: isUpdatedByUs,
    });
    this.#failures.remove(key);
    this.#answerClients(open, () => ({ answer, source: 'forwarder', forwarder: address, detail: null }));
  }

  #answerClients({ clients }: OpenQuestion, result: () => Forwarded): void {
    this.#waitingClients -= clients.length;
    for (const answered of clients.splice(0)) answered(result());
  }
}
