import { type Place, Unreadable } from './problems.ts';

/** Already decoded, with lines that end in LF. */
export interface SourceFile {
  readonly name: string;
  readonly text: string;
}

/** Finds a file that another one names and that was not given. Uploads have none. */
export type Finder = (wanted: string, beside: string) => SourceFile | undefined;

const MOST_INCLUDES = 2000;
const MOST_NESTED = 16;
/** What files that are included again and again may add up to. */
const MOST_REPEATED_CHARACTERS = 16 * 1024 * 1024;

export function baseName(path: string): string {
  return path.split(/[\\/]/).at(-1) ?? path;
}

/** The files of one import, and which of them have been read. */
export class Sources {
  readonly files: readonly SourceFile[];
  readonly formats = new Map<string, string>();
  readonly #finder: Finder | undefined;
  readonly #open: string[] = [];
  #includes = 0;
  #repeated = 0;

  constructor(files: readonly SourceFile[], finder?: Finder) {
    this.files = files;
    this.#finder = finder;
  }

  /** A path means nothing on this machine, so an upload is known by the last part of it. */
  given(wanted: string): SourceFile | undefined {
    const namesakes = this.files.filter(({ name }) => baseName(name) === baseName(wanted));
    return namesakes.find(({ name }) => wanted.endsWith(name) || name.endsWith(wanted)) ?? namesakes[0];
  }

  find(wanted: string, beside: string): SourceFile | undefined {
    return this.#finder?.(wanted, beside) ?? this.given(wanted);
  }

  /** Reads a file that the statement at `place` includes. Undefined when it is not there. */
  include<Result>(wanted: string, place: Place, read: (file: SourceFile) => Result): Result | undefined {
    const file = this.find(wanted, place.file);
    if (file === undefined) return undefined;
    const chain = [...this.#open, place.file];
    if (chain.includes(file.name))
      throw new Unreadable(place, `the includes go round in a circle: ${[...chain, file.name].join(' → ')}`);
    if (this.formats.has(file.name)) this.#repeated += file.text.length;
    if (++this.#includes > MOST_INCLUDES || chain.length > MOST_NESTED || this.#repeated > MOST_REPEATED_CHARACTERS) {
      throw new Unreadable(place, `there are too many includes: at most ${MOST_INCLUDES}, ${MOST_NESTED} deep`);
    }
    this.formats.set(file.name, this.formats.get(file.name) ?? `included by ${baseName(place.file)}`);
    this.#open.push(place.file);
    try {
      return read(file);
    } finally {
      this.#open.pop();
    }
  }
}

export const NOT_GIVEN = 'that file is not among those given, so whatever it holds is missing';

export function* linesOf({ name, text }: SourceFile): Generator<[text: string, place: Place]> {
  for (let start = 0, line = 1; start < text.length; line++) {
    const found = text.indexOf('\n', start);
    const end = found === -1 ? text.length : found;
    yield [text.slice(start, end), { file: name, line }];
    start = end + 1;
  }
}

/** Without comments and spaces, and without the lines that hold nothing else. */
export function* contentLines(file: SourceFile): Generator<[text: string, place: Place]> {
  for (const [line, place] of linesOf(file)) {
    const text = (/^(?:"[^"]*"|[^#]|(?<=\S)#)*/.exec(line.slice(0, 65_536))?.[0] ?? '').trim();
    if (text !== '') yield [text, place];
  }
}

/** The index of the last of the sorted numbers that is not above the value, or -1. */
export function lastAtOrBelow(sorted: readonly number[], value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] ?? 0) <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** Gives the line of any offset in the text. */
export function lineFinder(text: string): (offset: number) => number {
  const starts = [0, ...text.matchAll(/\n/g).map(({ index }) => index + 1)];
  return (offset) => lastAtOrBelow(starts, offset) + 1;
}
