import { isStaticHost, type Reservation, type UnresolvedHost } from '@leasehold/contract';
import { useQuery } from '@tanstack/react-query';
import { get, queryString } from '../api/client.ts';

/** No event tells of an update that fails, or that succeeds at last. */
const POLL_MS = 10_000;

/** By address, why the names of some of these static hosts do not resolve. */
export function useUnresolved(entries: readonly Reservation[] = []): ReadonlyMap<string | undefined, string> {
  const named = entries.filter((entry) => isStaticHost(entry) && entry.hostname !== undefined);
  const route = `/unresolved-hosts${queryString({ addresses: named.map(({ address }) => address).join(',') })}`;
  const { data } = useQuery({
    queryKey: ['conflicts', route],
    queryFn: ({ signal }) => get<{ hosts: UnresolvedHost[] }>(route, signal),
    enabled: named.length > 0,
    refetchInterval: POLL_MS,
  });
  return new Map(data?.hosts.map(({ address, reason }) => [address, reason]));
}
