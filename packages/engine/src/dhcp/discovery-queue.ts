const MOST_WAITING = 2048;
/** A client sends its DISCOVER again after some seconds, and by then an answer to this one would be wasted. */
const STALE_MS = 500;
/** After serving this many, or for this long, the queue lets the sockets be read again. */
const AT_ONCE = 64;
const TURN_MS = 5;

interface Waiting {
  readonly since: number;
  readonly serve: () => void;
}

/**
 * The queue of DISCOVERs and Solicits. Under overload the sockets are still emptied, so the kernel drops no REQUEST or
 * renewal, and the work that is done ends in leases.
 */
export class DiscoveryQueue {
  readonly #ring = Array<Waiting | undefined>(MOST_WAITING).fill(undefined);
  readonly #onDropped: () => void;
  #first = 0;
  #count = 0;
  #turn: NodeJS.Immediate | undefined;

  constructor(onDropped: () => void) {
    this.#onDropped = onDropped;
  }

  add(serve: () => void): void {
    if (this.#count === MOST_WAITING) return this.#onDropped();
    this.#ring[(this.#first + this.#count++) % MOST_WAITING] = { since: performance.now(), serve };
    this.#turn ??= setImmediate(this.#work);
  }

  close(): void {
    clearImmediate(this.#turn);
  }

  readonly #work = (): void => {
    const began = performance.now();
    const staleBefore = began - STALE_MS;
    for (let served = 0, isLate = false; served < AT_ONCE && this.#count > 0 && !isLate; this.#count--) {
      const waiting = this.#ring[this.#first];
      this.#ring[this.#first] = undefined;
      this.#first = (this.#first + 1) % MOST_WAITING;
      if (waiting === undefined || waiting.since < staleBefore) {
        this.#onDropped();
      } else {
        waiting.serve();
        served++;
        isLate = performance.now() - began >= TURN_MS;
      }
    }
    this.#turn = this.#count > 0 ? setImmediate(this.#work) : undefined;
  };
}
