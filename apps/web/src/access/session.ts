import type { Caller, SetupState } from '@leasehold/contract';
import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import { get, hasStatus, send } from '../api/client.ts';
import { useResource } from '../api/queries.ts';
import { queryClient } from '../api/query-client.ts';

async function currentCaller(): Promise<Caller | null> {
  try {
    return await get<Caller>('/session');
  } catch (error) {
    if (hasStatus(error, 401)) return null;
    throw error;
  }
}

/** Null when nobody is signed in. */
export function useSession(): UseQueryResult<Caller | null> {
  return useQuery({ queryKey: ['session'], queryFn: currentCaller, staleTime: Number.POSITIVE_INFINITY });
}

export function useSetupState(): UseQueryResult<SetupState> {
  return useResource('on-request', '/setup');
}

/** Nothing that one account loaded is shown to the next. */
export function setCaller(caller: Caller | null): void {
  queryClient.removeQueries({ predicate: ({ queryKey }) => queryKey[0] !== 'session' });
  queryClient.setQueryData(['session'], caller);
}

export async function signOut(): Promise<void> {
  await send('DELETE', '/session');
  setCaller(null);
}
