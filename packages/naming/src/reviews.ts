import type { Work } from '@leasehold/net';
import { followZones } from './publishing/zone-changes.ts';
import { type ReviewScope, reviewAll, reviewScope } from './reconfigure.ts';
import type { NameState, StateDependencies } from './state/name-state.ts';

/** One slice, and the working out of what it marks, hold the thread for a few milliseconds. */
const MOST_READ = 400;
const MOST_MARKED = 100;

/** A review of one of these kinds does all that an earlier one of its kind had left to do, and takes its place. */
type Kind = 'zones' | 'everything' | 'announcements';

/** The reviews that are under way. The latest comes first, so that a small change does not wait for a large one. */
export class Reviews {
  readonly #state: NameState;
  readonly #journal: StateDependencies['journal'];
  readonly #onUndo: () => void;
  #stack: { readonly work: Work; readonly kind: Kind | undefined }[] = [];
  /** How many slices wait for their commit, and the time of the latest. */
  #slicesOut = 0;
  #now = 0;

  /** `onUndo` is called when a failed commit takes back what a slice did. */
  constructor(state: NameState, journal: StateDependencies['journal'], onUndo: () => void) {
    this.#state = state;
    this.#journal = journal;
    this.#onUndo = onUndo;
  }

  get count(): number {
    return this.#stack.length;
  }

  /** There is more to do, and the last slice is on disk. */
  get isDue(): boolean {
    return this.count > 0 && this.#slicesOut === 0;
  }

  add(work: Work, kind?: Kind): void {
    if (kind) this.#stack = this.#stack.filter((each) => each.kind !== kind);
    this.#stack.push({ work, kind });
  }

  addScope(scope: ReviewScope): void {
    this.add(reviewScope(this.#state, scope, () => this.#now));
  }

  addEverything(): void {
    const clock = (): number => this.#now;
    this.add(reviewAll(this.#state), 'everything');
    this.add(followZones(this.#state, clock), 'zones');
  }

  clear(): void {
    this.#stack = [];
  }

  runSlice(now: number): void {
    this.#now = now;
    const { markedAddresses, markedNames, touchedAddresses } = this.#state;
    const marked = (): number => markedAddresses.size + markedNames.size + touchedAddresses.size;
    for (let read = 0; this.#stack.length > 0 && read < MOST_READ && marked() < MOST_MARKED; read++) {
      if (this.#stack.at(-1)?.work.next().done) this.#stack.pop();
    }
    this.#slicesOut++;
    this.#journal.afterCommit(() => this.#slicesOut--);
    this.#journal.onUndo(() => {
      this.#slicesOut--;
      this.#onUndo();
    });
  }
}
