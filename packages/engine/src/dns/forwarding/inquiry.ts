/** One question, put to a list of servers until one gives an answer (RFC 1034 §5.3.3, steps 3 and 4). */
import {
  Flag,
  type ForwardedQuery,
  hasFlag,
  type Message,
  Rcode,
  RecordType,
  rcodeName,
  withoutUnasked,
} from '@leasehold/dns';
import { silence } from '../sockets.ts';
import type { Exchange } from './link.ts';
import type { Result, Upstream } from './upstream.ts';

/** When things happen, counted from the first sending. Tests shorten it. */
export interface Timing {
  /** The next server is asked as well after each step, and each is asked again after one step and after three. */
  readonly stepMs: number;
}

export const usualTiming: Timing = { stepMs: 1000 };
/** RFC 9520 §3.1 allows three sendings to one server. */
const RESEND_AT_STEPS: readonly number[] = [1, 3];
/** A server that has taken this many steps is silent, though its answer is still taken if it comes. */
const OVERDUE_STEPS = 4;
const LAST_STEP = 8;
/** A server that was silent lately is waited for only this long before the next is asked too. */
const HEAD_START_STEPS = 0.1;

export type Verdict =
  | { readonly ok: true; readonly answer: Message; readonly server: Upstream }
  /** `isRefused`: a server said that the name is not its business. */
  | { readonly ok: false; readonly error: string; readonly isRefused: boolean };

interface Attempt {
  readonly server: Upstream;
  readonly exchange: Exchange;
  readonly sentAt: number;
  readonly step: number;
  outcome: Verdict | undefined;
}

function judge(result: Result, server: Upstream, { name, type }: ForwardedQuery): Verdict {
  if (result.kind === 'failure') return { ok: false, error: `${server.address} ${result.detail}`, isRefused: false };
  function failed(detail: string, isRefused = false): Verdict {
    server.noteVerdict(detail);
    return { ok: false, error: `${server.address} ${detail}`, isRefused };
  }
  const { message } = result;
  const { rcode, answers, authorities } = message;
  if (rcode !== Rcode.NOERROR && rcode !== Rcode.NXDOMAIN) {
    return failed(`answered ${rcodeName(rcode)}`, rcode === Rcode.REFUSED || rcode === Rcode.NOTAUTH);
  }
  // RFC 2308 §2.2.1: a referral has no SOA. A client would take it for "no such record".
  const mayBeReferral = rcode === Rcode.NOERROR && answers.length === 0 && !hasFlag(message, Flag.AA);
  const has = (wanted: number): boolean => authorities.some((record) => record.type === wanted);
  if (mayBeReferral && !has(RecordType.SOA) && (has(RecordType.NS) || !hasFlag(message, Flag.RA))) {
    return failed('does not resolve names for us', true);
  }
  const answer = withoutUnasked(message, name, type);
  if (answer === undefined) return failed('gave aliases that go round in a loop');
  if (
    rcode === Rcode.NXDOMAIN &&
    answer.answers.some((record) => record.type === type && type !== RecordType.CNAME && type !== RecordType.RRSIG)
  ) {
    return failed('gave records of a name that it says does not exist');
  }
  if (answers.length > 0 && answer.answers.length === 0) return failed('answered about another name');
  server.noteVerdict();
  return { ok: true, answer, server };
}

export class Inquiry {
  readonly #query: ForwardedQuery;
  readonly #untried: Upstream[];
  readonly #done: (verdict: Verdict) => void;
  readonly #attempts: Attempt[] = [];
  readonly #stepMs: number;
  readonly #timer: NodeJS.Timeout;
  #step = 0;
  #isOver = false;

  /** `servers` are in the order in which they are asked. `done` is called once, and never at once. */
  constructor(
    query: ForwardedQuery,
    servers: readonly Upstream[],
    { stepMs }: Timing,
    done: (verdict: Verdict) => void,
  ) {
    this.#query = query;
    this.#untried = [...servers];
    this.#done = done;
    this.#stepMs = stepMs;
    this.#timer = setInterval(() => this.#advance(), stepMs);
    this.#askNext();
  }

