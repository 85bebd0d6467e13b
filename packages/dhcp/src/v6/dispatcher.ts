import { answerAfter, type NameAnswer, type NameService, type UpdateResult } from '@leasehold/contract';
import { addressValue, formatIpv6 } from '@leasehold/net';
import type { Backlog } from '../backlog.ts';
import { formatOpaque } from '../client-text.ts';
import type { Time } from '../clock.ts';
import type { SeenUserClasses } from '../seen-user-classes.ts';
import type { DropReason } from '../v4/decide/reasons.ts';
import { MOST_WAITING_FOR_DNS } from '../v4/responder.ts';
import { type Facts, type Grant, gatherFacts } from './assign.ts';
import { type Client, readClient } from './client.ts';
import { type Answer, decide, screen, type Verdict } from './decide.ts';
import type { ExchangeLog, Result, Sender } from './exchanges.ts';
import type { Leases, Origin } from './leases.ts';
import type { Arrival6 } from './link.ts';
import { contentOf, encodeReply, replyPort } from './reply.ts';
import type { Table } from './table.ts';
import { namedAnswer, nameRequestFor, profileFor, termsOf } from './terms.ts';
import { encodeStatus } from './wire/associations.ts';
import { decodeMessage, type Message, MessageType, Status } from './wire/message.ts';

export interface DispatcherParts {
  readonly table: Table;
  readonly leases: Leases;
  readonly names: NameService;
  readonly backlog: Backlog;
  readonly exchanges: ExchangeLog;
  readonly userClasses: SeenUserClasses;
  /** On disk by the time that anything decided after this call is. */
  readonly serverDuid: () => Uint8Array;
  readonly onNoSubnet: (where: string) => void;
}

/** What outlasts a decision. It is kept small, because what waits for the disk may outlive a garbage collection. */
interface Turn {
  readonly sender: Sender;
  readonly port: number;
  readonly arrival: Arrival6;
  readonly origin: Origin;
  readonly time: Time;
}

/** RFC 8415 §13.1: that of the relay nearest the client which has one. A switch's is zero (RFC 6221). */
function linkAddressOf({ relays }: Message): string | null {
  const bytes = relays.findLast(({ linkAddress }) => linkAddress.some(Boolean) && linkAddress[0] !== 0xfe)?.linkAddress;
  return bytes ? formatIpv6(bytes) : null;
}

function resultOf({ subnets }: Facts, kind: Verdict['kind'], answers: readonly Answer[]): Result {
  const answer = answers.find(({ grant, ending }) => grant ?? ending) ?? answers[0];
  const { grant, ending, reason = kind === 'inform' ? 'informed' : 'no-address' } = answer ?? {};
  const granted = kind === 'advertise' ? 'offer' : 'ack';
  const outcome = kind === 'release' || kind === 'decline' ? 'accepted' : grant || kind === 'inform' ? granted : 'nak';
  return { outcome, reason, address: (grant ?? ending)?.address, subnet: (grant?.subnet ?? subnets[0]).name };
}

/** A packet's way: decode, find its link, decide, commit, send. */
export class Dispatcher {
  readonly #parts: DispatcherParts;
  #waitingForDns = 0;

  constructor(parts: DispatcherParts) {
    this.#parts = parts;
  }

  /** The packet must not be changed afterwards: a reply that waits still reads it. */
  receive(packet: Uint8Array, arrival: Arrival6, time: Time): void {
    const { interfaceName } = arrival.link;
    const decoded = decodeMessage(packet);
    const client = decoded.ok ? readClient(decoded.value) : undefined;
    if (client === undefined) {
      const note = `It came from ${arrival.fromAddress}, and ${decoded.ok ? 'an association in it is cut short' : decoded.reason}.`;
      this.#parts.exchanges.record(
        undefined,
        { interfaceName, relay: null },
        { outcome: 'dropped', reason: 'malformed', note },
        time.wall,
      );
      return;
    }
    const sender = {
      type: client.message.type,
      duid: client.duid,
      mac: client.mac,
      hostname: client.fqdn?.name || null,
    };
    const turn = {
      sender,
      port: replyPort(client, arrival.fromPort),
      arrival,
      origin: { interfaceName, relay: linkAddressOf(client.message) },
      time,
    };
    const refusal = screen(client, this.#parts.serverDuid(), arrival.isMulticast);
    const facts = refusal?.kind === 'drop' ? refusal.reason : this.#locate(client, turn);
    if (typeof facts === 'string') this.#drop(turn, facts);
    else this.#carryOut(turn, facts, refusal ?? decide(facts));
  }

  #locate(client: Client, { arrival, origin: { relay }, time }: Turn): Facts | DropReason {
    const { table, backlog, userClasses } = this.#parts;
    const { policy } = table.inventory;
    const { link, fromAddress } = arrival;
    const isRelayed = client.message.relays.length > 0;
    if (client.message.type === MessageType.SOLICIT ? backlog.isBusy : backlog.isFull) return 'overloaded';
    if (isRelayed && !policy.trustsRelay(addressValue(relay ?? fromAddress))) return 'untrusted-relay';
    if (link.interfaceName === undefined && !isRelayed) return 'not-relayed';

