import { type CoreParts, type DropReason, formatOpaque, type Offer, type Time } from '@leasehold/leases';
import { type Client, messageNames, readClient } from './client.ts';
import { decide, isClientMessageType } from './decide/decide.ts';
import { factsOf } from './decide/facts.ts';
import { addressInUse, locate } from './decide/locate.ts';
import { type Drop, drop, type Grant, type Verdict } from './decide/verdict.ts';
import type { Arrival, Probe, ProbeResult } from './link.ts';
import { asIpv4, Responder, type Turn } from './responder.ts';
import { decodeMessage } from './wire/decode.ts';
import { MessageType, Op } from './wire/message.ts';

const MOST_PROBES = 1024;
/** For one DISCOVER. By then the client is about to send another. */
const MOST_PROBE_ATTEMPTS = 4;

const receivedCounters = new Map(
  Array.from(messageNames, ([type, name]) => [type, `dhcp.received.${name.toLowerCase()}`]),
);

/** A packet's way: decode, find its link, decide, and hand the verdict on. */
export class Dispatcher {
  readonly #parts: CoreParts;
  readonly #sendProbe: Probe;
  readonly #responder: Responder;
  #probes = 0;

  constructor(parts: CoreParts, probe: Probe) {
    this.#sendProbe = probe;
    this.#parts = parts;
    this.#responder = new Responder(parts);
  }

  /** The packet must not be changed afterwards: a reply that waits still reads it. */
  receive(packet: Uint8Array, arrival: Arrival): void {
    const { exchanges, count } = this.#parts;
    const { interfaceName } = arrival.link;
    const time = this.#parts.time();
    const decoded = decodeMessage(packet);
    if (!decoded.ok) return exchanges.malformed(interfaceName, arrival.fromAddress, decoded.reason, time.wall);

    const client = readClient(decoded.value, interfaceName);
    count(receivedCounters.get(client.type) ?? 'dhcp.received.other');
    const reason = this.#screen(client);
    if (reason === undefined) this.#serve(client, arrival, time, 1);
    else exchanges.record(client, { outcome: 'dropped', reason }, time.wall);
  }

  #screen({ message, type, mac, clientId }: Client): DropReason | undefined {
    if (message.op !== Op.request || !isClientMessageType(type)) return 'not-a-request';
    if (mac === null && clientId === null && type !== MessageType.INFORM) return 'no-identity';
    if (type === MessageType.INFORM) return undefined;
    return this.#parts.gate.isClosedTo(type === MessageType.DISCOVER) ? 'overloaded' : undefined;
  }

  #serve(client: Client, arrival: Arrival, time: Time, attempt: number): void {
    const { table, userClasses, ownAddresses } = this.#parts;
    const { inventory } = table;
    const location = locate(inventory.policy, client, arrival);
    if (location.kind === 'drop') {
      this.#lost(client, arrival, location, time);
      return;
    }
    for (const value of client.userClasses) userClasses.note(formatOpaque(value), client.mac, time.wall);

    const origin = { arrival, kind: location.kind, addressInUse: addressInUse(client, arrival) };
    const facts = factsOf(
      client,
      { inventory, segment: location.segment, time, ownAddresses },
      origin.addressInUse,
      arrival.link.addresses,
    );
    this.#carryOut({ facts, origin }, decide(facts), attempt);
  }

  #lost(client: Client, { link }: Arrival, { reason, address }: Drop, time: Time): void {
    const { incidents, exchanges } = this.#parts;
    if (reason === 'no-subnet' && address !== undefined) incidents.noSubnetAt(address, time.steady);
    else if (reason === 'no-subnet') incidents.noSubnetOn(link, time.steady);
    exchanges.record(client, { outcome: 'dropped', reason, address }, time.wall);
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

  #watchForClones({ facts }: Turn, { placement }: Grant): void {
    const { held, client, reservation, time } = facts;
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
    const offer = this.#parts.leases.offer(turn.facts, grant, 'running');
    this.#probes++;
    this.#sendProbe(asIpv4(offer.address), kind === 'attached' ? arrival.link : undefined, (result) => {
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
