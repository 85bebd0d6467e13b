import { parentName } from '@leasehold/net';
import type { ResourceRecord } from '../record.ts';

const none: readonly ResourceRecord[] = [];

/** Records by name. It also knows which names exist only because of names under them (RFC 4592 §2.2.2). */
export class NameTable {
  readonly #records = new Map<string, readonly ResourceRecord[]>();
  readonly #countsBelow = new Map<string, number>();

  at(name: string): readonly ResourceRecord[] {
    return this.#records.get(name) ?? none;
  }

  has(name: string): boolean {
    return this.#records.has(name);
  }

  hasBelow(name: string): boolean {
    return this.#countsBelow.has(name);
  }

  names(): Iterable<string> {
    return this.#records.keys();
  }

  set(name: string, records: readonly ResourceRecord[]): void {
    const change = Number(records.length > 0) - Number(this.#records.has(name));
    if (records.length > 0) this.#records.set(name, records);
    else this.#records.delete(name);
    if (change === 0) return;

    for (let above = parentName(name); above !== undefined; above = parentName(above)) {
      const count = (this.#countsBelow.get(above) ?? 0) + change;
      if (count > 0) this.#countsBelow.set(above, count);
      else this.#countsBelow.delete(above);
    }
  }
}
