/** Records to rows and back. */
import type { Kind, Layout } from './layout.ts';

export type Cell = string | number | null;

export function fieldNames<Item>({ fields }: Layout<Item>): string[] {
  return Object.keys(fields);
}

export function columnList(names: readonly string[]): string {
  return names.map((name) => `"${name}"`).join(', ');
}

function toCell(kind: Kind, value: unknown): Cell {
  if (value === null) return null;
  if (kind === 'flag') return Number(value);
  if (kind === 'list' && (value as unknown[]).length === 0) return '[]';
  return kind === 'json' || kind === 'list' ? JSON.stringify(value) : (value as Cell);
}

/** Gives the cells of the fields, then those of the derived columns. */
export function rowEncoder<Item>({ fields, derived = {} }: Layout<Item>): (item: Item) => Cell[] {
  const kinds = Object.entries<Kind>(fields) as [keyof Item, Kind][];
  const derivations = Object.values(derived);
  return (item) => {
    const cells = kinds.map(([field, kind]) => toCell(kind, item[field]));
    for (const derive of derivations) cells.push(derive(item));
    return cells;
  };
}

function shared<Value>(make: (text: string) => Value): (cell: unknown) => Value {
  const seen = new Map<unknown, Value>();
  return (cell) => {
    let value = seen.get(cell);
    if (value === undefined) {
      value = make(cell as string);
      seen.set(cell, value);
    }
    return value;
  };
}

function cellReader(kind: Kind): (cell: unknown) => unknown {
  if (kind === 'number') return Number;
  if (kind === 'flag') return Boolean;
  if (kind === 'word') return shared((text) => text);
  if (kind === 'list') return shared((text): unknown => JSON.parse(text));
  return kind === 'json' ? (cell): unknown => JSON.parse(cell as string) : (cell) => cell;
}

/** Takes the cells in the order of the fields. */
export function rowDecoder<Item>(layout: Layout<Item>): (cells: readonly unknown[]) => Item {
  const readers = Object.entries<Kind>(layout.fields).map(([field, kind], index) => ({
    field,
    index,
    read: cellReader(kind),
  }));
  // A record that grew key by key would become a hash table, several times the size of a copy of a parsed one.
  const blank = JSON.parse(`{${readers.map(({ field }) => `"${field}":null`).join()}}`) as Record<string, unknown>;
  return (cells) => {
    const item = { ...blank };
    for (const { field, index, read } of readers) {
      const cell = cells[index];
      if (cell !== null) item[field] = read(cell);
    }
    return item as Item;
  };
}
