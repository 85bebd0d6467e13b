import { setTimeout as pause } from 'node:timers/promises';

export const ROWS_AT_ONCE = 100;
/** Long enough for a lease writer that was waiting for the lock to get it. */
const PAUSE_MS = 5;

/** Writes the items a few to a statement, so that no lease waits long for the database. */
export async function writeInSlices<Item>(
  items: readonly Item[],
  write: (some: readonly Item[]) => Promise<unknown>,
  rowsAtOnce = ROWS_AT_ONCE,
): Promise<void> {
  for (let first = 0; first < items.length; first += rowsAtOnce) {
    if (first > 0) await pause(PAUSE_MS);
    await write(items.slice(first, first + rowsAtOnce));
  }
}
