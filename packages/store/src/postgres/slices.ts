import type { Query } from './connection.ts';

export const ONE_MOMENT = 'ISOLATION LEVEL REPEATABLE READ, READ ONLY';
export const ROWS_AT_ONCE = 2000;

/** The rows of a query as lists of cells, some at a time. It must be inside a transaction. */
export async function* eachSlice(query: Query, select: string): AsyncGenerator<unknown[][]> {
  await query(`DECLARE slices NO SCROLL CURSOR FOR ${select}`);
  for (let count = ROWS_AT_ONCE; count === ROWS_AT_ONCE; ) {
    const rows = await query<unknown[]>({ text: `FETCH ${ROWS_AT_ONCE} FROM slices`, rowMode: 'array' });
    count = rows.length;
    yield rows;
  }
  await query('CLOSE slices');
}
