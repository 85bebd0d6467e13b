import type { Journal } from '@leasehold/contract';
import { fromKey } from '../address.ts';
import type { Time } from '../clock.ts';
import { isEndless, secondsLeftOf } from '../policy/endless.ts';
import { expiryOf, hasEnded, reviewedLease } from '../table/lease-changes.ts';
import type { LeaseTable } from '../table/lease-table.ts';
import type { Slot } from '../table/slot.ts';
import type { Leases } from './leases.ts';

/** One slice holds the thread for a few milliseconds. */
const MOST_CHANGES = 100;
const MOST_READ = 2000;
/** Each list keeps a version of the configuration in memory, and a standby reads none of them. */
const MOST_LISTS = 200;

interface Overlap {
  readonly earlier: Slot;
  readonly later: Slot;
}

/** The work that no packet causes, a slice at a time: expiry, and bringing records in line with a change. */
export class Upkeep {
  readonly #table: LeaseTable;
  readonly #leases: Leases;
  readonly #journal: Journal;
  /** The records that are yet to be looked at, a list for each change. */
  #unreviewed: Iterator<Slot | undefined>[] = [];
  /** Active leases that overlap, which version 0.1.0 could give. They are settled once the review has found them all. */
  #overlaps: Overlap[] = [];

  constructor(table: LeaseTable, leases: Leases, journal: Journal) {
    this.#table = table;
    this.#leases = leases;
    this.#journal = journal;
  }

  /** Has these records looked at again, after a change of configuration. */
  review(slots: Iterator<Slot | undefined>): void {
    if (this.#unreviewed.push(slots) > MOST_LISTS) this.reviewAll();
  }

  /** Has every record looked at again. */
  reviewAll(): void {
    this.#unreviewed = [this.#table.holdings.slots.values()];
    this.#overlaps = [];
  }

  hasWork({ steady }: Time): boolean {
    return this.#unreviewed.length > 0 || this.#overlaps.length > 0 || this.#table.deadlines.due(steady) !== undefined;
  }

  runSlice(time: Time): void {
    const { deadlines } = this.#table;
    let changes = 0;
    for (let slot = deadlines.due(time.steady); slot && changes < MOST_CHANGES; slot = deadlines.due(time.steady)) {
      this.#expire(slot, time);
      changes++;
    }

    const expired = changes;
    for (let read = 0; read < MOST_READ && changes < MOST_CHANGES; read++) {
      // The latest change comes first, so that a small one does not wait for a review of everything.
      const next = this.#unreviewed.at(-1)?.next();
      if (next === undefined) break;
      if (next.done) this.#finishList();
      else if (next.value && this.#review(next.value, time)) changes++;
    }
    for (; this.#unreviewed.length === 0 && changes < MOST_CHANGES; changes++) {
      const overlap = this.#overlaps.pop();
      if (overlap === undefined) break;
      this.#settle(overlap, time);
    }
    if (changes > expired) this.#journal.onUndo(() => this.reviewAll());
  }

  #expire(slot: Slot, time: Time): void {
    const address = fromKey(slot.key);
    if (!hasEnded(slot.lease)) this.#leases.end(address, 'expired', time, expiryOf(slot, time));
    else if (this.#leases.keepsEndedRecord(address)) this.#table.deadlines.cancel(slot);
    else this.#table.put(address, undefined, undefined);
  }

  /** Whether it changed the record. An active lease outlives its subnet, since its client still has the address. */
  #review(slot: Slot, time: Time): boolean {
    const { lease, dueAt } = slot;
    const address = fromKey(slot.key);
    if (this.#table.holdings.slot(address) !== slot) return false;
    if (hasEnded(lease)) {
      if (typeof address === 'string' || this.#leases.keepsEndedRecord(address)) return false;
      this.#table.put(address, undefined, undefined);
      return true;
    }

    const { holdings, inventory } = this.#table;
    for (const wider of holdings.prefixes.around(address)) {
      const isWiderEarlier = wider.lease.startedAt <= lease.startedAt;
      this.#overlaps.push(isWiderEarlier ? { earlier: wider, later: slot } : { earlier: slot, later: wider });
    }

    const place = inventory.policy.placeOf(address);
    const home = { subnet: place?.subnet.name ?? lease.subnet, pool: place?.pool?.settings.range ?? lease.pool };
    const seconds = isEndless(lease) ? secondsLeftOf(lease, address, inventory.policy) : undefined;
    if (seconds === 0) return this.#leases.end(address, 'replaced', time) !== undefined;
    if (seconds !== undefined) {
      const times = { renewedAt: time.wall, expiresAt: time.wall + seconds * 1000 };
      this.#table.put(address, { ...lease, ...home, ...times }, time.steady + seconds * 1000);
      return true;
    }

    const reviewed = reviewedLease(slot, home, time);
    if (reviewed) this.#table.put(address, reviewed, dueAt);
    return reviewed !== undefined;
  }

  /** Overlaps are settled in the order in which they arose, so that a lease which is ended displaces no other. */
  #finishList(): void {
    this.#unreviewed.pop();
    this.#overlaps.sort((left, right) => right.later.lease.startedAt - left.later.lease.startedAt);
  }

  #settle({ earlier, later }: Overlap, time: Time): void {
    const isActive = (slot: Slot): boolean =>
      slot.lease.state === 'active' && this.#table.holdings.slot(fromKey(slot.key)) === slot;
    if (isActive(earlier) && isActive(later)) this.#leases.end(fromKey(later.key), 'replaced', time);
  }
}
