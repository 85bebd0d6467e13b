/** Remote calls from any node to the active one, carried by the database. Each is carried out at most once. */
import { randomUUID } from 'node:crypto';
import type { OutgoingHttpHeaders } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { deserialize, serialize } from 'node:v8';
import type { Client } from '@leasehold/dns';
import { type Shared, StoreUnavailable } from '@leasehold/store';
import type { ConfigFile, FileOutcome } from '../config/from-file/adoption.ts';
import type { Principal } from '../http/api.ts';
import { messageOf } from '../startup-error.ts';

/** It holds no credential, since it passes through the database. */
export interface ForwardedRequest {
  readonly method: string;
  readonly url: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: Uint8Array;
  readonly ip: string;
  readonly principal: Principal;
}

export interface ForwardedReply {
  readonly status: number;
  readonly headers: OutgoingHttpHeaders;
  readonly body: Uint8Array;
}

/** Nodes of neighbouring releases run side by side during an upgrade, so these may only be added to. */
interface Calls {
  http: { given: ForwardedRequest; result: ForwardedReply };
  update: { given: { bytes: Uint8Array; client: Client }; result: Uint8Array | undefined };
  configFile: { given: ConfigFile; result: FileOutcome };
}

type Handler<Name extends keyof Calls> = (given: Calls[Name]['given']) => Promise<Calls[Name]['result']>;

type Answer =
  | { readonly kind: 'result'; readonly value: unknown }
  | { readonly kind: 'failed'; readonly message: string }
  /** Nothing was done, so it may be tried again. */
  | { readonly kind: 'declined' };

type Message =
  | { readonly id: string; readonly from: string; readonly name: keyof Calls; readonly given: unknown }
  | { readonly id: string; readonly answer: Answer };

/**
 * A message can be lost with a connection, so every call has a time limit. A change may have to wait for a long import.
 */
const longestMs: Readonly<Record<keyof Calls, number>> = { http: 180_000, configFile: 180_000, update: 5000 };
const RETRY_MS = 100;
const POSTS_OF_AN_ANSWER = 5;
/** How often a caller checks that the node it asked is still the active one. */
const LOOK_MS = 1000;
/**
 * A caller waits this many more checks after the term has moved, since the old node still answers the request for the
 * hand-over.
 */
const LOOKS_AFTER_TERM = 3;

export class ActiveNodeCalls {
  readonly #shared: Pick<Shared, 'run' | 'mailbox' | 'roster'>;
  readonly #isActive: () => boolean;
  readonly #waitMs: number;
  readonly #handlers = new Map<string, (given: never) => Promise<unknown>>();
  readonly #waiting = new Map<string, (answer: Answer) => void>();
  #isCollecting = false;
  #hasMore = false;

  /** `waitMs` is how long a call waits for there to be an active node. */
  constructor(shared: Pick<Shared, 'run' | 'mailbox' | 'roster'>, isActive: () => boolean, waitMs: number) {
    this.#shared = shared;
    this.#isActive = isActive;
    this.#waitMs = waitMs;
  }

  /** Gives the function that stops serving. */
  serve<Name extends keyof Calls>(name: Name, handler: Handler<Name>): () => void {
    this.#handlers.set(name, handler);
    return () => void this.#handlers.delete(name);
  }

  /** Throws `StoreUnavailable` when no answer comes. */
  async call<Name extends keyof Calls>(name: Name, given: Calls[Name]['given']): Promise<Calls[Name]['result']> {
    for (const deadline = performance.now() + this.#waitMs; performance.now() < deadline; await sleep(RETRY_MS)) {
      const answer = this.#isActive() ? await this.#carryOut(name, given) : await this.#ask(name, given);
      if (answer.kind === 'result') return answer.value as Calls[Name]['result'];
      if (answer.kind === 'failed') throw new StoreUnavailable(answer.message);
    }
    throw new StoreUnavailable('No node is active just now, so nothing was changed. Try again.');
  }

  /**
   * Reads this node's messages. It is called on a notification, and also every second, since a notification can be
   * missed.
   */
  collect(): void {
    this.#hasMore = true;
    if (!this.#isCollecting) void this.#takeAll();
  }

  async #takeAll(): Promise<void> {
    this.#isCollecting = true;
    while (this.#hasMore) {
      this.#hasMore = false;
      const bodies = await this.#shared.mailbox.take().catch(() => []);
      // If an answer cannot be posted, its caller gives up in time.
      for (const body of bodies) this.#read(body).catch(() => {});
    }
    this.#isCollecting = false;
  }

  async #read(body: Uint8Array): Promise<void> {
    const message = deserialize(body) as Message;
    if ('answer' in message) return this.#waiting.get(message.id)?.(message.answer);
    const answer = await this.#carryOut(message.name, message.given);
    const reply = serialize({ id: message.id, answer } satisfies Message);
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.#shared.mailbox.post(randomUUID(), message.from, reply);
      } catch (error) {
        if (attempt === POSTS_OF_AN_ANSWER) throw error;
        await sleep(LOOK_MS, undefined, { ref: false });
      }
    }
  }

  async #carryOut(name: string, given: unknown): Promise<Answer> {
    const handler = this.#handlers.get(name);
    if (handler === undefined || !this.#isActive()) return { kind: 'declined' };
    try {
      return { kind: 'result', value: await handler(given as never) };
    } catch (error) {
      return { kind: 'failed', message: messageOf(error) };
    }
  }

  async #ask(name: keyof Calls, given: unknown): Promise<Answer> {
    const { run, mailbox, roster } = this.#shared;
    const { holder } = await roster.read();
    if (holder === null || holder === run) return { kind: 'declined' };

    const id = randomUUID();
    const { promise: answered, resolve } = Promise.withResolvers<Answer>();
    this.#waiting.set(id, resolve);
    try {
      await mailbox.post(id, holder, serialize({ id, from: run, name, given } satisfies Message));
      const deadline = performance.now() + longestMs[name];
      for (let looksLeft = LOOKS_AFTER_TERM; looksLeft > 0; ) {
        const answer = await Promise.race([answered, sleep(LOOK_MS, undefined, { ref: false })]);
        if (answer !== undefined) return answer;
        if (performance.now() < deadline && (await roster.read()).holder === holder) continue;
        if (await mailbox.withdraw(id)) return { kind: 'declined' };
        looksLeft--;
      }
      return {
        kind: 'failed',
        message: 'The active node did not answer. Look whether the change was made.',
      };
    } finally {
      this.#waiting.delete(id);
    }
  }
}
