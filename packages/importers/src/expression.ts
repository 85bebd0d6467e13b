import { and, anyOf, type Condition, not } from './conditions.ts';
import { cannot } from './problems.ts';

const MOST_WORDS = 2000;

/** The words of an expression, and the logic that dhcpd's language and Kea's have in common. */
export class Words {
  readonly #words: readonly string[];
  #at = 0;

  constructor(words: readonly string[]) {
    if (words.length > MOST_WORDS) cannot('the expression is too long');
    this.#words = words;
  }

  next(): string {
    return this.#words[this.#at++] ?? cannot('the expression ends too soon');
  }

  take(word: string): boolean {
    const isNext = this.#words[this.#at]?.toLowerCase() === word;
    if (isNext) this.#at++;
    return isNext;
  }

  expect(...words: readonly string[]): void {
    for (const word of words) if (!this.take(word)) untranslatable(this.next());
  }

  /** Reads all the words. */
  whole<Result>(read: () => Result): Result {
    const result = read();
    return this.#at < this.#words.length ? untranslatable(this.next()) : result;
  }

  /** `test` reads one comparison. */
  logic(test: () => Condition): Condition {
    const joined = (word: string, read: () => Condition): Condition[] => {
      const parts = [read()];
      while (this.take(word)) parts.push(read());
      return parts;
    };
    const factor = (): Condition => {
      if (this.take('not')) return not(factor());
      if (!this.take('(')) return test();
      const inner = this.logic(test);
      this.expect(')');
      return inner;
    };
    return anyOf(joined('or', () => and(...joined('and', factor))));
  }
}

export function untranslatable(word: string): never {
  return cannot(`a class here cannot test "${word.slice(0, 60)}"`);
}
