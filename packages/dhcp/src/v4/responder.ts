import { answerAfter, type NameService } from '@leasehold/contract';
import type { Backlog } from '../backlog.ts';
import type { Time } from '../clock.ts';
import type { Facts } from './decide/facts.ts';
import { profileFor } from './decide/facts.ts';
import { type DropReason, reasons } from './decide/reasons.ts';
import type { Advice, Drop, GiveBack, Grant, Nak } from './decide/verdict.ts';
import type { ExchangeLog, Result } from './exchanges.ts';
import type { Content } from './reply/options.ts';
import { deliver, encodeReply, type Origin, serverIdFor } from './reply/reply.ts';
import type { Offer } from './state/holdings.ts';
import type { LeaseTable } from './state/lease-table.ts';
import type { Leases } from './state/leases.ts';
import { termsOf } from './terms.ts';
import { MessageType } from './wire/message.ts';

/** Beyond this many, an ACK goes without the result that `waitForDns` would have waited for. */
export const MOST_WAITING_FOR_DNS = 4096;

/** One message on its way through the server. */
export interface Turn {
  readonly facts: Facts;
  readonly origin: Origin;
  readonly time: Time;
}

export interface ResponderParts {
  readonly table: LeaseTable;
  readonly leases: Leases;
  readonly names: NameService;
  readonly backlog: Backlog;
  readonly exchanges: ExchangeLog;
}

/** Carries out verdicts. Whatever changes a lease is told to the client only once it is on disk. */
export class Responder {
  readonly #parts: ResponderParts;
  #waitingForDns = 0;

  constructor(parts: ResponderParts) {
    this.#parts = parts;
  }

  /** Keeps the address for the client. One that it already holds needs no keeping. */
  hold({ facts, time }: Turn, { placement, reason }: Grant, probe: Offer['probe']): Offer {
    const { address, overflowed } = placement;
    const { mac, clientId } = facts.client;
    const offer = { address, key: facts.offerKey, mac, clientId, madeAt: time.steady, overflowed, probe };
    if (reason !== 'same-address') this.#parts.table.offer(offer);
    return offer;
  }

  offer(turn: Turn, grant: Grant): void {
    const { address, subnet } = grant.placement;
    const { profile, times, nameRequest } = termsOf(turn.facts, grant);
    this.hold(turn, grant, subnet.link.probe ? 'passed' : 'none');

    const serverId = serverIdFor(turn.facts.client, turn.origin.arrival.link, subnet);
    const name = this.#parts.names.preview(nameRequest);
    const content = { type: MessageType.OFFER, serverId, yiaddr: address, profile, times, name };
    this.#send(turn, content, { outcome: 'offer', reason: grant.reason, address, subnet: subnet.name });
  }

  ack(turn: Turn, grant: Grant): void {
    const { facts, origin, time } = turn;
    const { placement, reason } = grant;
    const { address, subnet } = placement;
    const terms = termsOf(facts, grant);
    const name = this.#parts.leases.grant({ facts, origin, placement, terms }, time);

    const { profile, times } = terms;
    const type = reason === 'bootp' ? undefined : MessageType.ACK;
    const serverId = serverIdFor(facts.client, origin.arrival.link, subnet);
    const content = { type, serverId, yiaddr: address, profile, times, name };
    const result: Result = { outcome: 'ack', reason, address, subnet: subnet.name };
    this.#whenStored(turn, result, () => {
      if (!profile.naming.waitForDns || this.#waitingForDns >= MOST_WAITING_FOR_DNS) {
        this.#send(turn, content, result);
        return;
      }
      this.#waitingForDns++;
      this.#parts.names.awaitUpdates(terms.nameRequest.address, (updates) => {
        this.#waitingForDns--;
        const lease = this.#parts.table.holdings.lease(address);
        // With nothing to publish there is no result, but the client still has the name that it was given.
        const told = name.dnsStatus === 'none' ? name : answerAfter(name, updates);
        if (lease?.state === 'active' && lease.mac === facts.client.mac)
          this.#send(turn, { ...content, name: told }, result);
        else this.#fail(turn, result, 'ended-meanwhile');
      });
    });
  }

  advise(turn: Turn, { kind, place }: Advice): void {
    const { facts, origin } = turn;
    const serverId = serverIdFor(facts.client, origin.arrival.link, place.subnet);
    const profile = profileFor(facts, place);
    const subnet = place.subnet.name;
    if (kind === 'inform') {
      const result: Result = { outcome: 'ack', reason: 'informed', address: facts.addressInUse, subnet };
      this.#send(turn, { type: MessageType.ACK, serverId, profile }, result);
    } else {
      this.#send(turn, { type: MessageType.OFFER, serverId, profile }, { outcome: 'offer', reason: kind, subnet });
    }
  }

  nak(turn: Turn, { reason, address, endsLease }: Nak): void {
    const { facts, origin, time } = turn;
    const [subnet] = facts.segment.subnets;
    // A client that named us in its REQUEST may ignore a NAK under any other of our addresses.
    const serverId = facts.client.serverId ?? serverIdFor(facts.client, origin.arrival.link, subnet);
    const content = { type: MessageType.NAK, serverId, text: reasons[reason] };
    const result: Result = { outcome: 'nak', reason, address, subnet: subnet.name };
    if (endsLease) {
      this.#parts.leases.end(address, 'refused', time);
      this.#whenStored(turn, result, () => this.#send(turn, content, result));
    } else {
      this.#send(turn, content, result);
    }
  }

  takeBack(turn: Turn, { kind, address }: GiveBack): void {
    const { facts, time } = turn;
    const { leases, table } = this.#parts;
    if (kind === 'release') leases.end(address, 'released', time);
    else leases.setAside(address, facts.client.mac, time);

    const reason = kind === 'release' ? 'released' : 'declined';
    const result: Result = { outcome: 'accepted', reason, address, subnet: table.holdings.lease(address)?.subnet };
    this.#whenStored(turn, result, () => this.#record(turn, result));
  }

  drop(turn: Turn, { reason, address }: Drop): void {
    const { table } = this.#parts;
    // RFC 2131 §3.1: choosing another server declines our offer.
    if (reason === 'other-server') table.withdraw(table.holdings.offerTo(turn.facts.offerKey));
    this.#record(turn, { outcome: 'dropped', reason, address, subnet: turn.facts.segment.subnets[0].name });
  }

  #whenStored(turn: Turn, result: Result, proceed: () => void): void {
    this.#parts.backlog.wait((isStored) => (isStored ? proceed() : this.#fail(turn, result, 'not-stored')));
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

  #record({ facts, origin, time }: Turn, result: Result): void {
    this.#parts.exchanges.record(facts.client, origin.arrival.link, result, time.wall);
  }
}
