import type { Work } from './work.ts';

/** Every edit copies the upper layer, and every merge the lower, so this keeps both costs small. */
const MOST_CHANGES = 256;
const COPIED_AT_ONCE = 500;

const nothing = new Map<never, never>();

/**
 * A map that never changes, and of which a slightly different one can be made without copying it. The versions share a
 * lower layer, and each has its recent changes above that. Look-ups cost little more than a `Map`'s.
 */
export class LayeredMap<Key, Value extends NonNullable<unknown>> {
  readonly #lower: ReadonlyMap<Key, Value>;
  /** Undefined stands for a key that has been deleted. */
  readonly #upper: ReadonlyMap<Key, Value | undefined>;

  constructor(lower: ReadonlyMap<Key, Value> = nothing, upper: ReadonlyMap<Key, Value | undefined> = nothing) {
    this.#lower = lower;
    this.#upper = upper;
  }

  get(key: Key): Value | undefined {
    if (this.#upper.size > 0 && this.#upper.has(key)) return this.#upper.get(key);
    return this.#lower.size === 0 ? undefined : this.#lower.get(key);
  }

  has(key: Key): boolean {
    return this.get(key) !== undefined;
  }

  /** It may be false for a map whose last key was deleted lately, so it serves only to skip the making of a key. */
  get isKnownEmpty(): boolean {
    return this.#lower.size + this.#upper.size === 0;
  }

  *keys(): Generator<Key, undefined> {
    for (const key of this.#lower.keys()) if (this.has(key)) yield key;
    for (const [key, value] of this.#upper) if (value !== undefined && !this.#lower.has(key)) yield key;
  }

  edit(): MapEdit<Key, Value> {
    return new MapEdit(this, this.#lower, this.#upper);
  }
}

/** The changes that make one `LayeredMap` from another. */
export class MapEdit<Key, Value extends NonNullable<unknown>> {
  readonly #original: LayeredMap<Key, Value>;
  readonly #lower: ReadonlyMap<Key, Value>;
  readonly #upper: ReadonlyMap<Key, Value | undefined>;
  #changes: Map<Key, Value | undefined> | undefined;

  constructor(
    original: LayeredMap<Key, Value>,
    lower: ReadonlyMap<Key, Value>,
    upper: ReadonlyMap<Key, Value | undefined>,
  ) {
    this.#original = original;
    this.#lower = lower;
    this.#upper = upper;
  }

  get(key: Key): Value | undefined {
    if (this.#changes === undefined) return this.#original.get(key);
    return this.#changes.has(key) ? this.#changes.get(key) : this.#lower.get(key);
  }

  /** Undefined deletes the key. */
  set(key: Key, value: Value | undefined): void {
    this.#changes ??= new Map(this.#upper);
    if (value === undefined && !this.#lower.has(key)) this.#changes.delete(key);
    else this.#changes.set(key, value);
  }

  /** Gives the original map if nothing was set. The edit must not be used afterwards. */
  *finish(): Work<LayeredMap<Key, Value>> {
    const changes = this.#changes;
    if (changes === undefined) return this.#original;
    if (this.#lower.size === 0) return new LayeredMap(changes as Map<Key, Value>);
    if (changes.size <= MOST_CHANGES) return new LayeredMap(this.#lower, changes);

    const merged = new Map<Key, Value>();
    let copied = 0;
    for (const layer of [this.#lower, changes]) {
      for (const [key, value] of layer) {
        if (value === undefined) merged.delete(key);
        else merged.set(key, value);
        if (++copied % COPIED_AT_ONCE === 0) yield;
      }
    }
    return new LayeredMap(merged);
  }
}

/** Adds to the number that is kept for the key. A key whose number reaches zero is deleted. */
export function addTo<Key>(counts: MapEdit<Key, number>, key: Key, change: number): void {
  counts.set(key, (counts.get(key) ?? 0) + change || undefined);
}
