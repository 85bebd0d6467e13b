import { MutationCache, QueryCache, QueryClient } from '@tanstack/react-query';
import { ApiError, hasStatus } from './client.ts';

/** The first part of every query's key. It says which events make the query stale. */
export type Topic = 'session' | 'status' | 'config' | 'leases' | 'conflicts' | 'operation' | 'on-request';

export function refresh(...topics: Topic[]): Promise<unknown> {
  return Promise.all(topics.map((topic) => queryClient.invalidateQueries({ queryKey: [topic] })));
}

function noticeEndedSession(error: Error): void {
  if (hasStatus(error, 401)) void refresh('session');
}

export const queryClient: QueryClient = new QueryClient({
  queryCache: new QueryCache({ onError: noticeEndedSession }),
  mutationCache: new MutationCache({ onError: noticeEndedSession }),
  defaultOptions: {
    // The server is often on this very network, so "offline" says nothing about it.
    queries: {
      networkMode: 'always',
      refetchOnWindowFocus: false,
      retry: (failures, error) => failures < 1 && error instanceof ApiError && error.status === 0,
    },
    mutations: { networkMode: 'always' },
  },
});
