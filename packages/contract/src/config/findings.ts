export type FieldPath = readonly (string | number)[];

/** A mistake or a warning about one field of a document. */
export interface Finding {
  readonly path: FieldPath;
  /** The path as people read it: `subnets[0].pools[1].range`. */
  readonly field: string;
  readonly message: string;
}

/** A check ends at this many errors. */
export const MAX_ERRORS = 1000;
/** No more warnings than this are given. */
export const MAX_WARNINGS = 1000;

const LONGEST_KEY = 300;

export function fieldName(path: FieldPath): string {
  const parts = path.map((part) => (typeof part === 'number' ? `[${part}]` : `.${part.slice(0, LONGEST_KEY)}`));
  return parts.join('').replace(/^\./, '');
}

export function finding(path: FieldPath, message: string): Finding {
  return { path, field: fieldName(path), message };
}

const LONGEST_QUOTE = 100;

/** Text from the document, for a message about it. */
export function quoted(text: string): string {
  return `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}"`;
}

/** Some or all of the entries of a list, in order, each with its index. An array is one. */
export interface Selection<Entry> {
  entries(): Iterable<[index: number, entry: Entry]>;
}

/** Thrown at the last error that is wanted, to end the check. */
export class EnoughErrors extends Error {}

export class Findings {
  readonly errors: Finding[] = [];
  readonly warnings: Finding[] = [];
  hasMoreWarnings = false;

  error(path: FieldPath, message: string): void {
    if (this.errors.push(finding(path, message)) >= MAX_ERRORS) throw new EnoughErrors();
  }

  warn(path: FieldPath, message: string): void {
    if (this.warnings.length < MAX_WARNINGS) this.warnings.push(finding(path, message));
    else this.hasMoreWarnings = true;
  }

  /** Reports each entry that repeats a value which an earlier entry has. `describe` names that earlier one. */
  unique<Entry>(
    path: FieldPath,
    entries: Selection<Entry> | undefined,
    key: string | undefined,
    valuesOf: (entry: Entry) => readonly (string | undefined)[],
    describe?: (entry: Entry) => string,
  ): void {
    const seen = new Map<string, Entry>();
    for (const [index, entry] of (entries ?? []).entries()) {
      for (const value of valuesOf(entry)) {
        if (value === undefined) continue;
        const first = seen.get(value);
        if (first === undefined) {
          seen.set(value, entry);
          continue;
        }
        const at = key === undefined ? [...path, index] : [...path, index, key];
        this.error(at, `${quoted(value)} is already ${describe ? `used by ${describe(first)}` : 'in this list'}`);
      }
    }
  }
}
