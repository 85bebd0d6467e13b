import type { Lease, Page } from '@leasehold/contract';
import { type InfiniteData, keepPreviousData, useInfiniteQuery } from '@tanstack/react-query';
import { useCallback, useEffect, useMemo, useState } from 'react';
import { get, type Parameters, queryString } from '../api/client.ts';
import { watchLeases } from '../api/live.ts';
import { queryClient } from '../api/query-client.ts';

const PAGE_SIZE = 200;
const TICK_MS = 500;

type Pages = InfiniteData<Page<Lease>, string | undefined>;

export interface LiveLeases {
  /** Undefined until the first page is there. */
  readonly rows: readonly Lease[] | undefined;
  readonly total: number;
  readonly error: Error | null;
  /** Leases may have come, gone or moved since the rows were put in order. */
  readonly isOutOfOrder: boolean;
  readonly loadMore: () => void;
  readonly reorder: () => void;
}

function patched(data: Pages, news: ReadonlyMap<string, Lease>): Pages {
  const pages = data.pages.map((page) => ({
    ...page,
    items: page.items.map((lease) => news.get(lease.address) ?? lease),
  }));
  return { ...data, pages };
}

/** While the list is being read, each row is kept up to date in its place, and none comes, goes or moves. */
export function useLiveLeases(parameters: Parameters, isBeingRead: boolean): LiveLeases {
  const list = queryString({ ...parameters, limit: PAGE_SIZE });
  const queryKey = useMemo(() => ['on-request', 'lease-list', list], [list]);
  const [changedList, setChangedList] = useState<string>();
  const { data, error, isFetching, hasNextPage, fetchNextPage, refetch } = useInfiniteQuery({
    queryKey,
    queryFn: ({ pageParam, signal }) =>
      get<Page<Lease>>(`/leases${list}${pageParam ? `&cursor=${pageParam}` : ''}`, signal),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: ({ nextCursor }) => nextCursor ?? undefined,
    placeholderData: keepPreviousData,
    structuralSharing: false,
    gcTime: 0,
  });

  useEffect(() => {
    const news = new Map<string, Lease>();
    let hasChanged = false;
    const stop = watchLeases((lease) => {
      hasChanged = true;
      if (lease) news.set(lease.address, lease);
    });
    const timer = setInterval(() => {
      if (!hasChanged) return;
      queryClient.setQueryData<Pages>(queryKey, (old) => old && patched(old, news));
      setChangedList(list);
      news.clear();
      hasChanged = false;
    }, TICK_MS);
    return () => {
      stop();
      clearInterval(timer);
    };
  }, [queryKey, list]);

  const reorder = useCallback(() => {
    setChangedList(undefined);
    queryClient.setQueryData<Pages>(
      queryKey,
      (old) => old && { pages: old.pages.slice(0, 1), pageParams: [undefined] },
    );
    void refetch();
  }, [queryKey, refetch]);

  const isOutOfOrder = changedList === list;
  useEffect(() => {
    const timer = isOutOfOrder && !isBeingRead && !isFetching ? setTimeout(reorder, TICK_MS) : undefined;
    return () => clearTimeout(timer);
  }, [isOutOfOrder, isBeingRead, isFetching, reorder]);

  // A lease that was renewed between two pages can be in both.
  const rows = useMemo(
    () =>
      data && [
        ...new Map(data.pages.flatMap(({ items }) => items.map((lease) => [lease.address, lease] as const))).values(),
      ],
    [data],
  );
  const loadMore = useCallback(() => {
    if (hasNextPage && !isFetching && !error) void fetchNextPage();
  }, [hasNextPage, isFetching, error, fetchNextPage]);
  return { rows, total: data?.pages[0]?.total ?? 0, error, isOutOfOrder, loadMore, reorder };
}
