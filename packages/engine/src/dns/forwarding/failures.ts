const FIRST_MS = 1000;
const LONGEST_MS = 8000;
const MOST_KEPT = 10_000;

/** RFC 9520 §3.2: a question that has failed is not asked again for a while, which grows if it goes on failing. */
export class RecentFailures {
  readonly #failures = new Map<string, { error: string; waitMs: number; until: number }>();

  /** The cause, while the question must not be asked. */
  get(key: string): string | undefined {
    const failure = this.#failures.size === 0 ? undefined : this.#failures.get(key);
    return failure && performance.now() < failure.until ? failure.error : undefined;
  }

  add(key: string, error: string): void {
    const now = performance.now();
    const last = this.#failures.get(key);
    const waitMs = last && now < last.until + 2 * LONGEST_MS ? Math.min(LONGEST_MS, last.waitMs * 2) : FIRST_MS;
    if (this.#failures.size >= MOST_KEPT) this.#failures.clear();
    this.#failures.set(key, { error, waitMs, until: now + waitMs });
  }

  remove(key: string): void {
    if (this.#failures.size > 0) this.#failures.delete(key);
  }

  clear(): void {
    this.#failures.clear();
  }
}
