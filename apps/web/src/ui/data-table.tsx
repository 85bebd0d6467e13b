import { Group, Table, UnstyledButton } from '@mantine/core';
import { IconArrowDown, IconArrowUp } from '@tabler/icons-react';
import type { ReactNode } from 'react';

export interface Column<Row> {
  readonly header: string;
  readonly cell: (row: Row, index: number) => ReactNode;
  /** The API's name for the order of this column. */
  readonly sort?: string;
  /** Never wraps: for addresses and the like. */
  readonly tight?: boolean;
  readonly width?: number | string;
  /** Left out on screens narrower than this. */
  readonly from?: 'sm' | 'md' | 'lg';
}

export interface Sorting {
  readonly sort: string;
  readonly order: string;
  readonly onChange: (sort: string, order: 'asc' | 'desc') => void;
}

export interface TableLayout<Row> {
  readonly label: string;
  readonly columns: readonly Column<Row>[];
  /** Without one, rows are known by their position. */
  readonly rowKey?: (row: Row) => string;
  readonly sorting?: Sorting;
  /** Stays a table on a phone, for which its `from` columns must make room. */
  readonly narrow?: boolean;
}

function Heading<Row>({ column, sorting }: { column: Column<Row>; sorting: Sorting | undefined }): ReactNode {
  const { header, sort, width, from } = column;
  if (sort === undefined || sorting === undefined) {
    return (
      <Table.Th w={width} visibleFrom={from}>
        {header}
      </Table.Th>
    );
  }

  const direction = sorting.order === 'desc' ? 'descending' : 'ascending';
  const current = sorting.sort === sort ? direction : undefined;
  const Arrow = current === 'descending' ? IconArrowDown : IconArrowUp;
  return (
    <Table.Th w={width} visibleFrom={from} aria-sort={current}>
      <UnstyledButton fz="inherit" onClick={() => sorting.onChange(sort, current === 'ascending' ? 'desc' : 'asc')}>
        <Group component="span" gap={2} wrap="nowrap">
          {header}
          <Arrow size={13} opacity={current ? 1 : 0} />
        </Group>
      </UnstyledButton>
    </Table.Th>
  );
}

export function TableHead<Row>({ columns, sorting }: TableLayout<Row>): ReactNode {
  return (
    <Table.Thead>
      <Table.Tr>
        {columns.map((column) => (
          <Heading key={column.header} column={column} sorting={sorting} />
        ))}
      </Table.Tr>
    </Table.Thead>
  );
}

export function Cells<Row>({
  columns,
  row,
  index,
}: Pick<TableLayout<Row>, 'columns'> & { row: Row; index: number }): ReactNode {
  return columns.map(({ header, cell, tight, from }) => (
    <Table.Td key={header} data-label={header} data-tight={tight} visibleFrom={from}>
      <div>{cell(row, index)}</div>
    </Table.Td>
  ));
}

export function DataTable<Row>(props: TableLayout<Row> & { rows: readonly Row[] }): ReactNode {
  const { label, columns, rows, rowKey, narrow } = props;
  return (
    <Table.ScrollContainer minWidth={0} type="native">
      <Table className="data-table" aria-label={label} verticalSpacing={7} data-stacked={narrow ? undefined : true}>
        <TableHead {...props} />
        <Table.Tbody>
          {rows.map((row, index) => (
            <Table.Tr key={rowKey?.(row) ?? index}>
              <Cells columns={columns} row={row} index={index} />
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Table.ScrollContainer>
  );
}
