import type { ConfigFileStatus } from '@leasehold/contract';
import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import { get } from '../api/client.ts';

const POLL_MS = 10_000;

/** It is polled as well as refreshed by changes, since no event tells of an edit of the file. */
export function useConfigFile(): UseQueryResult<ConfigFileStatus> {
  return useQuery({
    queryKey: ['config', '/config/file'],
    queryFn: ({ signal }) => get<ConfigFileStatus>('/config/file', signal),
    refetchInterval: ({ state }) => state.data?.state !== 'none' && POLL_MS,
    retry: false,
  });
}
