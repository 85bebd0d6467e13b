import type { ImportProgress, Lease, LiveEvents } from '@leasehold/contract';
import { useDocumentVisibility } from '@mantine/hooks';
import { useEffect, useState } from 'react';
import { API_ROOT } from './client.ts';
import { coalesce } from './coalesce.ts';
import { queryClient, refresh, type Topic } from './query-client.ts';

export type StreamState = 'connecting' | 'live' | 'dropped';

const RECONNECT_MS = 2000;

function refresher(topic: Topic, pauseMs: number): () => void {
  return coalesce(async () => {
    // A reply that is already on its way may be older than the event: let it land, then ask again.
    const filters = { queryKey: [topic], fetchStatus: 'fetching' } as const;
    await queryClient.refetchQueries(filters, { cancelRefetch: false });
    await refresh(topic);
  }, pauseMs);
}

const leases = refresher('leases', 1000);
const conflicts = refresher('conflicts', 250);
const config = refresher('config', 250);
const status = refresher('status', 500);
const everything = [leases, conflicts, config, status];

/** An event only marks lists as stale: the server alone knows what a filtered, sorted page now holds. */
const staleAfter: Record<keyof LiveEvents, readonly (() => void)[]> = {
  lease: [leases, status],
  conflict: [conflicts, status],
  config: everything,
  alerts: [status],
  cluster: [status],
  reset: everything,
  import: [],
  sweep: [status, leases],
  'new-device': [],
};

/** With no lease, events were missed. */
type LeaseWatcher = (lease: Lease | undefined) => void;
const leaseWatchers = new Set<LeaseWatcher>();

/** For a list that keeps its rows where they are. Gives the function that stops the watching. */
export function watchLeases(watcher: LeaseWatcher): () => void {
  leaseWatchers.add(watcher);
  return () => void leaseWatchers.delete(watcher);
}

let importWatcher: ((progress: ImportProgress) => void) | undefined;

export function watchImport(watcher: typeof importWatcher): void {
  importWatcher = watcher;
}

function tellWatchers(json?: string): void {
  for (const watcher of leaseWatchers) watcher(json === undefined ? undefined : (JSON.parse(json) as Lease));
}

function refreshEach(refreshers: readonly (() => void)[]): void {
  for (const refreshOne of refreshers) refreshOne();
}

function follow(onState: (state: StreamState) => void): () => void {
  let source: EventSource;
  let timer: number | undefined;

  function connect(): void {
    source = new EventSource(`${API_ROOT}/events`);
    for (const [name, refreshers] of Object.entries(staleAfter)) {
      source.addEventListener(name, () => refreshEach(refreshers));
    }
    source.addEventListener('lease', ({ data }: MessageEvent<string>) => tellWatchers(data));
    source.addEventListener('import', ({ data }: MessageEvent<string>) =>
      importWatcher?.(JSON.parse(data) as ImportProgress),
    );
    source.addEventListener('reset', () => tellWatchers());
    source.addEventListener('open', () => {
      tellWatchers();
      onState('live');
      refreshEach(everything);
    });
    // A browser gives up for good after an error status, such as a proxy's 502, so retrying is done here.
    source.addEventListener('error', () => {
      source.close();
      onState('dropped');
      status();
      timer = window.setTimeout(connect, RECONNECT_MS);
    });
  }

  connect();
  return () => {
    window.clearTimeout(timer);
    source.close();
  };
}

/** Keeps every query fresh. A hidden tab lets go of its stream, since a browser has only six connections to a host. */
export function useLiveUpdates(): StreamState {
  const [state, setState] = useState<StreamState>('connecting');
  const visibility = useDocumentVisibility();
  useEffect(() => (visibility === 'visible' ? follow(setState) : undefined), [visibility]);
  return state;
}
