import { Button, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Paged } from '../api/use-paged.ts';
import { DataTable, type TableLayout } from './data-table.tsx';
import { Loaded } from './loaded.tsx';
import { formatNumber } from './wording.ts';

/** Shows nothing while the whole list fits one page. */
export function Pager<Item>({ paged, className }: { paged: Paged<Item>; className?: string }): ReactNode {
  const { query, offset, previous, next } = paged;
  if (query.data === undefined || (previous === undefined && query.data.nextCursor === null)) return null;
  const { items, total } = query.data;
  return (
    <Group className={className} justify="space-between">
      <Text size="sm" c="dimmed">
        {formatNumber(Math.min(total, offset + 1))}–{formatNumber(Math.min(total, offset + items.length))} of{' '}
        {formatNumber(total)}
      </Text>
      <Group gap="xs">
        <Button variant="default" size="xs" disabled={!previous} onClick={previous}>
          Previous
        </Button>
        <Button variant="default" size="xs" disabled={!next} onClick={next}>
          Next
        </Button>
      </Group>
    </Group>
  );
}

interface PagedTableProps<Row> extends TableLayout<Row> {
  readonly paged: Paged<Row>;
  readonly empty: ReactNode;
}

export function PagedTable<Row>({ paged, empty, ...layout }: PagedTableProps<Row>): ReactNode {
  return (
    <>
      <Loaded query={paged.query}>
        {({ items }) => (items.length === 0 ? empty : <DataTable {...layout} rows={items} />)}
      </Loaded>
      <Pager paged={paged} className="panel-foot" />
    </>
  );
}
