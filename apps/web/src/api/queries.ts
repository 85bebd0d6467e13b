import type { Cluster, Config, HostInterface, Page, Status } from '@leasehold/contract';
import { type UseQueryResult, useQuery, useSuspenseQuery } from '@tanstack/react-query';
import { get } from './client.ts';
import type { Topic } from './query-client.ts';

export function useResource<Reply>(topic: Topic, route: string): UseQueryResult<Reply> {
  return useQuery({ queryKey: [topic, route], queryFn: ({ signal }) => get<Reply>(route, signal) });
}

const STATUS_POLL_MS = 10_000;

/** Polled as well as refreshed by events, so that a connection which died silently is noticed. */
export function useStatus(): UseQueryResult<Status> {
  return useQuery({
    queryKey: ['status'],
    queryFn: () => get<Status>('/status', AbortSignal.timeout(STATUS_POLL_MS)),
    refetchInterval: STATUS_POLL_MS,
  });
}

/** A node's lag changes with no event to tell of it. */
export function useCluster(pollMs?: number): UseQueryResult<Cluster> {
  return useQuery({
    queryKey: ['status', '/cluster'],
    queryFn: ({ signal }) => get<Cluster>('/cluster', signal),
    refetchInterval: pollMs,
    retry: false,
  });
}

/** The document in force, to read. Changes go through the route of each entry. */
export function useConfig(): Config {
  return useSuspenseQuery({ queryKey: ['config'], queryFn: () => get<Config>('/config'), staleTime: 60_000 }).data;
}

export function useInterfaces(): UseQueryResult<Page<HostInterface>> {
  return useResource('on-request', '/interfaces?limit=1000');
}
