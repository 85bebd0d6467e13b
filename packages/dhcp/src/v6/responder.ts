import type { NameAnswer } from '@leasehold/contract';
import type { CoreParts, DropReason, Result, Sender, ToldName } from '@leasehold/leases';
import type { MessageFacts } from './decide/facts.ts';
import { type Answer, leadingAnswer, type Verdict } from './decide/verdict.ts';
import type { Arrival6 } from './link.ts';
import { contentOf } from './reply/options.ts';
import { encodeReply, replyPort } from './reply/reply.ts';
import type { ServerDuid } from './server-duid.ts';
import { MessageType, Status } from './wire/message.ts';

type Reply = Exclude<Verdict, { kind: 'drop' }>;

/** What outlasts a decision. It is kept small, because what waits for the disk may outlive a garbage collection. */
interface Turn {
  readonly sender: Sender;
  readonly arrival: Arrival6;
  readonly port: number;
  readonly result: Result;
  readonly at: number;
}

function resultOf({ first }: MessageFacts, verdict: Reply): Result {
  const subnet = first.segment.subnets[0].name;
  if (verdict.kind === 'inform') return { outcome: 'ack', reason: 'informed', subnet };
  if (verdict.kind === 'status')
    return { outcome: verdict.status === Status.Success ? 'ack' : 'nak', reason: verdict.reason, subnet };

  const { kind, answers } = verdict;
  const {
    terms,
    endings,
    reason = 'no-address',
  } = answers.find((each) => each.terms ?? each.endings?.[0]) ?? answers[0] ?? {};
  if (terms === undefined) {
    return {
      outcome: kind === 'release' || kind === 'decline' ? 'accepted' : 'nak',
      reason,
      address: endings?.[0],
      subnet,
    };
  }
  const { address, subnet: home } = terms.placement;
  return { outcome: kind === 'advertise' ? 'offer' : 'ack', reason, address, subnet: home.name };
}

function turnOf(facts: MessageFacts, verdict: Reply, arrival: Arrival6): Turn {
  const { mac, hostname, fqdn, interfaceName, relay, messageName, logKey } = facts.first.client;
  return {
    sender: { mac, hostname, fqdn, interfaceName, relay, messageName, logKey },
    arrival,
    port: replyPort(facts.client, arrival.fromPort),
    result: resultOf(facts, verdict),
    at: facts.first.time.wall,
  };
}

/** Carries out verdicts. Whatever changes a lease is told to the client only once it is on disk. */
export class Responder {
  readonly #parts: CoreParts;
  readonly #duid: ServerDuid;

  constructor(parts: CoreParts, duid: ServerDuid) {
    this.#parts = parts;
    this.#duid = duid;
  }

  carryOut(facts: MessageFacts, verdict: Reply, arrival: Arrival6): void {
    const { leases, gate } = this.#parts;
    const turn = turnOf(facts, verdict, arrival);
    if (verdict.kind === 'inform') return this.#send(turn, this.#encode(facts, verdict));
    if (verdict.kind === 'advertise')
      return this.#send(turn, this.#encode(facts, verdict, this.#offer(facts, verdict.answers)));
    if (verdict.kind === 'status') {
      if (verdict.endings.length === 0) return this.#send(turn, this.#encode(facts, verdict));
      for (const address of verdict.endings) leases.end(address, 'refused', facts.first.time);
      return this.#sendWhenStored(turn, this.#encode(facts, verdict));
    }

    const leading = leadingAnswer(verdict.answers);
    const name = this.#commit(verdict.kind, verdict.answers, leading);
    const terms = leading?.terms;
    if (!leading || !terms || !name || !gate.waitsForDns(terms))
      return this.#sendWhenStored(turn, this.#encode(facts, verdict, name));
    gate.afterCommit((isStored) => {
      if (!isStored) return this.#fail(turn, 'not-stored');
      gate.afterDns(leading.facts, terms, name, (told) =>
        told ? this.#send(turn, this.#encode(facts, verdict, told)) : this.#fail(turn, 'ended-meanwhile'),
      );
    });
  }

  /** Keeps what is advertised for the client, and gives the name that it would get. */
  #offer({ client }: MessageFacts, answers: readonly Answer[]): NameAnswer | undefined {
    for (const { facts, terms } of answers) if (terms) this.#parts.leases.offer(facts, terms, 'none');
    const request = client.fqdn && leadingAnswer(answers)?.terms?.nameRequest;
    return request && this.#parts.names.preview(request);
  }

  /** Gives the name of the leading answer. */
  #commit(kind: Reply['kind'], answers: readonly Answer[], leading: Answer | undefined): NameAnswer | undefined {
    const { leases } = this.#parts;
    // Every ending comes first, since a new prefix may overlap the one that it replaces.
    for (const { facts, terms, endings = [] } of answers) {
      for (const address of endings) {
        if (kind === 'decline') leases.setAside(address, facts.client.mac, facts.time);
        else leases.end(address, kind === 'release' ? 'released' : terms ? 'moved' : 'refused', facts.time);
      }
    }
    let leadingName: NameAnswer | undefined;
    for (const answer of answers) {
      const name = answer.terms && leases.grant(answer.facts, answer.terms);
      if (answer === leading) leadingName = name;
    }
    return leadingName;
  }

  #encode(facts: MessageFacts, verdict: Reply, name?: ToldName): Uint8Array {
    const type = verdict.kind === 'advertise' ? MessageType.ADVERTISE : MessageType.REPLY;
    return encodeReply(facts.client, type, this.#duid.use(), contentOf(facts, verdict, name));
  }

  #sendWhenStored(turn: Turn, payload: Uint8Array): void {
    this.#parts.gate.afterCommit((isStored) => (isStored ? this.#send(turn, payload) : this.#fail(turn, 'not-stored')));
  }

  #send({ sender, arrival, port, result, at }: Turn, payload: Uint8Array): void {
    arrival.reply(payload, port);
    const isAdvertise = sender.messageName === 'SOLICIT' && result.outcome !== 'ack';
    this.#parts.count(isAdvertise ? 'dhcp.sent.v6-advertise' : 'dhcp.sent.v6-reply');
    this.#parts.exchanges.record(sender, result, at);
  }

  #fail({ sender, at }: Turn, reason: DropReason): void {
    this.#parts.exchanges.record(sender, { outcome: 'dropped', reason }, at);
  }
}
