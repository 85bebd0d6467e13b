/** Edits to plain data. Each touches only what it names, so keys that no form shows are kept. */

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function childOf(parent: unknown, key: string | number): unknown {
  const isHeld = typeof parent === 'object' && parent !== null && Object.hasOwn(parent, key);
  return isHeld ? (parent as Record<string, unknown>)[key] : undefined;
}

/** `undefined` removes a key, and an object that loses its last key goes too. A list keeps its length. */
export function withChild(parent: unknown, key: string | number, child: unknown): unknown {
  if (typeof key === 'number') {
    const list: unknown[] = Array.isArray(parent) ? parent.slice() : [];
    list[key] = child ?? (isRecord(list[key]) ? {} : '');
    return list;
  }
  const entries = Object.entries({ ...(isRecord(parent) ? parent : {}), [key]: child });
  const kept = entries.filter(([, value]) => value !== undefined);
  return kept.length === 0 ? undefined : Object.fromEntries(kept);
}

export function moved<Item>(list: readonly Item[], from: number, to: number): Item[] {
  return list.toSpliced(from, 1).toSpliced(to, 0, ...list.slice(from, from + 1));
}

function keysOf(...records: Record<string, unknown>[]): string[] {
  return [...new Set(records.flatMap((record) => Object.keys(record)))];
}

export function same(left: unknown, right: unknown): boolean {
  if (left === right) return true;
  if (Array.isArray(left) && Array.isArray(right)) {
    return left.length === right.length && left.every((item, index) => same(item, right[index]));
  }
  const [one = {}, other = {}] = [left, right];
  return isRecord(one) && isRecord(other) && keysOf(one, other).every((key) => same(one[key], other[key]));
}

export interface Difference {
  readonly field: string;
  readonly now: unknown;
}

/** A list counts as one value. */
export function differences(before: unknown, after: unknown, field = ''): Difference[] {
  if (same(before, after)) return [];
  const [old = {}, now = {}] = [before, after];
  if (!isRecord(old) || !isRecord(now)) return [{ field, now: after }];
  return keysOf(old, now).flatMap((key) => differences(old[key], now[key], field === '' ? key : `${field}.${key}`));
}

/** Makes my changes again on top of theirs. Where we both changed one value, mine stands. */
export function rebase(base: unknown, mine: unknown, theirs: unknown): unknown {
  if (same(base, mine)) return theirs;
  const [old = {}, my = {}, their = {}] = [base, mine, theirs];
  if (!isRecord(old) || !isRecord(my) || !isRecord(their)) return mine;
  let merged: unknown = their;
  for (const key of keysOf(old, my)) merged = withChild(merged, key, rebase(old[key], my[key], their[key]));
  return merged;
}
