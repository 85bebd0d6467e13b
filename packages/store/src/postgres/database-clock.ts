/** A slower answer is not used to set the clock, since we cannot tell when in that time it was given. */
const SLOWEST_ANSWER_MS = 500;
/** Less than this is noise, which must not make the clock jitter. */
const LEAST_CORRECTION_MS = 500;

/** The database's clock. Between answers, it advances by this machine's monotonic clock. */
export class DatabaseClock {
  #offset: number | undefined;

  now(): number {
    return this.#offset === undefined ? Date.now() : Math.round(performance.now() + this.#offset);
  }

  /** Runs a statement whose first row has the database's time as `now`, and sets the clock by it. */
  async setBy<Row extends { readonly now: number }>(ask: () => Promise<Row[]>): Promise<Row[]> {
    const askedAt = performance.now();
    const rows = await ask();
    const tookMs = performance.now() - askedAt;
    if (rows[0] === undefined) return rows;
    const offset = rows[0].now - askedAt - tookMs / 2;
    const isNews = tookMs < SLOWEST_ANSWER_MS && Math.abs(offset - (this.#offset ?? 0)) >= LEAST_CORRECTION_MS;
    if (this.#offset === undefined || isNews) this.#offset = offset;
    return rows;
  }
}
