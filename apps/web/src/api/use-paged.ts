import type { Page } from '@leasehold/contract';
import { keepPreviousData, type UseQueryResult, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { get, type Parameters, queryString } from './client.ts';
import type { Topic } from './query-client.ts';

export interface Paged<Item> {
  readonly query: UseQueryResult<Page<Item>>;
  /** How many items the earlier pages held. */
  readonly offset: number;
  readonly previous: (() => void) | undefined;
  readonly next: (() => void) | undefined;
}

interface PagingOptions {
  readonly limit?: number;
  /** For lists that no event announces. */
  readonly pollMs?: number | false;
}

/** One page of a list at a time. Other parameters start again at the first page. */
export function usePaged<Item>(
  topic: Topic,
  route: string,
  parameters: Parameters = {},
  { limit = 50, pollMs = false }: PagingOptions = {},
): Paged<Item> {
  const list = route + queryString(parameters);
  const [trail, setTrail] = useState({ list, cursors: [] as string[] });
  if (trail.list !== list) setTrail({ list, cursors: [] });
  const cursors = trail.list === list ? trail.cursors : [];

  const url = route + queryString({ ...parameters, limit, cursor: cursors.at(-1) });
  const query = useQuery({
    queryKey: [topic, url],
    queryFn: ({ signal }) => get<Page<Item>>(url, signal),
    placeholderData: keepPreviousData,
    refetchInterval: pollMs,
  });

  const nextCursor = query.isPlaceholderData ? null : query.data?.nextCursor;
  return {
    query,
    offset: cursors.length * limit,
    previous: cursors.length > 0 ? () => setTrail({ list, cursors: cursors.slice(0, -1) }) : undefined,
    next: nextCursor ? () => setTrail({ list, cursors: [...cursors, nextCursor] }) : undefined,
  };
}
