import { type Address, addressAt, type Position, positionAfter, positionOf } from '../address.ts';
import { indexFrom, rangeAt } from '../policy/ranges.ts';

function next(position: Position): Position {
  return typeof position === 'number' ? position + 1 : position + 1n;
}

function previous(position: Position): Position {
  return typeof position === 'number' ? position - 1 : position - 1n;
}

/** A set of addresses of one family, kept in order as runs of neighbours, so that a run can be passed in one step. */
export class Runs {
  readonly #runs: { first: Position; last: Position }[] = [];

  add(address: Address): void {
    const position = positionOf(address);
    const index = indexFrom(this.#runs, position);
    const [lower, upper] = [this.#runs[index - 1], this.#runs[index]];
    if (upper && upper.first <= position) return;

    const joinsLower = lower?.last === previous(position);
    const joinsUpper = upper?.first === positionAfter(address);
    if (joinsLower && joinsUpper) {
      lower.last = upper.last;
      this.#runs.splice(index, 1);
    } else if (joinsLower) lower.last = position;
    else if (joinsUpper) upper.first = position;
    else this.#runs.splice(index, 0, { first: position, last: position });
  }

  delete(address: Address): void {
    const position = positionOf(address);
    const index = indexFrom(this.#runs, position);
    const run = this.#runs[index];
    if (run === undefined || run.first > position) return;
    const sides = [
      { first: run.first, last: previous(position) },
      { first: next(position), last: run.last },
    ];
    this.#runs.splice(index, 1, ...sides.filter(({ first, last }) => first <= last));
  }

  /** The position just past the run that holds this one, if any does. */
  pastRunAt(position: Position): Position | undefined {
    const run = rangeAt(this.#runs, position);
    return run && next(run.last);
  }

  /** The lowest address that passes. */
  find(passes: (address: Address) => boolean): Address | undefined {
    for (const { first, last } of this.#runs) {
      for (let position = first; position <= last; position = next(position)) {
        const address = addressAt(position, null);
        if (passes(address)) return address;
      }
    }
    return undefined;
  }
}
