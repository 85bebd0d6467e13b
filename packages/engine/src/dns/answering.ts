/** Takes each message from its bytes to its replies. */
import type { AnswerOrigin } from '@leasehold/contract';
import { type Client, decodeMessage, type Message, type Outcome, respond, type ServerState } from '@leasehold/dns';
import { boundedLog } from '../bounded-log.ts';
import type { Forwarded, Forwarder } from './forwarding/forwarder.ts';
import { originOf } from './origin.ts';
import type { QueryLog } from './query-log.ts';
import type { Handler } from './tcp-connections.ts';
import type { DnsDependencies } from './types.ts';

/** Limits the warnings about refused requests, so that clients cannot make the log grow as fast as they like. */
const WARNINGS_PER_MINUTE = 10;
const MOST_PASSED_ON = 256;
const lookUpClient: Client = { address: '127.0.0.1', transport: 'tcp', isLookUp: true };

type Send = Parameters<Handler>[2];

interface Parts {
  readonly state: () => ServerState;
  readonly forwarder: Forwarder;
  readonly queryLog: QueryLog;
}

export interface Answering {
  readonly handle: Handler;
  /** An admin's look-up is counted as a query, but is not logged. */
  readonly lookUp: (query: Uint8Array) => Promise<AnswerOrigin & { reply: Uint8Array }>;
}

export function createAnswering(deps: DnsDependencies, { state, forwarder, queryLog }: Parts): Answering {
  const { journal, now, count, forwardUpdate, leased } = deps;
  const logFew = boundedLog(deps.log, WARNINGS_PER_MINUTE);
  let passedOn = 0;

  /** A bug in handling one message must not end this thread, which DHCP shares. */
  function safely(client: Client, decide: () => Outcome): Outcome {
    try {
      return decide();
    } catch (error) {
      const stack = error instanceof Error ? error.stack : String(error);
      logFew('warn', 'dns.internal-error', 'A DNS message could not be handled', { client: client.address, stack });
      return { kind: 'drop', counter: 'dns.internal-error' };
    }
  }

  /** Asks other servers for as long as the outcome calls for it. */
  function complete(
    outcome: Outcome,
    client: Client,
    done: (last: Outcome, forwarded?: Forwarded) => void,
    forwarded?: Forwarded,
  ): void {
    if (outcome.kind !== 'forward') return done(outcome, forwarded);
    forwarder.resolve(outcome.query, (result) =>
      complete(
        safely(client, () => outcome.next(result.answer)),
        client,
        done,
        result,
      ),
    );
  }

  function explain(
    reply: Uint8Array,
    outcome: Outcome,
    forwarded: Forwarded | undefined,
    began: number,
  ): { message: Message; origin: AnswerOrigin } | undefined {
    const decoded = decodeMessage(reply);
    if (!decoded.ok) return undefined;
    const tookMs = Math.round((performance.now() - began) * 10) / 10;
    return {
      message: decoded.value,
      origin: { ...originOf(decoded.value, outcome, forwarded, leased.committed), tookMs },
    };
  }

  function logQuery(
    reply: Uint8Array,
    outcome: Outcome,
    forwarded: Forwarded | undefined,
    client: Client,
    began: number,
  ): void {
    const explained = outcome.counter.startsWith('dns.query.') ? explain(reply, outcome, forwarded, began) : undefined;
    const question = explained?.message.questions[0];
    if (question)
      queryLog.add({
        ...explained.origin,
        at: now(),
        client: client.address,
        question,
        rcode: explained.message.rcode,
      });
  }

  async function askActiveNode(bytes: Uint8Array, client: Client): Promise<Uint8Array | undefined> {
    if (passedOn >= MOST_PASSED_ON) return undefined;
    passedOn++;
    const reply = await forwardUpdate?.(Uint8Array.from(bytes), client);
    passedOn--;
    return reply;
  }

  function finish(last: Outcome, client: Client, began: number | undefined, send: Send, forwarded?: Forwarded): void {
    if (last.kind !== 'reply') return send([]);
    if (began !== undefined) logQuery(last.bytes, last, forwarded, client, began);
    send([last.bytes]);
  }

  const handle: Handler = (bytes, client, send) => {
    const began = queryLog.isOn ? performance.now() : undefined;
    const outcome = safely(client, () => respond(state(), bytes, client));
    count(outcome.counter);
    if (outcome.refusal) {
      // Refused queries can be many, so they have an event of their own and cannot crowd out an update or a transfer.
      const event = outcome.counter === 'dns.query.refused' ? 'dns.query-refused' : 'dns.refused';
      logFew('warn', event, 'A DNS request was refused', { client: client.address, reason: outcome.refusal });
    }
    switch (outcome.kind) {
      case 'drop':
        return send([]);
      case 'reply':
        return finish(outcome, client, began, send);
      case 'forward':
        return complete(outcome, client, (last, forwarded) => finish(last, client, began, send, forwarded));
      case 'transfer':
        return send(outcome.messages);
      case 'pass-on':
        return void askActiveNode(bytes, client).then((reply) => send([reply ?? outcome.refuse()]));
      case 'commit':
        journal.onUndo(() => send([outcome.finish(false)]));
        return journal.afterCommit(() => send([outcome.finish(true)]));
    }
  };

  const lookUp: Answering['lookUp'] = (query) =>
    new Promise((resolve, reject) => {
      const began = performance.now();
      const outcome = safely(lookUpClient, () => respond(state(), query, lookUpClient));
      count(outcome.counter);
      complete(outcome, lookUpClient, (last, forwarded) => {
        const origin = last.kind === 'reply' ? explain(last.bytes, last, forwarded, began)?.origin : undefined;
        if (origin && last.kind === 'reply') resolve({ ...origin, reply: Uint8Array.from(last.bytes) });
        else reject(new Error('A look-up must be an ordinary query.'));
      });
    });

  return { handle, lookUp };
}
