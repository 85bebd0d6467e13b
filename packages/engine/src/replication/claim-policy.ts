/**
 * Decides when a node claims a vacant term. Any claim is safe. These rules only avoid needless takeovers, and keep a
 * failing node from holding on to the role.
 */

/** After this many short terms in a row that stored nothing, another node gets its chance. */
const MOST_EMPTY_TERMS = 3;
const SHORT_TERM_MS = 10_000;

export interface Waits {
  /** After an outage of the database, how long to wait for the node that was active to come back. */
  readonly forHolderMs: number;
  /** After several terms that stored nothing, how long to wait for another node to claim. */
  readonly forOthersMs: number;
}

/** All times are on the monotonic clock. */
export class ClaimPolicy {
  readonly #waits: Waits;
  #holderPreferredUntil = 0;
  #pausedUntil = 0;
  #claimedAt = 0;
  #emptyTerms = 0;

  constructor(waits: Waits) {
    this.#waits = waits;
  }

  /** `wasHeldByAnother`: the term ran out in the hands of another node, which did not give it up. */
  mayClaim(wasHeldByAnother: boolean, now: number): boolean {
    return now >= this.#pausedUntil && !(wasHeldByAnother && now < this.#holderPreferredUntil);
  }

  /** If the database was away for everybody, the node that was active goes on, and no client has to rebind. */
  databaseFailed(now: number): void {
    this.#holderPreferredUntil = now + this.#waits.forHolderMs;
  }

  claimed(now: number): void {
    this.#claimedAt = now;
    this.#emptyTerms++;
  }

  stored(): void {
    this.#emptyTerms = 0;
  }

  lost(now: number): void {
    if (now - this.#claimedAt > SHORT_TERM_MS) this.#emptyTerms = 0;
    if (this.#emptyTerms >= MOST_EMPTY_TERMS) this.#pausedUntil = now + this.#waits.forOthersMs;
  }
}
