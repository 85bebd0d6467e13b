import type { Journal, LeaseEnding, LeaseName, LeaseRecord, NameAnswer, NameService } from '@leasehold/contract';
import type { Ipv4 } from '@leasehold/net';
import type { Time } from '../../clock.ts';
import { addressKey } from '../policy/ranges.ts';
import { activeLease, declinedLease, type Granted } from './lease-record.ts';
import { hasEnded, type LeaseTable } from './lease-table.ts';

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

    const wasActive = lease.state === 'active';
    const ended: LeaseRecord = {
      ...lease,
      // Whoever found the address in use has no wish to come back to it.
      mac: wasActive ? lease.mac : null,
      state: ending === 'expired' ? 'expired' : 'released',
      expiresAt: endedAt,
      dnsStatus: 'none',
      dnsError: null,
    };
    this.#table.put(address, ended, this.isWanted(address) ? undefined : time.steady + LINGER_MS);
    if (wasActive) {
      const { mac, clientId, hostname, fqdn, subnet, startedAt } = lease;
      const tenure = { address: lease.address, mac, clientId, hostname, fqdn, subnet, startedAt, endedAt, ending };
      this.#journal.append('tenures', tenure);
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

  setName(address: Ipv4, { fqdn, dnsStatus, dnsError }: LeaseName): void {
    const slot = this.#table.holdings.slots.get(addressKey(address));
    if (slot?.lease.state !== 'active') return;
    const { lease, dueAt } = slot;
    if (lease.fqdn === fqdn && lease.dnsStatus === dnsStatus && lease.dnsError === dnsError) return;
    this.#table.put(address, { ...lease, fqdn, dnsStatus, dnsError }, dueAt);
  }

  /** Whether a pool or a reservation could give the address out again. */
  isWanted(address: Ipv4): boolean {
    const subnet = this.#table.inventory.policy.topology.subnetAt(address);
    return subnet !== undefined && (subnet.poolAt(address) !== undefined || subnet.reservations.addresses.has(address));
  }
}
