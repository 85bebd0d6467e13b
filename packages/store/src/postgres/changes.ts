/** A batch as JSON, which one statement both unpacks into the tables and keeps for the standbys. */
import type { Batch, RowKey, Tables } from '@leasehold/contract';
import { type AnyLayout, type Kind, type Layout, tableLayouts } from '../engine/layout.ts';
import { packers } from '../engine/pack.ts';
import { type Cell, columnList, columnNames, orUpdate, rowDecoder } from '../engine/rows.ts';
import { storableJson } from './text.ts';

/** Keeps a statement short, and far below the largest JSON value that PostgreSQL reads. */
const ROWS_A_STATEMENT = 5000;

interface TableChanges {
  /** Cells in the order of `columnNames`. */
  put?: Cell[][];
  removed?: RowKey[];
  /** The removed keys as they are stored, where that differs. */
  stored?: string[];
}

type Body = Record<string, TableChanges>;

export interface Part {
  /** Identifies which tables the part writes to and deletes from. Parts of one shape share a statement. */
  readonly shape: string;
  readonly body: string;
}

const casts: Readonly<Record<Kind, string>> = {
  text: '',
  word: '',
  json: '',
  list: '',
  number: '::bigint',
  flag: '::boolean',
};

function insertStep(name: string, layout: AnyLayout): string {
  const { table, fields } = layout;
  const columns = columnNames(layout);
  const cells = columns.map((column, index) => `(cells->>${index})${casts[fields[column] ?? 'text']}`);
  return `INSERT INTO "${table}" (${columnList(columns)})
    SELECT ${cells.join()} FROM fenced, jsonb_array_elements(body->'${name}'->'put') AS cells ${orUpdate(layout)}`;
}

function deleteStep(name: string, { table, keyColumn = 'id', storedKey, fields }: AnyLayout): string {
  return `DELETE FROM "${table}" WHERE "${keyColumn}" = ANY (ARRAY(
    SELECT jsonb_array_elements_text(body->'${name}'->'${storedKey ? 'stored' : 'removed'}')${casts[fields[keyColumn] ?? 'text']} FROM fenced))`;
}

/** The steps of a part, as further members of a WITH. They read `fenced.body`, so with no such row they do nothing. */
export function stepsOf(shape: string): string {
  const steps = packers.flatMap(({ name, layout }, index) => [
    ...(Number(shape[index]) & 1 ? [insertStep(name, layout)] : []),
    ...(Number(shape[index]) & 2 ? [deleteStep(name, layout)] : []),
  ]);
  return steps.map((step, index) => `, step${index} AS (${step})`).join('');
}

function partOf(body: Body): Part {
  const shape = packers.map(({ name }) => (body[name]?.put ? 1 : 0) + (body[name]?.removed ? 2 : 0)).join('');
  return { shape, body: storableJson(body) };
}

export function countRows({ put, append, remove }: Batch): number {
  return [put, append, remove]
    .flatMap((part) => Object.values<unknown[]>(part))
    .reduce((sum, rows) => sum + rows.length, 0);
}

export function fitsOnePart(batch: Batch): boolean {
  return countRows(batch) <= ROWS_A_STATEMENT;
}

/** There is always at least one. */
export function* partsOf({ put, append, remove }: Batch): Generator<Part, undefined> {
  const records: Partial<Record<string, object[]>> = { ...put, ...append };
  const keys: Partial<Record<string, RowKey[]>> = remove;
  let body: Body = {};
  let rows = 0;
  function* cut(): Generator<Part> {
    yield partOf(body);
    body = {};
    rows = 0;
  }

  for (const { name, layout, encode } of packers) {
    for (const key of keys[name] ?? []) {
      if (rows === ROWS_A_STATEMENT) yield* cut();
      const changes = (body[name] ??= {});
      (changes.removed ??= []).push(key);
      if (layout.storedKey) (changes.stored ??= []).push(layout.storedKey(key));
      rows++;
    }
    for (const record of records[name] ?? []) {
      if (rows === ROWS_A_STATEMENT) yield* cut();
      const cells: Cell[] = [];
      encode(record, cells, 0);
      ((body[name] ??= {}).put ??= []).push(cells);
      rows++;
    }
  }
  yield partOf(body);
}

/** Gives the reader of stored parts. Records from one reader share their words. The logs are left out. */
export function partReader(): (text: string) => Batch {
  const decoders = Object.entries(tableLayouts).map(
    ([name, layout]) => [name as keyof Tables, rowDecoder(layout as Layout<object>)] as const,
  );
  return (text) => {
    const body = JSON.parse(text) as Body;
    const put: Record<string, object[]> = {};
    const remove: Batch['remove'] = {};
    for (const [name, decode] of decoders) {
      if (body[name]?.put) put[name] = body[name].put.map(decode);
      if (body[name]?.removed) remove[name] = body[name].removed;
    }
    return { put, remove, append: {} };
  };
}
