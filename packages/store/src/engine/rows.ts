/**
 * Records to rows and back. Each table's converters are compiled from its layout, which holds only our own field
 * names: reading and writing fields by a variable name took a tenth of all the time spent on a lease.
 */
import { runInThisContext } from 'node:vm';
import type { AnyLayout, Kind, Layout } from './layout.ts';

export type Cell = string | number | null;

export function fieldNames<Item>({ fields }: Layout<Item>): string[] {
  return Object.keys(fields);
}

/** The fields, then the derived columns. */
export function columnNames({ fields, derived = {} }: AnyLayout): string[] {
  return [...Object.keys(fields), ...Object.keys(derived)];
}

export function columnList(names: readonly string[]): string {
  return names.map((name) => `"${name}"`).join(', ');
}

/** Ends an INSERT, so that it replaces a row with the same key. Both databases spell it alike. A log has no key. */
export function orUpdate(layout: AnyLayout): string {
  const { keyColumn } = layout;
  if (keyColumn === undefined) return '';
  const others = columnNames(layout).filter((name) => name !== keyColumn);
  return `ON CONFLICT ("${keyColumn}") DO UPDATE SET ${others.map((name) => `"${name}" = excluded."${name}"`).join()}`;
}

/** `source` is a function, which may call `using[N]`. */
function compile<Compiled>(source: string, using: readonly unknown[]): Compiled {
  return (runInThisContext(`(using) => ${source}`) as (given: readonly unknown[]) => Compiled)(using);
}

function toCell(kind: Kind, value: string): string {
  if (kind === 'flag') return `${value} ? 1 : 0`;
  if (kind === 'list') return `${value}.length === 0 ? '[]' : JSON.stringify(${value})`;
  return kind === 'json' ? `${value} && JSON.stringify(${value})` : value;
}

/** Puts a record's cells at that offset, in the order of `columnNames`. */
export function rowEncoder({ fields, derived = {} }: AnyLayout): (item: object, cells: Cell[], at: number) => void {
  const values = [
    ...Object.entries(fields).map(([field, kind]) => toCell(kind, `item.${field}`)),
    ...Object.keys(derived).map((_, index) => `using[${index}](item)`),
  ];
  const steps = values.map((value, index) => `cells[at + ${index}] = ${value};`);
  return compile(`(item, cells, at) => { ${steps.join(' ')} }`, Object.values(derived));
}

function shared<Value>(make: (text: string) => Value): (cell: string) => Value {
  const seen = new Map<string, Value>();
  return (cell) => {
    let value = seen.get(cell);
    if (value === undefined) {
      value = make(cell);
      seen.set(cell, value);
    }
    return value;
  };
}

function cellReader(kind: Kind): ((cell: string) => unknown) | undefined {
  if (kind === 'number') return Number;
  if (kind === 'flag') return Boolean;
  if (kind === 'word') return shared((text) => text);
  if (kind === 'list') return shared((text): unknown => JSON.parse(text));
  return kind === 'json' ? JSON.parse : undefined;
}

/** Takes the cells in the order of the fields. Records from one decoder share their words and lists. */
export function rowDecoder<Item>(layout: Layout<Item>): (cells: readonly unknown[]) => Item {
  const readers = Object.values<Kind>(layout.fields).map(cellReader);
  const properties = fieldNames(layout).map((field, index) => {
    const cell = `cells[${index}]`;
    return readers[index] ? `${field}: ${cell} === null ? null : using[${index}](${cell})` : `${field}: ${cell}`;
  });
  return compile(`(cells) => ({ ${properties.join(', ')} })`, readers);
}
