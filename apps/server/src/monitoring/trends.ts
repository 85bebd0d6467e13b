import { isoTime, type TrendSample } from '@leasehold/contract';
import type { EngineCommands, Measurements } from '@leasehold/engine';

const INTERVAL_MS = 10_000;
const spans = { hour: { every: 1, kept: 360 }, day: { every: 30, kept: 288 } } as const;
type Span = keyof typeof spans;

interface Reading extends Omit<Measurements, 'commitSeconds'> {
  readonly at: number;
}

function between(earlier: Reading | undefined, { at, activeLeases, counters }: Reading): TrendSample {
  const rise = (name: string): number => (earlier ? (counters[name] ?? 0) - (earlier.counters[name] ?? 0) : 0);
  return {
    at: isoTime(at),
    activeLeases,
    acks: rise('dhcp.sent.ack') + rise('dhcp.sent.v6-reply'),
    namesGiven: rise('names.given'),
    namesRemoved: rise('names.removed'),
    updatesFailed: rise('dns.updates.failed'),
  };
}

/** The last hour and the last day, for the console's charts. They are kept in memory; Prometheus is for longer. */
export class Trends {
  readonly #engine: Pick<EngineCommands, 'measurements'>;
  readonly #readings: Record<Span, Reading[]> = { hour: [], day: [] };
  readonly #timer = setInterval(() => void this.#sample(), INTERVAL_MS);
  #taken = 0;

  constructor(engine: Pick<EngineCommands, 'measurements'>) {
    this.#engine = engine;
    void this.#sample();
  }

  /** Oldest first, and ending now. */
  async samples(span: Span): Promise<TrendSample[]> {
    const readings = [...this.#readings[span], await this.#read()];
    return readings.map((reading, index) => between(readings[index - 1], reading));
  }

  close(): void {
    clearInterval(this.#timer);
  }

  async #read(): Promise<Reading> {
    const { activeLeases, counters } = await this.#engine.measurements();
    return { at: Date.now(), activeLeases, counters };
  }

  async #sample(): Promise<void> {
    // An engine that has died is reported elsewhere.
    const reading = await this.#read().catch(() => undefined);
    if (reading === undefined) return;
    for (const span of ['hour', 'day'] as const) {
      const readings = this.#readings[span];
      if (this.#taken % spans[span].every === 0) readings.push(reading);
      if (readings.length > spans[span].kept) readings.shift();
    }
    this.#taken++;
  }
}
