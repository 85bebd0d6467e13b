/** A limited token learns that a record uses one of its addresses, but not the record's name if its zone is outside. */
import type { AddressQuery, AddressUse } from '@leasehold/contract';
import { canonicalAddress } from '@leasehold/net';
import { fieldProblem } from '../http/problem.ts';
import type { Reach } from '../http/reach.ts';

const recordOutside: AddressUse = {
  kind: 'record',
  name: null,
  mac: null,
  description: "Named by a record outside this token's scope",
};

export function withUsesWithin<Item extends { uses: AddressUse[] }>(reach: Reach | undefined, item: Item): Item {
  if (reach === undefined) return item;
  const uses = item.uses.map((use) => (use.zone === undefined || reach.hasZone(use.zone) ? use : recordOutside));
  return { ...item, uses: [...new Set(uses)] };
}

/** The search looks in the records of every zone, so what it finds would give their names away. */
export function refuseTextSearch(reach: Reach | undefined, { q = '' }: AddressQuery): void {
  const text = q.trim();
  if (reach === undefined || text === '' || canonicalAddress(text) !== undefined) return;
  const message =
    'A limited token can search here only for a whole address. Search /reservations and /leases for text.';
  throw fieldProblem('forbidden', 'q', message);
}
