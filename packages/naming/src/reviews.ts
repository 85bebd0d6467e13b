import type { Work } from '@leasehold/net';
import type { NameState } from './state/name-state.ts';

/** One slice, and the working out of what it marks, hold the thread for a few milliseconds. */
const MOST_READ = 400;
const MOST_MARKED = 100;

/** A review of one of these kinds does all that an earlier one of its kind had left to do, and takes its place. */
type Kind = 'zones' | 'everything' | 'announcements';

/** The reviews that are under way. The latest comes first, so that a small change does not wait for a large one. */
export class Reviews {
  readonly #state: NameState;
  #stack: { readonly work: Work; readonly kind: Kind | undefined }[] = [];

  constructor(state: NameState) {
    this.#state = state;
  }

  get count(): number {
    return this.#stack.length;
  }

  add(work: Work, kind?: Kind): void {
    if (kind) this.#stack = this.#stack.filter((each) => each.kind !== kind);
    this.#stack.push({ work, kind });
  }

  clear(): void {
    this.#stack = [];
  }

  runSlice(): void {
    const { markedAddresses, markedNames, touchedAddresses } = this.#state;
    const marked = (): number => markedAddresses.size + markedNames.size + touchedAddresses.size;
    for (let read = 0; this.#stack.length > 0 && read < MOST_READ && marked() < MOST_MARKED; read++) {
      if (this.#stack.at(-1)?.work.next().done) this.#stack.pop();
    }
  }
}
