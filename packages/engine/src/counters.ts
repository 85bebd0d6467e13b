/** Counts since the start, by name. */
export class Counters {
  readonly #counters = new Map<string, { value: number }>();

  readonly count = (name: string): void => {
    const counter = this.#counters.get(name);
    if (counter) counter.value++;
    else this.#counters.set(name, { value: 1 });
  };

  values(): Record<string, number> {
    return Object.fromEntries(Array.from(this.#counters, ([name, { value }]) => [name, value]));
  }
}
