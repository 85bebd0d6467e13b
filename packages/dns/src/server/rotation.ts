import { isAddressRecord, type ResourceRecord } from '../record.ts';

const MOST_REMEMBERED = 10_000;

/** Gives each name's addresses in turn, so that clients which take the first are spread over them all (RFC 1794). */
export class Rotation {
  /** One count for all names would give a name that is asked for at every second query the same order each time. */
  readonly #turns = new Map<string, number>();

  apply(answers: readonly ResourceRecord[]): readonly ResourceRecord[] {
    const first = answers.length > 1 ? answers.find(isAddressRecord) : undefined;
    const addresses = first ? answers.filter(({ type }) => type === first.type) : [];
    if (first === undefined || addresses.length < 2) return answers;

    const key = `${first.type} ${first.name}`;
    let turn = this.#turns.get(key) ?? 0;
    if (this.#turns.size >= MOST_REMEMBERED) this.#turns.clear();
    this.#turns.set(key, (turn + 1) % addresses.length);
    return answers.map((record) =>
      record.type === first.type ? (addresses[turn++ % addresses.length] ?? record) : record,
    );
  }
}
