import { indexFrom } from '@leasehold/leases';
import type { Span } from '@leasehold/net';

export interface Run extends Span {
  /** It is one of the addresses that have a use of their own. */
  readonly isSingle: boolean;
}

/** The last address that is in the same one of the spans as this address, or like it in none. */
function endOfStretch(spans: readonly Span[], value: bigint, limit: bigint): bigint {
  const span = spans[indexFrom(spans, value)];
  if (span === undefined) return limit;
  const end = span.first > value ? span.first - 1n : span.last;
  return end < limit ? end : limit;
}

/**
 * Cuts the range into runs, with no gap or overlap. Each of `singles`, which are in the range and rise, is a run of its
 * own. No run crosses the edge of a span of any layer.
 */
export function* runsOf(
  range: Span,
  singles: Iterator<bigint, undefined>,
  layers: readonly (readonly Span[])[],
): Generator<Run, undefined> {
  let single = singles.next().value;
  for (let first = range.first; first <= range.last; ) {
    const isSingle = first === single;
    let last = first;
    if (isSingle) single = singles.next().value;
    else
      last = layers.reduce(
        (end, spans) => endOfStretch(spans, first, end),
        single === undefined ? range.last : single - 1n,
      );
    yield { first, last, isSingle };
    first = last + 1n;
  }
}
