import type { ConflictRecord } from '@leasehold/contract';
import type { Store } from '@leasehold/store';

/** The id and the owner of the row that holds the mark. No node can have this name. */
const MARK = '(conflicts)';
/** No more than these can wait for a receiver. */
const MOST_CAUGHT_UP = 1000;
/** The mark names this many of the latest, so that a clock that is set back does not make them new again. */
const IDS_IN_MARK = 200;
const MOST_REMEMBERED = 10_000;
/** How far the clocks of two nodes may differ. */
const CLOCK_SLACK_MS = 60_000;

/** Every conflict that arose before `from` has been announced, and so have those listed, each with when it arose. */
interface Mark {
  readonly from: number;
  readonly announced: readonly (readonly [id: string, firstSeen: number])[];
}

type Tables = Pick<Store, 'conflicts' | 'raisedAlerts'>;

/** Which conflicts have been announced. A mark in the database lets the next process find those that this one missed. */
export class AnnouncedConflicts {
  readonly #store: Tables;
  #announced = new Map<string, number>();
  /** Without a stored mark, as after an upgrade or a restore, earlier conflicts are old news. */
  #from = Date.now();
  /** The mark as it is stored. Undefined unless this node is the one that keeps it. */
  #stored: { text: string | undefined } | undefined;

  constructor(store: Tables) {
    this.#store = store;
  }

  /** Reads the mark. The result takes it on, and gives the stored conflicts that came after it, oldest first. */
  async read(): Promise<() => ConflictRecord[]> {
    const [[row], { items }] = await Promise.all([
      this.#store.raisedAlerts.read(MARK),
      this.#store.conflicts.list({ limit: MOST_CAUGHT_UP }),
    ]);
    return () => {
      const mark: Mark = row ? (JSON.parse(row.value) as Mark) : { from: this.#from, announced: [] };
      this.#from = mark.from;
      this.#announced = new Map([...mark.announced, ...this.#announced]);
      this.#stored = { text: row?.value };
      return items.filter((conflict) => this.#isAfterMark(conflict)).toReversed();
    };
  }

  /** Tells whether the conflict is still to be announced, and takes it as announced from now on. */
  take(conflict: ConflictRecord): boolean {
    const { id, status, count, firstSeen } = conflict;
    const isLive = status === 'open' || status === 'settled';
    const hasJustArisen = isLive && count === 1 && Math.abs(Date.now() - firstSeen) < CLOCK_SLACK_MS;
    if (this.#announced.get(id) === firstSeen || !(hasJustArisen || this.#isAfterMark(conflict))) return false;
    this.#announced.delete(id);
    this.#announced.set(id, firstSeen);
    if (this.#announced.size > MOST_REMEMBERED) this.#announced.delete(this.#announced.keys().next().value ?? '');
    // The mark goes back only if the clock has.
    if (firstSeen > this.#from || Date.now() < this.#from) this.#from = firstSeen;
    return true;
  }

  /** Leaves the mark to the next active node. */
  release(): void {
    this.#stored = undefined;
    this.#announced.clear();
  }

  /** Notes the mark as it is now. The result stores it, so call that once the events up to here are stored. */
  note(): () => Promise<void> {
    const stored = this.#stored;
    const all = [...this.#announced];
    const announced = all.filter(
      ([, firstSeen], index) => firstSeen >= this.#from || index >= all.length - IDS_IN_MARK,
    );
    const text = JSON.stringify({ from: this.#from, announced } satisfies Mark);
    return async () => {
      if (stored === undefined || stored !== this.#stored || stored.text === text) return;
      await this.#store.raisedAlerts.put([{ id: MARK, owner: MARK, value: text }]);
      stored.text = text;
    };
  }

  #isAfterMark({ firstSeen }: ConflictRecord): boolean {
    return firstSeen >= this.#from && firstSeen < Date.now() + CLOCK_SLACK_MS;
  }
}
