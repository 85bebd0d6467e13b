import { Table } from '@mantine/core';
import { useVirtualizer } from '@tanstack/react-virtual';
import { memo, type ReactNode, useEffect, useRef } from 'react';
import { Cells, TableHead, type TableLayout } from './data-table.tsx';

const ROW_HEIGHT = 36;
const ROWS_AHEAD = 100;

interface VirtualTableProps<Row> extends TableLayout<Row> {
  readonly rows: readonly Row[];
  readonly rowKey: (row: Row) => string;
  /** Those that are not loaded yet too. */
  readonly total: number;
  readonly onNearEnd: () => void;
  /** Whether somebody may be reading it: it is scrolled, pointed at, or has the focus. */
  readonly onAttention: (isBeingRead: boolean) => void;
}

const SteadyCells = memo(Cells) as typeof Cells;

/** A table of any length. Only the rows in view exist, and more are asked for as the end comes near. */
export function VirtualTable<Row>(props: VirtualTableProps<Row>): ReactNode {
  const { label, columns, rows, rowKey, total, onNearEnd, onAttention } = props;
  const frame = useRef<HTMLElement>(null);
  // oxlint-disable-next-line react/incompatible-library -- the rule is about the React Compiler, which we do not use
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => frame.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 10,
  });
  const shown = virtualizer.getVirtualItems();
  const first = shown[0]?.index ?? 0;
  const end = first + shown.length;
  const isNearEnd = end + ROWS_AHEAD >= rows.length;
  useEffect(() => {
    if (isNearEnd) onNearEnd();
  }, [isNearEnd, onNearEnd]);

  useEffect(() => {
    const element = frame.current;
    const stop = new AbortController();
    const report = (): void =>
      onAttention(Boolean(element?.scrollTop || element?.querySelector('tbody:is(:hover, :focus-within)')));
    for (const type of ['scroll', 'pointerover', 'pointerleave', 'focusin', 'focusout']) {
      element?.addEventListener(type, () => requestAnimationFrame(report), stop);
    }
    return () => {
      stop.abort();
      onAttention(false);
    };
  }, [onAttention]);

  return (
    <section ref={frame} className="virtual-table" aria-label={`${label}, scrolling`}>
      <Table className="data-table" aria-label={label} aria-rowcount={total + 1} verticalSpacing={0}>
        <TableHead {...props} />
        <Table.Tbody>
          <tr aria-hidden style={{ height: first * ROW_HEIGHT }} />
          {rows.slice(first, end).map((row, offset) => (
            <Table.Tr key={rowKey(row)} h={ROW_HEIGHT} aria-rowindex={first + offset + 2}>
              <SteadyCells columns={columns} row={row} index={first + offset} />
            </Table.Tr>
          ))}
          <tr aria-hidden style={{ height: (rows.length - end) * ROW_HEIGHT }} />
        </Table.Tbody>
      </Table>
    </section>
  );
}
