/** The live leases, as the replies told them. It checks statements 1, 2 and 4 as they come in. */
import type { Config, LeaseRecord } from '@leasehold/contract';
import { familyOf, overlap } from '../wire/addresses.ts';
import type { Grant, NameOption, Reply, Sender } from '../wire/message.ts';
import { devicesOf, identifiersOf, identityOf } from './devices.ts';
import { checkNewlyGiven, checkOptions } from './replies.ts';
import {
  type Client,
  classesOf,
  duidOf,
  type Identity,
  isPrefix,
  isReservedFor,
  matchesClientId,
  placementOf,
} from './settings.ts';
import { fail, note, requireSame } from './statements.ts';

const GRACE_MS = 60_000;

export interface Lease extends Client {
  address: string;
  /** The name that its client sent last, and how. */
  name: string | undefined;
  nameOption: NameOption;

  startedAt: number;
  ackedAt: number;
  expiresAt: number;
  claimedAt: number;
  /** The configuration under which it was last acknowledged. */
  config: Config;
  /** The name that it had at the last check. `age` counts the events since, and `isFinal` says that it had no subnet then. */
  kept?: { fqdn: string; writesForward: boolean; isFinal: boolean; age: number } | undefined;
}

export interface Exchange {
  sender: Sender;
  /** The address of the server or the relay on the client's link. Undefined for a unicast, which may come from afar. */
  linkAddress: string | undefined;
  /** The client asks to keep what it holds. */
  isRenewal: boolean;
  reply: Reply;
}

export interface View {
  config: () => Config;
  now: () => number;
  stored: (address: string) => LeaseRecord | undefined;
  takenAddresses: string[];
}

export const addressOf = ({ address, prefixLength }: LeaseRecord) =>
  prefixLength === null ? address : `${address}/${prefixLength}`;

const areRelated = (left: Identity, right: Identity) =>
  identifiersOf(left).some((identifier) => identifiersOf(right).includes(identifier));

export class Ledger {
  leases: Lease[] = [];
  /** Leases that were refused, declined or replaced, with the time. */
  lost: [Lease, number][] = [];
  /** Every lease that was ever acknowledged. */
  readonly #past: Lease[] = [];
  readonly #spent = new Set<Lease>();
  readonly #view: View;

  constructor(view: View) {
    this.#view = view;
  }

  at(address: string): Lease | undefined {
    return this.leases.find((lease) => lease.address === address);
  }

  /** The stored lease, if it is active. */
  stored(address: string): LeaseRecord | undefined {
    const record = this.#view.stored(address.split('/')[0]!);
    return record?.state === 'active' && addressOf(record) === address ? record : undefined;
  }

  /** RFC 2131 §4.2 and RFC 8415 §12. Clones that have reservations are told apart by their hardware addresses. */
  isHeldBy(lease: Lease, client: Identity): boolean {
    const config = this.#view.config();
    const { address } = lease;
    if (familyOf(address) === 6) return lease.clientId === client.clientId;
    if (!matchesClientId(config, address) || lease.clientId === null || client.clientId === null)
      return lease.mac === client.mac;
    const reservationOf = (identity: Identity) => placementOf(config, address, { ...lease, ...identity }).reservation;
    return lease.clientId === client.clientId && reservationOf(lease) === reservationOf(client);
  }

