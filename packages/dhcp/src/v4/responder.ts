import {
  type Address,
  type CoreParts,
  type DropReason,
  ownLease,
  profileFor,
  type Result,
  reasons,
  type Terms,
  termsOf,
} from '@leasehold/leases';
import type { Ipv4 } from '@leasehold/net';
import { decodeUint32 } from '../wire/numbers.ts';
import type { Facts } from './decide/facts.ts';
import type { Advice, Drop, GiveBack, Grant, Nak } from './decide/verdict.ts';
import type { Content } from './reply/options.ts';
import { deliver, encodeReply, type Origin, serverIdFor } from './reply/reply.ts';
import { settingsOf } from './settings.ts';
import { MessageType, OptionCode } from './wire/message.ts';

const sentCounters = new Map([
  ['offer', 'dhcp.sent.offer'],
  ['ack', 'dhcp.sent.ack'],
  ['nak', 'dhcp.sent.nak'],
]);

/** One message on its way through the server. */
export interface Turn {
  readonly facts: Facts;
  readonly origin: Origin;
}

export function asIpv4(address: Address): Ipv4 {
  if (typeof address === 'string') throw new Error(`${address} was chosen for a DHCPv4 client`);
  return address;
}

function termsFor(facts: Facts, grant: Grant): Terms {
  return termsOf(facts, grant, decodeUint32(facts.client.options.get(OptionCode.leaseTime)));
}

function leaseContent({ facts, origin }: Turn, type: number | undefined, terms: Terms, name: Content['name']): Content {
  const { placement, profile, times } = terms;
  const serverId = serverIdFor(facts.client, origin.arrival.link, placement.subnet);
  const settings = settingsOf(facts, profile, placement.subnet);
  return { type, serverId, yiaddr: asIpv4(placement.address), settings, times, name };
}

/** Carries out verdicts. Whatever changes a lease is told to the client only once it is on disk. */
export class Responder {
  readonly #parts: CoreParts;

  constructor(parts: CoreParts) {
    this.#parts = parts;
  }

  offer(turn: Turn, grant: Grant): void {
    const { address, subnet } = grant.placement;
    const terms = termsFor(turn.facts, grant);
    this.#parts.leases.offer(turn.facts, grant, subnet.link.probe ? 'passed' : 'none');

    const name = terms.nameRequest && this.#parts.names.preview(terms.nameRequest);
    const result: Result = { outcome: 'offer', reason: grant.reason, address, subnet: subnet.name };
    this.#send(turn, leaseContent(turn, MessageType.OFFER, terms, name), result);
  }

  ack(turn: Turn, grant: Grant): void {
    const { leases, gate } = this.#parts;
    const { facts, origin } = turn;
    const { address, subnet } = grant.placement;
    const terms = termsFor(facts, grant);
    // The client is still behind its relay, though this message did not pass through it.
    if (origin.kind === 'routed') terms.lease.relay = ownLease(facts, facts.client, address)?.relay ?? null;
    const name = leases.grant(facts, terms);

    const content = leaseContent(turn, grant.reason === 'bootp' ? undefined : MessageType.ACK, terms, name);
    const result: Result = { outcome: 'ack', reason: grant.reason, address, subnet: subnet.name };
    this.#whenStored(turn, result, () => {
      if (name === undefined || !gate.waitsForDns(terms)) return this.#send(turn, content, result);
      gate.afterDns(facts, terms, name, (told) =>
        told ? this.#send(turn, { ...content, name: told }, result) : this.#fail(turn, result, 'ended-meanwhile'),
      );
    });
  }

  advise(turn: Turn, { kind, place }: Advice): void {
    const { facts, origin } = turn;
    const serverId = serverIdFor(facts.client, origin.arrival.link, place.subnet);
    const settings = settingsOf(facts, profileFor(facts, place), place.subnet);
    const subnet = place.subnet.name;
    if (kind === 'inform') {
      const result: Result = { outcome: 'ack', reason: 'informed', address: facts.addressInUse, subnet };
      this.#send(turn, { type: MessageType.ACK, serverId, settings }, result);
    } else {
      this.#send(turn, { type: MessageType.OFFER, serverId, settings }, { outcome: 'offer', reason: kind, subnet });
    }
  }

  nak(turn: Turn, { reason, address, endsLease }: Nak): void {
    const { facts, origin } = turn;
    const [subnet] = facts.segment.subnets;
    // A client that named us in its REQUEST may ignore a NAK under any other of our addresses.
    const serverId = facts.client.serverId ?? serverIdFor(facts.client, origin.arrival.link, subnet);
    const content = { type: MessageType.NAK, serverId, text: reasons[reason] };
    const result: Result = { outcome: 'nak', reason, address, subnet: subnet.name };
    if (endsLease) {
      this.#parts.leases.end(address, 'refused', facts.time);
      this.#whenStored(turn, result, () => this.#send(turn, content, result));
    } else {
      this.#send(turn, content, result);
    }
  }

  takeBack(turn: Turn, { kind, address }: GiveBack): void {
    const { client, time } = turn.facts;
    const { leases, table } = this.#parts;
    if (kind === 'release') leases.end(address, 'released', time);
    else leases.setAside(address, client.mac, time);

    const reason = kind === 'release' ? 'released' : 'declined';
    const result: Result = { outcome: 'accepted', reason, address, subnet: table.holdings.lease(address)?.subnet };
    this.#whenStored(turn, result, () => this.#record(turn, result));
  }

  drop(turn: Turn, { reason, address }: Drop): void {
    // RFC 2131 §3.1: choosing another server declines our offer.
    if (reason === 'other-server') this.#parts.leases.withdrawOffer(turn.facts);
    this.#record(turn, { outcome: 'dropped', reason, address, subnet: turn.facts.segment.subnets[0].name });
  }

  #whenStored(turn: Turn, result: Result, proceed: () => void): void {
    this.#parts.gate.afterCommit((isStored) => (isStored ? proceed() : this.#fail(turn, result, 'not-stored')));
  }

  #fail(turn: Turn, result: Result, reason: DropReason): void {
    this.#record(turn, { ...result, outcome: 'dropped', reason });
  }

  #send(turn: Turn, content: Content, result: Result): void {
    const { client } = turn.facts;
    const { payload, dropped } = encodeReply(client, content);
    deliver(payload, client, turn.origin, content);

    if (dropped.length === 0) this.#record(turn, result);
    else this.#record(turn, { ...result, note: `Options that did not fit: ${dropped.join(', ')}.` });
  }

  #record({ facts }: Turn, result: Result): void {
    const counter = sentCounters.get(result.outcome);
    if (counter !== undefined) this.#parts.count(counter);
    this.#parts.exchanges.record(facts.client, result, facts.time.wall);
  }
}
