import type {
  ImportedLease,
  Journal,
  LeaseEnding,
  LeaseName,
  LeaseRecord,
  NameAnswer,
  NameService,
} from '@leasehold/contract';
import type { Ipv4 } from '@leasehold/net';
import { formatIpv4 } from '@leasehold/net';
import { adoptedLease, inheritedName } from '../../adoption.ts';
import { noClasses } from '../../classes.ts';
import type { Time } from '../../clock.ts';
import { endedLease, hasEnded, renamedLease, tenureOf } from '../../lease-changes.ts';
import { leaseTimes } from '../../lease-times.ts';
import { addressKey } from '../policy/ranges.ts';
import { activeLease, declinedLease, type Granted } from './lease-record.ts';
import type { LeaseTable } from './lease-table.ts';

/** A record that no pool wants is kept this long, so that those who watch see how its lease ended. */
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

  grant(granted: Granted, time: Time): NameAnswer {
    const { facts, placement, terms } = granted;
    const { address } = placement;
    const { holdings } = this.#table;
    const current = holdings.lease(address);
    const isActive = current?.state === 'active';
    const earlier = isActive && current.mac === facts.client.mac ? current : undefined;

    if (isActive && earlier === undefined) this.end(address, 'replaced', time);
    if (earlier === undefined && facts.held?.lease.state === 'active') this.end(facts.held.address, 'moved', time);

    const name = this.#names.claim(terms.nameRequest, time.wall);
    const dueAt = time.steady + terms.times.leaseSeconds * 1000;
    this.#table.put(address, activeLease(granted, name, earlier, time.wall), dueAt);
    this.#table.withdraw(holdings.offer(address));
    this.#table.withdraw(holdings.offerTo(facts.offerKey));
    return name;
  }

  /** Ends an active lease, or frees a declined address. Undefined when there is neither. */
  end(address: Ipv4, ending: LeaseEnding, time: Time, endedAt = time.wall): LeaseRecord | undefined {
    const lease = this.#table.holdings.lease(address);
    if (lease === undefined || hasEnded(lease)) return undefined;

    const ended = endedLease(lease, ending, endedAt);
    this.#table.put(address, ended, this.isWanted(address) ? undefined : time.steady + LINGER_MS);
    if (lease.state === 'active') {
      this.#journal.append('tenures', tenureOf(lease, ending, endedAt));
      this.#names.release(lease.address, ending, time.wall);
    }
    return ended;
  }

  /** RFC 2131 §4.3.3: something else is using the address. */
  setAside(address: Ipv4, mac: string | null, time: Time): void {
    const { holdings, inventory } = this.#table;
    const subnet = inventory.policy.topology.subnetAt(address);
    if (subnet === undefined) return;
    if (holdings.status(address) === 'active') this.end(address, 'declined', time);

    const durationMs = inventory.policy.declineSeconds * 1000;
    const place = { subnet, pool: subnet.poolAt(address) };
    const record = declinedLease(address, place, mac, time.wall, time.wall + durationMs);
    this.#table.put(address, record, time.steady + durationMs);
    this.#table.withdraw(holdings.offer(address));
  }

  /** Takes on a lease that another server gave. */
  adopt(address: Ipv4, imported: ImportedLease, revision: number, time: Time): void {
    const { policy } = this.#table.inventory;
    const subnet = policy.topology.subnetAt(address);
    if (subnet === undefined) return;
    const pool = subnet.poolAt(address);
    const { reserved } = subnet.reservations.ofDevice(imported) ?? {};
    const profile = policy.profile({ subnet, pool }, noClasses, reserved);
    const request = inheritedName(imported, {
      subnet: subnet.name,
      clientId: subnet.link.matchClientId || imported.mac === null ? imported.clientId : null,
      policy: profile.naming,
      reservedName: reserved?.settings.hostname,
      leaseSeconds: leaseTimes(profile.times).leaseSeconds,
    });
    if (request === undefined && this.#table.holdings.lease(address)) this.#names.disown(imported.address, time.wall);
    const place = { subnet: subnet.name, pool: pool?.settings.range ?? null, reserved: reserved?.address === address };
    const lease = adoptedLease(imported, place, revision, request && this.#names.claim(request, time.wall));
    this.#table.put(address, lease, time.steady + lease.expiresAt - time.wall);
    this.#table.withdraw(this.#table.holdings.offer(address));
  }

  /** As if an imported lease had never been here. */
  forget(address: Ipv4, time: Time): void {
    this.#table.put(address, undefined, undefined);
    this.#names.disown(formatIpv4(address), time.wall);
  }

  setName(address: Ipv4, name: LeaseName): void {
    const slot = this.#table.holdings.slots.get(addressKey(address));
    const renamed = slot && renamedLease(slot.lease, name);
    if (renamed) this.#table.put(address, renamed, slot.dueAt);
  }

  /** Whether a pool or a reservation could give the address out again. */
  isWanted(address: Ipv4): boolean {
    const subnet = this.#table.inventory.policy.topology.subnetAt(address);
    return subnet !== undefined && (subnet.poolAt(address) !== undefined || subnet.reservations.addresses.has(address));
  }
}
