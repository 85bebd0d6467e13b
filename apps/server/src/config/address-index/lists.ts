import { atOnce, type LayeredMap } from '@leasehold/net';

export type Lists<Item> = LayeredMap<string, readonly Item[]>;

/** Gathers the changes to a map of lists, so that each list is copied once however many of its items change. */
export class ListEdits<Item extends { readonly source: unknown }> {
  readonly #gone = new Map<string, Item[]>();
  readonly #come = new Map<string, Item[]>();

  /** An item of the document `before` takes with it every item at that key that has its source. */
  note(side: 'before' | 'after', key: string, item: Item): void {
    const lists = side === 'before' ? this.#gone : this.#come;
    const list = lists.get(key);
    if (list) list.push(item);
    else lists.set(key, [item]);
  }

  /** `onChange` is told the new list of each key that was noted, which may be empty. */
  appliedTo(lists: Lists<Item>, onChange?: (key: string, list: readonly Item[]) => void): Lists<Item> {
    const edit = lists.edit();
    function set(key: string, list: readonly Item[]): void {
      edit.set(key, list.length > 0 ? list : undefined);
      onChange?.(key, list);
    }
    for (const [key, gone] of this.#gone) {
      const sources = new Set(gone.map(({ source }) => source));
      const kept = (lists.get(key) ?? []).filter(({ source }) => !sources.has(source));
      set(key, kept.concat(this.#come.get(key) ?? []));
    }
    for (const [key, come] of this.#come) if (!this.#gone.has(key)) set(key, lists.get(key)?.concat(come) ?? come);
    return atOnce(edit.finish());
  }
}
