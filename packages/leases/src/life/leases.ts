import type {
  ImportedLease,
  Journal,
  LeaseEnding,
  LeaseName,
  LeaseRecord,
  NameAnswer,
  NameRequest,
  NameService,
} from '@leasehold/contract';
import { type Address, addressOf, fromKey } from '../address.ts';
import type { Time } from '../clock.ts';
import type { Allocation } from '../decide/allocate.ts';
import type { Facts } from '../decide/facts.ts';
import { continues, type DraftLease, declinedLease } from '../decide/lease-record.ts';
import type { Terms } from '../decide/terms.ts';
import { nameRequestOf } from '../policy/name-request.ts';
import type { Offer } from '../table/holdings.ts';
import { endedLease, hasEnded, renamedLease, tenureOf } from '../table/lease-changes.ts';
import { ENDED_IPV6_KEPT_MS, type LeaseTable } from '../table/lease-table.ts';
import { adoptedLease, withInheritedOwner } from './adoption.ts';

/** An IPv4 record that no pool wants is kept this long, so that those who watch see how its lease ended. */
const LINGER_MS = 60_000;

/** A lease's life. Every way of ending passes through `end`, so none leaves a name behind or a gap in the history. */
export class Leases {
  readonly #table: LeaseTable;
  readonly #journal: Journal;
  readonly #names: NameService;

  constructor(table: LeaseTable, journal: Journal, names: NameService) {
    this.#table = table;
    this.#journal = journal;
    this.#names = names;
  }

  /** Keeps the address for the client. One that it already holds needs no keeping. */
  offer({ client, offerKey, time }: Facts, { placement, reason }: Allocation, probe: Offer['probe']): Offer {
    const { address, overflowed } = placement;
    const offer = {
      address,
      key: offerKey,
      mac: client.mac,
      clientId: client.clientId,
      madeAt: time.steady,
      overflowed,
      probe,
    };
    if (reason !== 'same-address') this.#table.offer(offer);
    return offer;
  }

  withdrawOffer({ offerKey }: Facts): void {
    this.#table.withdraw(this.#table.holdings.offerTo(offerKey));
  }

  /** Makes or renews the lease, and gives its name. Whatever the client held instead on this link ends. */
  grant(facts: Facts, { placement: { address }, lease, times, replaces, nameRequest }: Terms): NameAnswer | undefined {
    const { client, time } = facts;
    const { holdings } = this.#table;
    const isAnothers = holdings.status(address) === 'active' && !continues(client, holdings.lease(address));
    if (isAnothers) this.end(address, 'replaced', time);
    if (replaces !== undefined) this.end(replaces, 'moved', time);

    const name = nameRequest && this.#claim(lease, nameRequest, time);
    this.#table.put(address, lease, time.steady + times.leaseSeconds * 1000);
    this.#table.withdraw(holdings.offer(address));
    this.withdrawOffer(facts);
    return name;
  }

  /** Ends an active lease, or frees a declined address. Undefined when there is neither. */
  end(address: Address, ending: LeaseEnding, time: Time, endedAt = time.wall): LeaseRecord | undefined {
    const lease = this.#table.holdings.lease(address);
    if (lease === undefined || hasEnded(lease)) return undefined;

    const ended = endedLease(lease, ending, endedAt);
    const keptMs = typeof address === 'string' ? ENDED_IPV6_KEPT_MS : LINGER_MS;
    this.#table.put(address, ended, this.keepsEndedRecord(address) ? undefined : time.steady + keptMs);
    if (lease.state === 'active') {
      this.#journal.append('tenures', tenureOf(lease, ending, endedAt));
      this.#names.release(lease, ending, time.wall);
    }
    return ended;
  }

  /** RFC 2131 §4.3.3 and RFC 8415 §18.3.8: something else is using the address. */
  setAside(address: Address, mac: string | null, time: Time): void {
    const { holdings, inventory } = this.#table;
    const place = inventory.policy.placeOf(address);
    if (place === undefined) return;
    if (holdings.status(address) === 'active') this.end(address, 'declined', time);

    const durationMs = inventory.policy.declineSeconds * 1000;
    const isReserved = inventory.policy.reservations.has(address);
    this.#table.put(
      address,
      declinedLease(address, { ...place, isReserved }, mac, time.wall, time.wall + durationMs),
      time.steady + durationMs,
    );
    this.#table.withdraw(holdings.offer(address));
  }

  /** Takes on a lease that another server gave. */
  adopt(imported: ImportedLease, revision: number, time: Time): void {
    const { holdings, inventory } = this.#table;
    const address = addressOf(imported);
    const place = inventory.policy.placeOf(address);
    if (place === undefined) return;

    const replaced = holdings.lease(address);
    const lease = adoptedLease(imported, place, inventory.policy, revision);
    if (lease.state === 'active' && lease.clientFqdn !== null && lease.prefixLength === null) {
      this.#claim(lease, withInheritedOwner(nameRequestOf(inventory.policy, address, lease, true), imported), time);
    } else if (replaced) {
      this.#names.disown(replaced);
    }
    this.#table.put(address, lease, time.steady + lease.expiresAt - time.wall);
    this.#table.withdraw(holdings.offer(address));
  }

  /** As if an imported lease had never been here. */
  forget(address: Address): void {
    const lease = this.#table.holdings.lease(address);
    this.#table.put(address, undefined, undefined);
    if (lease) this.#names.disown(lease);
  }

  setName(address: Address, name: LeaseName): void {
    const slot = this.#table.holdings.slots.get(address);
    const renamed = slot && renamedLease(slot.lease, name);
    if (renamed) this.#table.put(fromKey(slot.key), renamed, slot.dueAt);
  }

  /** The record of an IPv4 address that a pool or a reservation could give out again stays until that happens. */
  keepsEndedRecord(address: Address): boolean {
    const { policy } = this.#table.inventory;
    return typeof address !== 'string' && (policy.poolAt(address) !== undefined || policy.reservations.has(address));
  }

  #claim(lease: DraftLease, request: NameRequest, time: Time): NameAnswer {
    const name = this.#names.claim(request, time.wall);
    lease.fqdn = name.fqdn;
    lease.claimedAt = name.claimedAt;
    lease.dnsStatus = name.dnsStatus;
    lease.dnsError = name.dnsError;
    return name;
  }
}
