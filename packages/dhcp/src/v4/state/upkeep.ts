import type { Journal } from '@leasehold/contract';
import { ipv4 } from '@leasehold/net';
import type { Time } from '../../clock.ts';
import { expiryOf, hasEnded, reviewedLease } from '../../lease-changes.ts';
import type { Slot } from './holdings.ts';
import type { LeaseTable } from './lease-table.ts';
import type { Leases } from './leases.ts';

/** One slice holds the thread for a few milliseconds. */
export const MOST_CHANGES = 250;
const MOST_READ = 5000;

/** The work that no packet causes, a slice at a time: expiry, and bringing records in line with a change. */
export class Upkeep {
  readonly #table: LeaseTable;
  readonly #leases: Leases;
  readonly #journal: Journal;
  #unreviewed: Iterator<Slot, undefined> | undefined;

  constructor(table: LeaseTable, leases: Leases, journal: Journal) {
    this.#table = table;
    this.#leases = leases;
    this.#journal = journal;
  }

  /** Has every record looked at again, after a change of configuration or a jump of the clock. */
  reviewAll(): void {
    this.#unreviewed = this.#table.holdings.slots.values();
  }

  hasWork({ steady }: Time): boolean {
    return this.#unreviewed !== undefined || this.#table.deadlines.due(steady) !== undefined;
  }

  runSlice(time: Time): void {
    const { deadlines } = this.#table;
    let changes = 0;
    for (let slot = deadlines.due(time.steady); slot && changes < MOST_CHANGES; slot = deadlines.due(time.steady)) {
      this.#expire(slot, time);
      changes++;
    }
    for (let read = 0; this.#unreviewed && read < MOST_READ && changes < MOST_CHANGES; read++) {
      const slot = this.#unreviewed.next().value;
      if (slot === undefined) {
        this.#unreviewed = undefined;
      } else if (this.#review(slot, time)) {
        this.#journal.onUndo(() => this.reviewAll());
        changes++;
      }
    }
  }

  #expire(slot: Slot, time: Time): void {
    const address = ipv4(slot.key);
    if (!hasEnded(slot.lease)) {
      this.#leases.end(address, 'expired', time, expiryOf(slot, time));
    } else if (this.#leases.isWanted(address)) {
      this.#table.deadlines.cancel(slot);
    } else {
      this.#table.put(address, undefined, undefined);
    }
  }

  /** Whether it changed the record. An active lease outlives its subnet, since its client still has the address. */
  #review(slot: Slot, time: Time): boolean {
    const { lease, dueAt } = slot;
    const address = ipv4(slot.key);
    if (hasEnded(lease)) {
      if (this.#leases.isWanted(address)) return false;
      this.#table.put(address, undefined, undefined);
      return true;
    }

    const home = this.#table.inventory.policy.topology.subnetAt(address);
    const subnet = home?.name ?? lease.subnet;
    const pool = home?.poolAt(address)?.settings.range ?? lease.pool;
    const reviewed = reviewedLease(slot, { subnet, pool }, time);
    if (reviewed) this.#table.put(address, reviewed, dueAt);
    return reviewed !== undefined;
  }
}
