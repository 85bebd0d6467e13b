/**
 * Where a long option may be cut. RFC 3396 allows any place, but a reader that does not join the pieces can still use
 * those that hold whole items.
 */
import { endOfName } from '../../wire/domain-list.ts';
import { OptionCode } from './message.ts';

type ItemEnd = (value: Uint8Array, start: number) => number;

const route: ItemEnd = (value, start) => start + 1 + Math.ceil((value[start] ?? 0) / 8) + 4;

/** Eight bytes hold a whole number of addresses, of pairs of them and of integers. */
const fixedSize: ItemEnd = (_, start) => start + 8;

const itemEnds: Readonly<Record<number, ItemEnd>> = {
  [OptionCode.vendorOptions]: (value, start) => start + 2 + (value[start + 1] ?? 0),
  [OptionCode.domainSearch]: (value, start) => endOfName(value, start) ?? value.length,
  [OptionCode.classlessRoutes]: route,
  [OptionCode.enterpriseOptions]: (value, start) => start + 5 + (value[start + 4] ?? 0),
  [OptionCode.microsoftRoutes]: route,
};

/** The end of the last item that ends at or before `limit`. Zero when even the first does not. */
export function lastItemEnd(code: number, value: Uint8Array, limit: number): number {
  if (limit >= value.length) return value.length;
  const itemEnd = itemEnds[code] ?? fixedSize;
  let end = 0;
  for (let next = itemEnd(value, 0); next <= limit; next = itemEnd(value, end)) end = next;
  return end;
}