    const [first, ...others] = relay === null ? policy.attachedTo(link) : policy.linkAt(addressValue(relay));
    if (first === undefined) {
      if (relay !== null) this.#parts.onNoSubnet(relay);
      return 'no-subnet';
    }
    for (const value of client.userClasses) userClasses.note(formatOpaque(value), client.mac, time.wall);
    return gatherFacts(
      table.inventory,
      client,
      [first, ...others],
      relay === null ? link.addresses : [relay, ...link.addresses],
      time.steady,
    );
  }

  #carryOut(turn: Turn, facts: Facts, verdict: Verdict): void {
    if (verdict.kind === 'drop') return this.#drop(turn, verdict.reason);
    if (verdict.kind === 'status') {
      const payload = encodeReply(facts.client, MessageType.REPLY, this.#parts.serverDuid(), [
        encodeStatus(verdict.status),
      ]);
      const outcome = verdict.status === Status.Success ? 'ack' : 'nak';
      return this.#send(turn, payload, { outcome, reason: verdict.reason, subnet: facts.subnets[0].name });
    }
    const answers = verdict.kind === 'inform' ? [] : verdict.answers;
    const result = resultOf(facts, verdict.kind, answers);
    if (verdict.kind === 'inform') return this.#send(turn, this.#encode(facts, verdict, undefined), result);
    if (verdict.kind === 'advertise')
      return this.#send(turn, this.#encode(facts, verdict, this.#hold(facts, answers)), result);

    const name = this.#commit(turn, facts, verdict.kind, answers);
    const grant = namedAnswer(answers)?.grant;
    if (
      grant &&
      name &&
      name.dnsStatus !== 'none' &&
      profileFor(facts, grant).naming.waitForDns &&
      this.#waitingForDns < MOST_WAITING_FOR_DNS
    ) {
      this.#sendWhenNamed(turn, grant, result, (updates) => this.#encode(facts, verdict, answerAfter(name, updates)));
    } else {
      this.#sendWhenStored(turn, this.#encode(facts, verdict, name), result);
    }
  }

  #encode(facts: Facts, verdict: Verdict, name: Pick<NameAnswer, 'flags' | 'replyName'> | undefined): Uint8Array {
    const type = verdict.kind === 'advertise' ? MessageType.ADVERTISE : MessageType.REPLY;
    return encodeReply(facts.client, type, this.#parts.serverDuid(), contentOf(facts, verdict, name));
  }

  #sendWhenStored(turn: Turn, payload: Uint8Array, result: Result): void {
    this.#parts.backlog.wait((isStored) =>
      isStored ? this.#send(turn, payload, result) : this.#drop(turn, 'not-stored'),
    );
  }

  #sendWhenNamed(
    turn: Turn,
    { address, clientId }: Grant,
    result: Result,
    encode: (updates: UpdateResult) => Uint8Array,
  ): void {
    const { backlog, names, table } = this.#parts;
    backlog.wait((isStored) => {
      if (!isStored) return this.#drop(turn, 'not-stored');
      this.#waitingForDns++;
      names.awaitUpdates(address, (updates) => {
        this.#waitingForDns--;
        const lease = table.slots.get(address)?.lease;
        if (lease?.state === 'active' && lease.clientId === clientId) this.#send(turn, encode(updates), result);
        else this.#drop(turn, 'ended-meanwhile');
      });
    });
  }

  /** Keeps what is advertised for the client, and gives the name that it would get. */
  #hold(facts: Facts, answers: readonly Answer[]): NameAnswer | undefined {
    for (const { grant } of answers) {
      if (grant === undefined || grant.reason === 'same-address') continue;
      this.#parts.table.offer({
        address: grant.address,
        prefixLength: grant.prefixLength,
        clientId: grant.clientId,
        madeAt: facts.steady,
      });
    }
    const named = facts.client.fqdn && namedAnswer(answers);
    return named?.grant && this.#parts.names.preview(nameRequestFor(facts, named, named.grant));
  }

  #commit(
    { origin, time }: Turn,
    facts: Facts,
    kind: 'lease' | 'release' | 'decline',
    answers: readonly Answer[],
  ): NameAnswer | undefined {
    const { leases, names } = this.#parts;
    const named = namedAnswer(answers);
    let name: NameAnswer | undefined;
    // Every ending comes first: one association may be given what another of the same client had.
    for (const { grant, ending } of answers) {
      if (ending && kind === 'decline') leases.setAside(ending, time);
      else if (ending) leases.end(ending.address, kind === 'release' ? 'released' : grant ? 'moved' : 'refused', time);
    }
    for (const answer of answers) {
      const { grant } = answer;
      if (grant === undefined) continue;
      const claim = (): NameAnswer => (name = names.claim(nameRequestFor(facts, answer, grant), time.wall));
      leases.grant(
        facts,
        grant,
        termsOf(facts, answer, grant).times.leaseSeconds,
        origin,
        time,
        answer === named ? claim : undefined,
      );
    }
    return name;
  }

  #send({ sender, port, arrival, origin, time }: Turn, payload: Uint8Array, result: Result): void {
    arrival.reply(payload, port);
    this.#parts.exchanges.record(sender, origin, result, time.wall);
  }

  #drop({ sender, origin, time }: Turn, reason: DropReason): void {
    this.#parts.exchanges.record(sender, origin, { outcome: 'dropped', reason }, time.wall);
  }
}
