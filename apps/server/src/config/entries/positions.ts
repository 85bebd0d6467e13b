/** The indexes of a longest run of values that rises, gaps allowed (patience sorting). */
function longestRise(values: readonly (number | undefined)[]): Set<number> {
  interface Link {
    readonly index: number;
    readonly value: number;
    readonly previous: Link | undefined;
  }
  const tails: Link[] = [];
  for (const [index, value] of values.entries()) {
    if (value === undefined) continue;
    let low = 0;
    let high = tails.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((tails[middle]?.value ?? value) < value) low = middle + 1;
      else high = middle;
    }
    tails[low] = { index, value, previous: tails[low - 1] };
  }
  const kept = new Set<number>();
  for (let link = tails.at(-1); link !== undefined; link = link.previous) kept.add(link.index);
  return kept;
}

const SPACING = 2 ** 20;

/** Positions for `count` entries between two others. They are whole numbers, which every database stores exactly. */
function between(low: number | undefined, high: number | undefined, count: number): number[] {
  const step = low === undefined || high === undefined ? SPACING : Math.floor((high - low) / (count + 1));
  const start = low ?? (high === undefined ? 0 : high - step * (count + 1));
  return Array.from({ length: count }, (_, index) => start + step * (index + 1));
}

/**
 * Rising positions for a list, given those that its entries had (none for a new entry). As many as
 * can keep theirs, so that an insertion, a removal or a move writes one row.
 */
export function assignPositions(earlier: readonly (number | undefined)[]): number[] {
  const kept = longestRise(earlier);
  const positions: number[] = [];

  function fillUpTo(end: number, high: number | undefined): void {
    for (const position of between(positions.at(-1), high, end - positions.length)) positions.push(position);
  }

  for (const [index, position] of earlier.entries()) {
    if (position === undefined || !kept.has(index)) continue;
    // When there is no room before this entry, it gets a new position too, and the gap extends to the next one.
    const waiting = index - positions.length;
    if (position - (positions.at(-1) ?? Number.NEGATIVE_INFINITY) <= waiting) continue;
    if (waiting > 0) fillUpTo(index, position);
    positions.push(position);
  }
  fillUpTo(earlier.length, undefined);
  return positions;
}
