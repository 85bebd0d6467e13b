import { type CoreParts, type DropReason, formatOpaque, type Time } from '@leasehold/leases';
import { type Client, messageNames, readClient } from './client.ts';
import { decide } from './decide/decide.ts';
import { factsOf } from './decide/facts.ts';
import { describeUnplaced, locate, tiedSegment, type UnplacedRelay } from './decide/locate.ts';
import { screen } from './decide/screen.ts';
import type { Arrival6 } from './link.ts';
import { Responder } from './responder.ts';
import type { ServerDuid } from './server-duid.ts';
import { decodeMessage, MessageType } from './wire/message.ts';

const receivedCounters = new Map(
  Array.from(messageNames, ([type, name]) => [type, `dhcp.received.v6-${name.toLowerCase()}`]),
);

/** A packet's way: decode, find its link, decide, and hand the verdict on. */
export class Dispatcher {
  readonly #parts: CoreParts;
  readonly #duid: ServerDuid;
  readonly #responder: Responder;

  constructor(parts: CoreParts, duid: ServerDuid) {
    this.#parts = parts;
    this.#duid = duid;
    this.#responder = new Responder(parts, duid);
  }

  /** The packet must not be changed afterwards: a reply that waits still reads it. */
  receive(packet: Uint8Array, arrival: Arrival6): void {
    const { exchanges, count } = this.#parts;
    const time = this.#parts.time();
    const decoded = decodeMessage(packet);
    const client = decoded.ok ? readClient(decoded.value, arrival) : undefined;
    if (client === undefined) {
      const problem = decoded.ok ? 'an association in it is cut short' : decoded.reason;
      return exchanges.malformed(arrival.link.interfaceName, arrival.fromAddress, problem, time.wall);
    }

    count(receivedCounters.get(client.message.type) ?? 'dhcp.received.other');
    const reason = this.#serve(client, arrival, time);
    if (reason !== undefined) exchanges.record(client, { outcome: 'dropped', reason }, time.wall);
  }

  /** Gives the reason, if the message is dropped. */
  #serve(client: Client, arrival: Arrival6, time: Time): DropReason | undefined {
    const { table, gate, userClasses, ownAddresses } = this.#parts;
    const { inventory } = table;
    const refusal = screen(client, this.#duid.use(), arrival.isMulticast);
    if (refusal?.kind === 'drop') return refusal.reason;
    if (gate.isClosedTo(client.message.type === MessageType.SOLICIT)) return 'overloaded';

    const location = locate(inventory.policy, client, arrival);
    if (location.kind === 'no-subnet') this.#lost(client, location.unplaced, time);
    if (location.kind !== 'found') return location.kind;
    for (const value of client.userClasses) userClasses.note(formatOpaque(value), client.mac, time.wall);

    const facts = factsOf(client, { inventory, segment: location.segment, time, ownAddresses }, arrival.link.addresses);
    const verdict = refusal ?? decide(facts);
    if (verdict.kind === 'drop') return verdict.reason;
    this.#responder.carryOut(facts, verdict, arrival);
    return undefined;
  }

  /** Direct clients raise no alert, since many a link has IPv4 from us and IPv6 from its router alone. */
  #lost({ relay }: Client, unplaced: UnplacedRelay | undefined, { steady }: Time): void {
    const { incidents } = this.#parts;
    if (unplaced) {
      // The incident outlasts the packet that the interface id is a part of.
      const kept = { ...unplaced, interfaceId: unplaced.interfaceId && Uint8Array.from(unplaced.interfaceId) };
      const { subject, message } = describeUnplaced(kept);
      incidents.noSubnet(subject, message, steady, (policy) => tiedSegment(policy, kept) !== undefined);
    } else if (relay !== undefined) {
      incidents.noSubnetAt(relay, steady);
    }
  }
}
