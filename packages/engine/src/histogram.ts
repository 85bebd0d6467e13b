export interface Distribution {
  /** How many observations were at or below each bound. */
  readonly buckets: { readonly bound: number; count: number }[];
  count: number;
  sum: number;
}

export function emptyDistribution(bounds: readonly number[]): Distribution {
  return { buckets: bounds.map((bound) => ({ bound, count: 0 })), count: 0, sum: 0 };
}

export function observe(distribution: Distribution, value: number): void {
  for (const bucket of distribution.buckets) if (value <= bucket.bound) bucket.count++;
  distribution.count++;
  distribution.sum += value;
}
