/** When a node claims a vacant term. Any claim is safe; these rules only keep the role from moving for nothing, or sticking. */

/** After this many short terms in a row that stored nothing, another node gets its chance. */
const MOST_BARREN_TERMS = 3;
const SHORT_TERM_MS = 10_000;

export interface Waits {
  /** After an outage, for the node that was active to come back. */
  readonly forHolderMs: number;
  /** After barren terms, for another node to claim. */
  readonly forOthersMs: number;
}

/** Times are on the steady clock. */
export class Manners {
  readonly #waits: Waits;
  #holderDueUntil = 0;
  #restsUntil = 0;
  #claimedAt = 0;
  #barrenTerms = 0;

  constructor(waits: Waits) {
    this.#waits = waits;
  }

  /** `isAnothers`: the term ran out in the hands of another node, which did not give it up. */
  mayClaim(isAnothers: boolean, now: number): boolean {
    return now >= this.#restsUntil && !(isAnothers && now < this.#holderDueUntil);
  }

  /** If the database was away for everybody, the node that was active goes on, and no client has to rebind. */
  databaseFailed(now: number): void {
    this.#holderDueUntil = now + this.#waits.forHolderMs;
  }

  claimed(now: number): void {
    this.#claimedAt = now;
    this.#barrenTerms++;
  }

  stored(): void {
    this.#barrenTerms = 0;
  }

  lost(now: number): void {
    if (now - this.#claimedAt > SHORT_TERM_MS) this.#barrenTerms = 0;
    if (this.#barrenTerms >= MOST_BARREN_TERMS) this.#restsUntil = now + this.#waits.forOthersMs;
  }
}
