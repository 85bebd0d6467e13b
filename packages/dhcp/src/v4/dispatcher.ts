import { formatIpv4 } from '@leasehold/net';
import { formatOpaque } from '../client-text.ts';
import type { Time } from '../clock.ts';
import type { SeenUserClasses } from '../seen-user-classes.ts';
import type { Incidents } from './alerts.ts';
import { type Client, readClient } from './client.ts';
import { decide, isClientMessageType } from './decide/decide.ts';
import { gatherFacts } from './decide/facts.ts';
import { addressInUse, locate } from './decide/locate.ts';
import type { DropReason } from './decide/reasons.ts';
import { type Drop, drop, type Grant, type Verdict } from './decide/verdict.ts';
import type { Arrival, Probe, ProbeResult } from './link.ts';
import { Responder, type ResponderParts, type Turn } from './responder.ts';
import type { Offer } from './state/holdings.ts';
import { decodeMessage } from './wire/decode.ts';
import { MessageType, Op } from './wire/message.ts';

export const MOST_PROBES = 1024;
/** For one DISCOVER. By then the client is about to send another. */
export const MOST_PROBE_ATTEMPTS = 4;

export interface DispatcherParts extends ResponderParts {
  readonly incidents: Incidents;
  readonly userClasses: SeenUserClasses;
  readonly time: () => Time;
  readonly probe: Probe;
}

/** A packet's way: decode, find its link, decide, and hand the verdict on. */
export class Dispatcher {
  readonly #parts: DispatcherParts;
  readonly #responder: Responder;
  #probes = 0;

  constructor(parts: DispatcherParts) {
    this.#parts = parts;
    this.#responder = new Responder(parts);
  }

  /** The packet must not be changed afterwards: a reply that waits still reads it. */
  receive(packet: Uint8Array, arrival: Arrival): void {
    const { exchanges } = this.#parts;
    const time = this.#parts.time();
    const decoded = decodeMessage(packet);
    if (!decoded.ok) {
      const note = `It came from ${formatIpv4(arrival.fromAddress)}, and ${decoded.reason}.`;
      exchanges.record(undefined, arrival.link, { outcome: 'dropped', reason: 'malformed', note }, time.wall);
      return;
    }

    const client = readClient(decoded.value);
    exchanges.received(client);
    const reason = this.#screen(client);
    if (reason === undefined) this.#serve(client, arrival, time, 1);
    else exchanges.record(client, arrival.link, { outcome: 'dropped', reason }, time.wall);
  }

  #screen({ message, type, mac, clientId }: Client): DropReason | undefined {
    const { backlog } = this.#parts;
    if (message.op !== Op.request || !isClientMessageType(type)) return 'not-a-request';
    if (mac === null && clientId === null && type !== MessageType.INFORM) return 'no-identity';
    if (type === MessageType.INFORM) return undefined;
    return (type === MessageType.DISCOVER ? backlog.isBusy : backlog.isFull) ? 'overloaded' : undefined;
  }

  #serve(client: Client, arrival: Arrival, time: Time, attempt: number): void {
    const { table, userClasses } = this.#parts;
    const { inventory } = table;
    const location = locate(inventory.policy, client, arrival);
    if (location.kind === 'drop') {
      this.#lost(client, arrival, location, time);
      return;
    }
    for (const value of client.userClasses) userClasses.note(formatOpaque(value), client.mac, time.wall);

    const origin = { arrival, kind: location.kind, addressInUse: addressInUse(client, arrival) };
    const facts = gatherFacts(inventory, client, {
      segment: location.segment,
      addressInUse: origin.addressInUse,
      ownAddresses: arrival.link.addresses,
      steady: time.steady,
    });
    this.#carryOut({ facts, origin, time }, decide(facts), attempt);
  }

  #lost(client: Client, { link }: Arrival, { reason, address }: Drop, time: Time): void {
    const { incidents, exchanges } = this.#parts;
    if (reason === 'no-subnet' && address !== undefined) incidents.noSubnetAt(address, time.steady);
    else if (reason === 'no-subnet') incidents.noSubnetOn(link, time.steady);
    exchanges.record(client, link, { outcome: 'dropped', reason, address }, time.wall);
  }

  #carryOut(turn: Turn, verdict: Verdict, attempt: number): void {
    const responder = this.#responder;
    switch (verdict.kind) {
      case 'probe':
        return this.#probe(turn, verdict, attempt);
      case 'offer':
        this.#watchForClones(turn, verdict);
        return responder.offer(turn, verdict);
      case 'ack':
        this.#watchForClones(turn, verdict);
        return responder.ack(turn, verdict);
      case 'inform':
      case 'ipv6-only':
        return responder.advise(turn, verdict);
      case 'nak':
        return responder.nak(turn, verdict);
      case 'release':
      case 'decline':
        return responder.takeBack(turn, verdict);
      case 'drop':
        return responder.drop(turn, verdict);
    }
  }

  #watchForClones({ facts, time }: Turn, { placement }: Grant): void {
    const { held, client, reservation } = facts;
    if (held?.lease.state !== 'active' || held.address !== placement.address) return;
    const { mac } = held.lease;
    if (mac === client.mac || mac === null || client.mac === null || client.clientId === null) return;
    // The admin has said that these interfaces are one device.
    if (reservation?.by === 'hardware address') return;
    this.#parts.incidents.clonedClientId(client.clientId, [mac, client.mac], held.address, time.steady);
  }

  #probe(turn: Turn, grant: Grant, attempt: number): void {
    if (this.#probes >= MOST_PROBES) {
      this.#responder.drop(turn, drop('overloaded'));
      return;
    }
    const { arrival, kind } = turn.origin;
    const offer = this.#responder.hold(turn, grant, 'running');
    this.#probes++;
    this.#parts.probe(offer.address, kind === 'attached' ? arrival.link : undefined, (result) => {
      this.#probes--;
      this.#probed(turn, offer, result, attempt);
    });
  }

  /** Anything may have changed meanwhile, so the DISCOVER is decided afresh. */
  #probed(turn: Turn, offer: Offer, result: ProbeResult, attempt: number): void {
    const { table, leases } = this.#parts;
    const { address } = offer;
    const { client } = turn.facts;
    if (table.holdings.offer(address) !== offer) return;

    const time = this.#parts.time();
    offer.probe = 'passed';
    if (result.inUse && result.mac !== client.mac && table.holdings.status(address) === 'offered') {
      leases.setAside(address, result.mac ?? null, time);
      this.#responder.drop(turn, drop('probe-answered', address));
      if (attempt >= MOST_PROBE_ATTEMPTS) return;
    }
    this.#serve(client, turn.origin.arrival, time, attempt + 1);
  }
}
