import type { ImportedLease, Journal, LeaseEnding, LeaseName, LeaseRecord, NameService } from '@leasehold/contract';
import { unnamed } from '@leasehold/contract';
import { adoptedLease, inheritedName, storedClientId } from '../adoption.ts';
import { noClasses } from '../classes.ts';
import { formatOpaque } from '../client-text.ts';
import type { Time } from '../clock.ts';
import { dueAtStart, endedLease, expiryOf, hasEnded, renamedLease, reviewedLease, tenureOf } from '../lease-changes.ts';
import { leaseTimes } from '../lease-times.ts';
import type { Facts, Grant } from './assign.ts';
import { holderKey, type Slot, type Table } from './table.ts';

/** A pool too large to fill never reuses an ended lease's record, so that goes after a week, when its client is not back. */
const ENDED_KEPT_MS = 7 * 86_400_000;
const MOST_CHANGES = 250;
const MOST_READ = 2000;
const none: readonly never[] = [];

export interface Origin {
  readonly interfaceName: string | undefined;
  readonly relay: string | null;
}

function opaque(bytes: Uint8Array | undefined): string | null {
  return bytes?.length ? formatOpaque(bytes) : null;
}

/** A lease's life. Every way of ending passes through `end`, so none leaves a name behind or a gap in the history. */
export class Leases {
  readonly #table: Table;
  readonly #journal: Journal;
  readonly #names: NameService;
  #unreviewed: Iterator<Slot, undefined> | undefined;

  constructor(table: Table, journal: Journal, names: NameService, stored: readonly LeaseRecord[], time: Time) {
    this.#table = table;
    this.#journal = journal;
    this.#names = names;
    for (const lease of stored) this.follow(lease.address, lease, time);
  }

  /** Takes on what is stored at an address, unless that is of the other family. */
  follow(address: string, lease: LeaseRecord | undefined, time: Time): void {
    if (!address.includes(':')) return;
    this.#table.write(address, lease, lease ? dueAtStart(lease, time) + (hasEnded(lease) ? ENDED_KEPT_MS : 0) : 0);
  }

  /** `claim` makes its name, once whoever had the address has let go of theirs. */
  grant(
    { client, classes }: Facts,
    grant: Grant,
    leaseSeconds: number,
    origin: Origin,
    time: Time,
    claim?: () => LeaseName,
  ): void {
    const table = this.#table;
    const { address, prefixLength, clientId, subnet, pool } = grant;
    const present = table.slots.get(address)?.lease;
    const earlier =
      present?.state === 'active' && present.clientId === clientId && present.prefixLength === prefixLength
        ? present
        : undefined;
    if (present?.state === 'active' && earlier === undefined) this.end(address, 'replaced', time);
    if (claim === undefined && earlier?.fqdn) this.#names.release(address, 'moved', time.wall);
    const { fqdn, dnsStatus, dnsError } = claim?.() ?? unnamed;
    const lease: LeaseRecord = {
      address,
      prefixLength,
      hardwareType: 1,
      mac: client.mac,
      clientId,
      hostname: client.fqdn?.name || null,
      state: 'active',
      startedAt: earlier?.startedAt ?? time.wall,
      renewedAt: time.wall,
      expiresAt: time.wall + leaseSeconds * 1000,
      subnet: subnet.name,
      pool: pool?.settings.range ?? null,
      reserved: pool === undefined,
      overflowed: grant.overflowed,
      classes: classes.names,
      userClasses: client.userClasses.length === 0 ? none : client.userClasses.map(formatOpaque),
      vendorClass: opaque(client.vendorClasses[0]),
      interface: origin.interfaceName ?? null,
      relay: origin.relay,
      circuitId: opaque(client.interfaceId),
      remoteId: opaque(client.remoteId),
      fqdn,
      dnsStatus,
      dnsError,
      importedIn: null,
      clientFqdn: null,
      fqdnFlags: null,
      relayInformation: null,
      claimedAt: null,
    };
    table.put(address, lease, time.steady + leaseSeconds * 1000);
    table.withdraw(table.offers.get(address));
    table.withdraw(table.offerTo(holderKey(clientId, prefixLength !== null)));
  }

