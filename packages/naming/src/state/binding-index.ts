import { TextMap } from '@leasehold/net';
import type { Binding } from './binding.ts';

export const nobody: readonly Binding[] = [];

/** Nearly every name and address has one binding, which is kept with no list around it. */
export class BindingIndex {
  readonly #entries = new TextMap<Binding | readonly Binding[]>();

  at(key: string): readonly Binding[] {
    const entry = this.#entries.get(key) ?? nobody;
    return 'id' in entry ? [entry] : entry;
  }

  replace(key: string, id: number, next: Binding | undefined): void {
    const before = this.at(key);
    if (before.length === 0 && next) return this.#entries.set(key, next);
    const at = before.findIndex((binding) => binding.id === id);
    const list = before.toSpliced(at === -1 ? before.length : at, 1, ...(next ? [next] : []));
    if (list[0] === undefined) this.#entries.delete(key);
    else this.#entries.set(key, list.length === 1 ? list[0] : list);
  }

  /** One binding for each key. */
  *firsts(): Generator<Binding, undefined> {
    for (const entry of this.#entries.values()) yield* 'id' in entry ? [entry] : entry.slice(0, 1);
  }

  *all(): Generator<Binding, undefined> {
    for (const entry of this.#entries.values()) yield* 'id' in entry ? [entry] : entry;
  }
}
