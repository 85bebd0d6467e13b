import type { Binding } from './binding.ts';
import { nobody } from './binding-index.ts';
import { byPrecedence } from './precedence.ts';

/** Where the binding stands in the list, or would. No two live bindings have one address, so none rank alike. */
function positionIn(list: readonly Binding[], binding: Binding): number {
  let low = 0;
  let high = list.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    const other = list[middle];
    if (other && (byPrecedence(other, binding) || other.id - binding.id) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** For each name, those that ask for it in vain. They are kept in order, so that thousands cost little more than one. */
export class RankedLosers {
  readonly #lists = new Map<string, Binding[]>();

  of(fqdn: string): readonly Binding[] {
    return this.#lists.get(fqdn) ?? nobody;
  }

  names(): Iterable<string> {
    return this.#lists.keys();
  }

  add(binding: Binding): void {
    const list = this.#lists.get(binding.requestedFqdn);
    if (list) list.splice(positionIn(list, binding), 0, binding);
    else this.#lists.set(binding.requestedFqdn, [binding]);
  }

  remove(binding: Binding): void {
    const list = this.#lists.get(binding.requestedFqdn) ?? [];
    list.splice(positionIn(list, binding), 1);
    if (list.length === 0) this.#lists.delete(binding.requestedFqdn);
  }
}