  /** Ends an active lease, or frees a declined address. Undefined when there is neither. */
  end(address: string, ending: LeaseEnding, time: Time, endedAt = time.wall): LeaseRecord | undefined {
    const lease = this.#table.slots.get(address)?.lease;
    if (lease === undefined || hasEnded(lease)) return undefined;
    const ended = endedLease(lease, ending, endedAt);
    this.#table.put(address, ended, time.steady + ENDED_KEPT_MS);
    if (lease.state === 'active') {
      this.#journal.append('tenures', tenureOf(lease, ending, endedAt));
      this.#names.release(address, ending, time.wall);
    }
    return ended;
  }

  /** RFC 8415 §18.3.8: something else is using the address. */
  setAside(lease: LeaseRecord, time: Time): void {
    const durationMs = this.#table.inventory.policy.declineSeconds * 1000;
    this.end(lease.address, 'declined', time);
    const times = { startedAt: time.wall, renewedAt: time.wall, expiresAt: time.wall + durationMs };
    this.#table.put(
      lease.address,
      { ...lease, ...unnamed, ...times, state: 'declined', clientId: null, hostname: null },
      time.steady + durationMs,
    );
  }

  adopt(imported: ImportedLease, revision: number, time: Time): void {
    const { policy } = this.#table.inventory;
    const { address, prefixLength, mac } = imported;
    const place = policy.placeOf(address, prefixLength);
    if (place === undefined) return;
    const clientId = storedClientId(imported);
    const { reserved } = place.subnet.reservations.ofDevice({ mac, clientId }) ?? {};
    const profile = policy.profile(place, noClasses, reserved);
    const terms = {
      subnet: place.subnet.name,
      clientId,
      policy: profile.naming,
      reservedName: reserved?.settings.hostname,
      leaseSeconds: leaseTimes(profile.times).leaseSeconds,
    };
    const request = prefixLength === null ? inheritedName(imported, terms) : undefined;
    if (request === undefined) this.#names.disown(address, time.wall);
    const home = {
      subnet: terms.subnet,
      pool: place.pool?.settings.range ?? null,
      reserved: reserved?.address === address,
    };
    const lease = adoptedLease(imported, home, revision, request && this.#names.claim(request, time.wall));
    this.#table.put(address, lease, time.steady + lease.expiresAt - time.wall);
    this.#table.withdraw(this.#table.offers.get(address));
  }

  forget(address: string, time: Time): void {
    this.#table.put(address, undefined, 0);
    this.#names.disown(address, time.wall);
  }

  setName(address: string, name: LeaseName): void {
    const slot = this.#table.slots.get(address);
    const renamed = slot && renamedLease(slot.lease, name);
    if (renamed) this.#table.put(address, renamed, slot.dueAt);
  }

  /** Has every record looked at again, after a change of configuration or a jump of the clock. */
  reviewAll(): void {
    this.#unreviewed = this.#table.slots.size > 0 ? this.#table.slots.values() : undefined;
  }

  hasWork({ steady }: Time): boolean {
    return this.#unreviewed !== undefined || this.#table.deadlines.due(steady) !== undefined;
  }

  /** The work that no packet causes. One slice holds the thread for a few milliseconds. */
  runSlice(time: Time): void {
    const table = this.#table;
    let changes = 0;
    for (
      let slot = table.deadlines.due(time.steady);
      slot && changes++ < MOST_CHANGES;
      slot = table.deadlines.due(time.steady)
    ) {
      if (hasEnded(slot.lease)) table.put(slot.lease.address, undefined, 0);
      else this.end(slot.lease.address, 'expired', time, expiryOf(slot, time));
    }
    for (let read = 0; this.#unreviewed && read < MOST_READ && changes < MOST_CHANGES; read++) {
      const slot = this.#unreviewed.next().value;
      if (slot === undefined) this.#unreviewed = undefined;
      if (slot === undefined || hasEnded(slot.lease)) continue;
      const { address, prefixLength, subnet, pool } = slot.lease;
      const place = table.inventory.policy.placeOf(address, prefixLength);
      const reviewed = reviewedLease(
        slot,
        { subnet: place?.subnet.name ?? subnet, pool: place?.pool?.settings.range ?? pool },
        time,
      );
      if (reviewed === undefined) continue;
      table.put(address, reviewed, slot.dueAt);
      this.#journal.onUndo(() => this.reviewAll());
      changes++;
    }
  }
}
