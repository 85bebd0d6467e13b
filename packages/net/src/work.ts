/**
 * Work that may be long. It yields wherever it can be interrupted, so that whoever runs it can let packets in. The
 * steps between two yields take well under a millisecond.
 */
export type Work<Result = void> = Generator<void, Result, void>;

/** Runs the work to its end, with no interruption. */
export function atOnce<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

const SORTED_AT_ONCE = 1024;

/** A stable merge sort, for lists that `sort` would hold the thread too long for. */
export function* sortedBy<Item>(items: readonly Item[], rankOf: (item: Item) => number): Work<Item[]> {
  yield;
  if (items.length <= SORTED_AT_ONCE) return items.toSorted((left, right) => rankOf(left) - rankOf(right));
  const middle = items.length >>> 1;
  const lower = yield* sortedBy(items.slice(0, middle), rankOf);
  const upper = yield* sortedBy(items.slice(middle), rankOf);

  const merged: Item[] = [];
  for (let left = 0, right = 0; merged.length < items.length; ) {
    const isLower =
      right === upper.length || (left < lower.length && rankOf(lower[left] as Item) <= rankOf(upper[right] as Item));
    merged.push((isLower ? lower[left++] : upper[right++]) as Item);
    if (merged.length % SORTED_AT_ONCE === 0) yield;
  }
  return merged;
}