  /** The servers that have been asked, and have not yet answered. */
  get awaited(): Upstream[] {
    return this.#attempts.filter(({ outcome }) => outcome === undefined).map(({ server }) => server);
  }

  /** Waits no more for that server. */
  giveUpOn(server: Upstream, detail: string): void {
    const attempt = this.#attempts.find((each) => each.server === server && each.outcome === undefined);
    if (attempt === undefined || this.#isOver) return;
    attempt.exchange.cancel();
    server.noteVerdict(detail);
    this.#take(attempt, { ok: false, error: `${server.address} ${detail}`, isRefused: false });
  }

  abandon(error: string): void {
    for (const { exchange, server, sentAt, outcome, step } of this.#attempts) {
      exchange.cancel();
      if (outcome === undefined && this.#step - step < OVERDUE_STEPS) server.noteSilence(sentAt, silence.detail);
    }
    clearInterval(this.#timer);
    this.#finish({ ok: false, error, isRefused: false });
  }

  #askNext(): void {
    const server = this.#untried.shift();
    if (server === undefined) return;
    const sentAt = performance.now();
    const exchange = server.ask(this.#query, (result) => this.#take(attempt, judge(result, server, this.#query)));
    const attempt: Attempt = { server, exchange, sentAt, step: this.#step, outcome: undefined };
    this.#attempts.push(attempt);
    if (!server.isDemoted || this.#untried.length === 0) return;
    setTimeout(() => {
      if (!this.#isOver && attempt === this.#attempts.at(-1)) this.#askNext();
    }, HEAD_START_STEPS * this.#stepMs);
  }

  #take(attempt: Attempt, outcome: Verdict): void {
    attempt.outcome = outcome;
    if (this.#isOver) return this.#stopIfNoneAwaited();
    if (!outcome.ok) this.#askNext();
    this.#decide();
  }

  /**
   * Records are taken from whichever server gives them first. "No such thing" waits for the servers before it in the
   * list, because a slow inside server may know a name that a quick public one does not.
   */
  #decide(): void {
    let isEarlierAwaited = false;
    for (const { outcome, step, server } of this.#attempts) {
      if (outcome?.ok && (outcome.answer.answers.length > 0 || !isEarlierAwaited)) return this.#finish(outcome);
      isEarlierAwaited ||= outcome === undefined && this.#step - step < OVERDUE_STEPS && !server.isDemoted;
    }
    const isAwaited = this.#attempts.some(({ outcome }) => outcome === undefined);
    if (isAwaited && this.#step < LAST_STEP) return;
    const answered = this.#attempts.find(({ outcome }) => outcome?.ok)?.outcome;
    if (answered) return this.#finish(answered);
    const errors = this.#attempts.map(({ outcome, server }) =>
      outcome?.ok === false ? outcome.error : `${server.address} ${silence.detail}`,
    );
    const isRefused = this.#attempts.some(({ outcome }) => outcome?.ok === false && outcome.isRefused);
    this.#finish({ ok: false, error: errors.join('. '), isRefused });
  }

  #advance(): void {
    this.#step++;
    for (const attempt of this.#attempts.filter(({ outcome }) => outcome === undefined)) {
      const { server, exchange, sentAt } = attempt;
      const waited = this.#step - attempt.step;
      if (waited === OVERDUE_STEPS) server.noteSilence(sentAt, silence.detail);
      if (!this.#isOver && RESEND_AT_STEPS.includes(waited)) exchange.resend();
      if (this.#isOver && waited >= OVERDUE_STEPS) {
        exchange.cancel(true);
        attempt.outcome = { ok: false, error: silence.detail, isRefused: false };
      }
    }
    if (this.#isOver) return this.#stopIfNoneAwaited();
    if (!this.#attempts.some(({ outcome }) => outcome?.ok)) this.#askNext();
    this.#decide();
  }

  /** Servers that have not answered are still listened for a while, to learn whether they are slow or silent. */
  #finish(verdict: Verdict): void {
    if (this.#isOver) return;
    this.#isOver = true;
    this.#timer.unref();
    this.#stopIfNoneAwaited();
    this.#done(verdict);
  }

  #stopIfNoneAwaited(): void {
    if (this.#attempts.every(({ outcome }) => outcome !== undefined)) clearInterval(this.#timer);
  }
}
