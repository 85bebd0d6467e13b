export type FieldPath = readonly (string | number)[];

/** A mistake or a warning about one field of a document. */
export interface Finding {
  readonly path: FieldPath;
  /** The path as people read it: `subnets[0].pools[1].range`. */
  readonly field: string;
  readonly message: string;
}

export function fieldName(path: FieldPath): string {
  const parts = path.map((part) => (typeof part === 'number' ? `[${part}]` : `.${part}`));
  return parts.join('').replace(/^\./, '');
}

export function finding(path: FieldPath, message: string): Finding {
  return { path, field: fieldName(path), message };
}

export class Findings {
  readonly errors: Finding[] = [];
  readonly warnings: Finding[] = [];

  error(path: FieldPath, message: string): void {
    this.errors.push(finding(path, message));
  }

  warn(path: FieldPath, message: string): void {
    this.warnings.push(finding(path, message));
  }

  /** Reports each entry that repeats a value which an earlier entry has. */
  unique<Entry>(
    path: FieldPath,
    entries: readonly Entry[] | undefined,
    key: string | undefined,
    valuesOf: (entry: Entry) => readonly (string | undefined)[],
  ): void {
    const seen = new Map<string, number>();
    for (const [index, entry] of (entries ?? []).entries()) {
      for (const value of valuesOf(entry)) {
        if (value === undefined) continue;
        const first = seen.get(value);
        const at = key === undefined ? [...path, index] : [...path, index, key];
        if (first === undefined) seen.set(value, index);
        else this.error(at, `"${value}" is already used by ${fieldName([...path, first])}`);
      }
    }
  }
}
