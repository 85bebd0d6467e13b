import { duidOf, type LeaseRecord } from '@leasehold/contract';
import type { Store } from '@leasehold/store';

/** Adds the prefixes that are delegated to a device's DUIDs, or to that of the lease at `address`. */
export async function withPrefixes(
  store: Store,
  leases: readonly LeaseRecord[],
  address: string,
): Promise<LeaseRecord[]> {
  const asked = await store.leases.get(address);
  const known = asked ? [...leases, asked] : leases;
  const all = [...leases];
  for (const duid of new Set(known.flatMap(({ clientId }) => duidOf(clientId) ?? []))) {
    for await (const slice of store.leases.scan({ duid, state: 'active' })) {
      all.push(...slice.filter(({ prefixLength }) => prefixLength !== null));
    }
  }
  return all;
}
