export const UNSCHEDULED = -1;

export interface Scheduled {
  dueAt: number;
  /** Its place in the heap, or `UNSCHEDULED`. Only `Deadlines` writes it. */
  position: number;
}

/** A binary heap whose entries know their place, so that a renewal moves an entry and leaves nothing stale behind. */
export class Deadlines<Entry extends Scheduled> {
  readonly #heap: Entry[] = [];

  /** The earliest entry, if its time has come. */
  due(now: number): Entry | undefined {
    const first = this.#heap[0];
    return first !== undefined && first.dueAt <= now ? first : undefined;
  }

  schedule(entry: Entry, dueAt: number): void {
    entry.dueAt = dueAt;
    if (entry.position === UNSCHEDULED) this.#place(entry, this.#heap.length);
    this.#sift(entry);
  }

  cancel(entry: Entry): void {
    const { position } = entry;
    if (position === UNSCHEDULED) return;
    entry.position = UNSCHEDULED;
    const last = this.#heap.pop();
    if (last === undefined || last === entry) return;
    this.#place(last, position);
    this.#sift(last);
  }

  #place(entry: Entry, position: number): void {
    this.#heap[position] = entry;
    entry.position = position;
  }

  #sift(entry: Entry): void {
    for (let other = this.#misplaced(entry); other !== undefined; other = this.#misplaced(entry)) {
      const { position } = other;
      this.#place(other, entry.position);
      this.#place(entry, position);
    }
  }

  /** The parent or child that should change places with the entry. */
  #misplaced({ position, dueAt }: Entry): Entry | undefined {
    const parent = position > 0 ? this.#heap[(position - 1) >> 1] : undefined;
    if (parent !== undefined && parent.dueAt > dueAt) return parent;
    const left = this.#heap[2 * position + 1];
    const right = this.#heap[2 * position + 2];
    const child = left !== undefined && right !== undefined && right.dueAt < left.dueAt ? right : left;
    return child !== undefined && child.dueAt < dueAt ? child : undefined;
  }
}
