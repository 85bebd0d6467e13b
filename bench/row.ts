import type { Need } from '../e2e/lab/needs.ts';

export interface Settings {
  /** The length of one trial. */
  readonly seconds: number;
  /** The rates to offer, lowest first. */
  readonly rates: readonly number[];
  /** Where servers keep their files. */
  readonly dir: string;
}

export interface Figure {
  /** Undefined when this round gave none. */
  readonly value: number | undefined;
  /** Something other than the server was the limit. */
  readonly isLowerBound?: boolean;
}

/** One server, put through one procedure. It is run once a round, however many rows draw on it. */
export interface Measurement {
  readonly name: string;
  readonly needs: readonly Need[];
  run(settings: Settings): Promise<Readonly<Record<string, Figure>>>;
}

/** A line of the results. Each file in rows/ exports some as `rows`. */
export interface Row {
  readonly title: string;
  /** Which of the measurements' figures it shows. */
  readonly figure: string;
  readonly ours: Measurement;
  readonly peer?: Measurement;
}

export function figures(values: Readonly<Record<string, number | undefined>>): Record<string, Figure> {
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, { value }]));
}