  end(lease: Lease, isLost = false): void {
    this.leases = this.leases.filter((each) => each !== lease);
    if (isLost) this.lost.push([lease, this.#view.now()]);
  }

  expire(): void {
    for (const lease of this.leases.filter(({ expiresAt }) => expiresAt <= this.#view.now())) {
      note('lease expired');
      this.end(lease);
    }
  }

  hear(exchange: Exchange): void {
    const { sender, reply } = exchange;
    const before = this.leases;
    for (const address of reply.refused) {
      const lease = this.at(address);
      if (lease === undefined || !this.isHeldBy(lease, sender)) continue;
      note('live lease refused');
      if (this.stored(address)) fail(2, `${address} was refused to its client, and its lease is still active.`);
      this.end(lease, true);
    }
    for (const grant of reply.grants) this.#take(grant, exchange, before);
    if (reply.kind === 'offer') return;

    // A client that moves to another address, or is refused one, may lose the one that it had.
    const family = familyOf(reply.grants[0]?.address ?? reply.refused[0] ?? '::');
    for (const lease of this.leases) {
      if (familyOf(lease.address) === family && areRelated(lease, sender) && !this.stored(lease.address))
        this.end(lease, reply.grants.length === 0);
    }
  }

  /** A BOOTP client never renews, so its lease counts only for as long as its reservation does. */
  isAbandoned(lease: Lease): boolean {
    if (lease.expiresAt !== Number.POSITIVE_INFINITY) return false;
    return placementOf(this.#view.config(), lease.address, lease).reservation?.address !== lease.address;
  }

  /** A reserved address passes between the clients of its device, such as a boot ROM and the system. */
  #mayPassOn(held: Lease, address: string, { sender, isRenewal }: Exchange): boolean {
    if (this.isAbandoned(held)) return true;
    const { reservation } = placementOf(this.#view.config(), address, sender);
    if (reservation?.address !== address && reservation?.prefix !== address) return false;
    // Two associations of one DUID would otherwise both renew the address for ever.
    if (isRenewal && familyOf(address) === 6 && duidOf(held.clientId) === duidOf(sender.clientId)) return false;
    return areRelated(held, sender) || isReservedFor(reservation, held);
  }

  #take(grant: Grant, exchange: Exchange, before: Lease[]): void {
    const { address, seconds } = grant;
    const { reply, linkAddress } = exchange;
    const [config, now] = [this.#view.config(), this.#view.now()];
    const held = this.at(address);
    const own = held && this.isHeldBy(held, exchange.sender) ? held : undefined;
    const stored = this.stored(address);
    const sender = { ...exchange.sender, relay: this.#relayOf(exchange, own, stored) };

    const replaced = this.leases.filter((lease) => lease !== own && overlap(lease.address, address));
    for (const other of replaced) {
      if (!this.isHeldBy(other, sender) && !this.#mayPassOn(other, address, exchange))
        fail(1, `${address} was given while another client holds ${other.address}.`);
    }
    if (own === undefined) checkNewlyGiven(config, address, sender, this.#view.takenAddresses, linkAddress);
    if (reply.kind === 'offer') return checkOptions(config, reply, grant, sender);

    if (stored === undefined) fail(1, `${address} was acknowledged, and no lease of it is stored.`);
    const classes = classesOf(config, sender).map(({ name }) => name);
    requireSame(4, `The classes of ${address}:`, classes, [...stored.classes]);
    if (linkAddress === undefined && sender.relay && classes.length > 0) note('member of a class renewed by unicast');
    checkOptions(config, reply, grant, sender);

    // Whether a lease goes on when it passes to another client of its device is for the server to say.
    const earlier = own ?? (held?.startedAt === stored.startedAt ? held : undefined);
    const remembered = this.#remembered(address, exchange, own, stored);
    const { name, nameOption } = remembered ?? sender;
    if (remembered && sender.name === undefined) note('renewal left the name out');
    const lease: Lease = {
      ...sender,
      // A lease that has been renewed under two identities may be stored under either.
      mac: stored.mac === earlier?.mac ? stored.mac : sender.mac,
      clientId: stored.clientId === earlier?.clientId ? stored.clientId : sender.clientId,
      address,
      name,
      nameOption,
      startedAt: stored.startedAt,
      ackedAt: now,
      expiresAt: now + seconds * 1000,
      claimedAt: now,
      config,
    };
    for (const other of own ? [own] : replaced) {
      // "A clone that takes a lease under the same name takes its date too, and the machine that lost it is then known by its hardware address."
      const isPassedOn =
        other === own && familyOf(address) === 4 && other.name === name && other.clientId === lease.clientId;
      if (other !== earlier || other.mac !== lease.mac)
        this.lost.push([isPassedOn ? { ...other, clientId: null } : other, now]);
    }
    lease.claimedAt = earlier && earlier.name === name ? earlier.claimedAt : this.#claimDate(lease, before);
    this.#past.push(lease);

    this.leases = [...this.leases.filter((each) => each !== held && !replaced.includes(each)), lease];
  }

  /** A unicast passes no relay. For a lease that had ended, the server may or may not remember the one from before. */
  #relayOf({ sender, linkAddress }: Exchange, own: Lease | undefined, stored: LeaseRecord | undefined) {
    if (linkAddress !== undefined) return sender.relay;
    if (own) return own.relay;
    return stored?.circuitId
      ? this.#past.findLast((lease) => lease.address === stored.address && lease.relay)?.relay
      : undefined;
  }

  /**
   * The lease whose name counts in place of what a renewal sent. If the lease that it renews had ended, or ends with
   * this reply, the server may or may not remember its name.
   */
  #remembered(address: string, { sender, isRenewal }: Exchange, own: Lease | undefined, stored: LeaseRecord) {
    const isPlain = familyOf(address) === 4 && sender.nameOption === 'host-name';
    const saysNothingNew = ({ name }: Lease) =>
      name !== undefined && (sender.name === undefined || (isPlain && sender.name === name));
    if (!isRenewal) return undefined;
    if (own) return saysNothingNew(own) ? own : undefined;
    const isStored = (lease: Lease) =>
      lease.name === stored.hostname &&
      (stored.fqdnFlags === null) === (lease.nameOption === 'host-name' && familyOf(address) === 4);
    const past = this.#past.filter((lease) => this.isHeldBy(lease, sender) && saysNothingNew(lease) && isStored(lease));
    // A router that has only a prefix or only an address may be given the other as it renews, under the name that it sent.
    return (
      past.findLast((lease) => lease.address === address) ??
      past.findLast((lease) => isPrefix(lease.address) === isPrefix(address)) ??
      past.findLast((lease) => this.leases.includes(lease))
    );
  }

  /** "A claim dates from the ACK at which the device began to send the name that it sends now, or none." */
  #claimDate(lease: Lease, before: Lease[]): number {
    const config = this.#view.config();
    const lately = this.lost
      .filter(([each, at]) => lease.ackedAt - at <= GRACE_MS && !this.#spent.has(each))
      .map(([each]) => each);
    const others = [...before, ...lately].filter(({ address }) => !isPrefix(address));

    // A lease that has ended, or ends with this reply, links no others.
    const staying = others.filter(
      (each) => !lately.includes(each) && each.address !== lease.address && this.stored(each.address),
    );
    function isOfItsDevice(other: Lease): boolean {
      const devices = devicesOf(config, [lease, other, ...staying]);
      const deviceOf = (each: Lease) => devices.of(identifiersOf(identityOf(config, each))[0]!);
      return deviceOf(other) === deviceOf(lease);
    }
    const same = others.filter((other) => other.name === lease.name && isOfItsDevice(other));
    if (same.some((other) => lately.includes(other))) note('claim outlived a refusal');
    // The device has now taken its new address.
    const isSpent = (other: Lease) =>
      lately.includes(other) &&
      !isPrefix(lease.address) &&
      !isPrefix(other.address) &&
      isOfItsDevice(other) &&
      (other.name === lease.name || familyOf(other.address) === familyOf(lease.address));
    for (const other of lately.filter(isSpent)) this.#spent.add(other);
    return Math.min(lease.ackedAt, ...same.map(({ claimedAt }) => claimedAt));
  }

  /** The stored leases are those that the replies gave, and none overlaps another. */
  check(records: LeaseRecord[]): void {
    for (const lease of this.leases) {
      if (!this.stored(lease.address) && this.isAbandoned(lease)) this.end(lease);
    }
    const active = records.filter(({ state }) => state === 'active').map(addressOf);
    for (const [index, address] of active.entries()) {
      const other = active.slice(0, index).find((each) => overlap(each, address));
      if (other) fail(1, `The leases of ${address} and ${other} overlap.`);
    }
    const live = this.leases.map(({ address }) => address);
    requireSame(1, 'The active leases are not those that clients were given:', live, active);
  }
}
