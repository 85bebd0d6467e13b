/** The charts of the whole site. A new one is a row here and a field of `TrendSample`. */
import type { TrendSample } from '@leasehold/contract';
import type { Measurements } from '@leasehold/engine';
import type { Recorder } from './recorder.ts';
import { allTiers, type Series, tenSeconds } from './tiers.ts';

export type Reading = Pick<Measurements, 'activeLeases' | 'counters'>;

interface SiteSeries extends Series {
  /** A level, or for events how many there have been since the start. */
  readonly measure: (reading: Reading) => number;
}

function level(name: string, measure: SiteSeries['measure']): SiteSeries {
  return { name, merge: 'peak', tiers: allTiers, measure };
}

function events(name: string, ...counted: string[]): SiteSeries {
  const measure = ({ counters }: Reading): number => counted.reduce((sum, each) => sum + (counters[each] ?? 0), 0);
  return { name, merge: 'sum', tiers: allTiers, measure };
}

export const siteSeries: Record<Exclude<keyof TrendSample, 'at' | 'afterGap'>, SiteSeries> = {
  activeLeases: level('leases.active', ({ activeLeases }) => activeLeases),
  acks: events('leases.acknowledged', 'dhcp.sent.ack', 'dhcp.sent.v6-reply'),
  namesGiven: events('names.given', 'names.given'),
  namesRemoved: events('names.removed', 'names.removed'),
  updatesFailed: events('updates.failed', 'dns.updates.failed'),
  queriesLocal: events('queries.local', 'dns.query.answered', 'dns.query.special'),
  queriesForwarded: events('queries.forwarded', 'dns.query.forwarded'),
  queriesRefused: events('queries.refused', 'dns.query.refused'),
  queriesLimited: events('queries.limited', 'dns.query.limited'),
  cacheHits: events('forward.cached', 'dns.forward.cached'),
  staleAnswers: events('forward.stale', 'dns.forward.stale'),
  forwardsFailed: events('forward.failed', 'dns.forward.failed'),
};

/** Readings that are further apart than this have a gap between them: the process was frozen, or the clock jumped. */
const MOST_APART_MS = 60_000;

export interface TimedReading extends Reading {
  readonly at: number;
}

/** Records what happened between two readings. A reading that came late leaves no step without a value. */
export function recordSite(recorder: Recorder, earlier: TimedReading, later: TimedReading): void {
  const from = later.at >= earlier.at && later.at - earlier.at < MOST_APART_MS ? earlier.at : later.at;
  for (const series of Object.values(siteSeries)) {
    const value = series.measure(later);
    if (series.merge === 'sum') {
      recorder.record(series, (from + later.at) / 2, value - series.measure(earlier));
    } else {
      for (let at = later.at; at >= from; at -= tenSeconds.stepMs) recorder.record(series, at, value);
    }
  }
}
