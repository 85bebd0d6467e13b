import type { Batch, RowKey } from '@leasehold/contract';
import { layouts } from './layout.ts';
import { type Cell, columnNames, rowEncoder } from './rows.ts';

/** A batch as bare cells, row after row, which cross between threads far more cheaply than records do. */
export type PackedBatch = readonly { readonly name: string; readonly cells: Cell[]; readonly removed: RowKey[] }[];

export const packers = Object.entries(layouts).map(([name, layout]) => ({
  name,
  layout,
  encode: rowEncoder(layout),
  width: columnNames(layout).length,
}));

export function packBatch({ put, append, remove }: Batch): PackedBatch {
  const records: Partial<Record<string, object[]>> = { ...put, ...append };
  const keys: Partial<Record<string, RowKey[]>> = remove;
  return packers.flatMap(({ name, layout, encode, width }) => {
    const rows = records[name] ?? [];
    // oxlint-disable-next-line unicorn/no-new-array
    const cells = new Array<Cell>(rows.length * width).fill(null);
    for (const [index, record] of rows.entries()) encode(record, cells, index * width);
    const removed = (keys[name] ?? []).map((key) => layout.storedKey?.(key) ?? key);
    return cells.length + removed.length > 0 ? [{ name, cells, removed }] : [];
  });
}
