import { clientIdFor, type ImportedLease } from '@leasehold/contract';
import type { Store } from '@leasehold/store';
import { knownBy } from './identifiers.ts';
import { FIRST_EXCHANGE_MS } from './lease-watch.ts';

/**
 * Call it before the leases are taken on. A lease whose file gives no start begins at the import, so a renewal soon
 * afterwards looks like a new device's first request, and also wipes out the mark of the import. The lease watch finds
 * the devices of older leases in its own time.
 */
export function noteImported(
  known: Pick<Store['knownDevices'], 'note'>,
  leases: readonly ImportedLease[],
): Promise<void> {
  const now = Date.now();
  const ids = leases
    .filter(({ state, startedAt }) => state !== 'declined' && now - Date.parse(startedAt) < FIRST_EXCHANGE_MS)
    .flatMap(({ mac, clientId, iaid }) =>
      knownBy({ mac, clientId: clientId === null || iaid === null ? clientId : clientIdFor(iaid, clientId) }),
    );
  return known.note(ids, now);
}
