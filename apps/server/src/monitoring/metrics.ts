import type { Status } from '@leasehold/contract';
import type { Measurements } from '@leasehold/engine';
import { AggregatorRegistry } from 'prom-client';

interface Value {
  readonly value: number;
  readonly labels: Record<string, string | number>;
  readonly metricName?: string;
}

function metric(type: 'counter' | 'gauge' | 'histogram', name: string, help: string, values: Value[] | number): object {
  const all = typeof values === 'number' ? [{ value: values, labels: {} }] : values;
  return { name: `leasehold_${name}`, type, help, values: all, aggregator: 'first' };
}

/** The engine's counters under each prefix, with the rest of the name as a label. */
const counted = [
  ['dhcp.received.', 'dhcp_received_total', 'type', 'DHCP messages received.'],
  ['dhcp.sent.', 'dhcp_sent_total', 'type', 'DHCP replies sent.'],
  ['dhcp.refused.', 'dhcp_refused_total', 'reason', 'Requests that were refused.'],
  ['dhcp.dropped.', 'dhcp_dropped_total', 'reason', 'DHCP messages that got no reply.'],
  ['dhcp.', 'dhcp_faults_total', 'fault', 'Replies and probes that could not be sent.'],
  ['names.', 'name_events_total', 'kind', 'What happened to names.'],
  ['dns.updates.', 'dns_updates_total', 'result', 'Names written to or removed from external zones.'],
  [
    'dns.forward.',
    'dns_forwarding_total',
    'result',
    'Forwarded questions that were cached, answered stale, failed or were shed.',
  ],
  ['dns.notify.', 'dns_notifies_total', 'result', 'NOTIFYs sent to secondaries.'],
  ['dns.', 'dns_messages_total', 'outcome', 'DNS messages received.'],
] as const;

function counterMetrics(counters: Status['counters']): object[] {
  const groups = Map.groupBy(Object.entries(counters), ([key]) => counted.find(([prefix]) => key.startsWith(prefix)));
  return counted.map((row) => {
    const [prefix, name, label, help] = row;
    const values = (groups.get(row) ?? []).map(([key, value]) => ({
      value,
      labels: { [label]: key.slice(prefix.length) },
    }));
    return metric('counter', name, help, values);
  });
}

function commitMetric({ buckets, count, sum }: Measurements['commitSeconds']): object {
  const part = (suffix: string, value: number, labels = {}): Value => ({
    metricName: `leasehold_commit_seconds_${suffix}`,
    value,
    labels,
  });
  return metric('histogram', 'commit_seconds', 'The time to write and sync a batch of leases.', [
    ...buckets.map((bucket) => part('bucket', bucket.count, { le: bucket.bound })),
    part('bucket', count, { le: '+Inf' }),
    part('sum', sum),
    part('count', count),
  ]);
}

function stateMetrics({
  version,
  role,
  ready,
  activeLeases,
  pools,
  zones,
  conflicts,
  listeners,
  alerts,
}: Status): object[] {
  const ofPools = (key: 'size' | 'active' | 'offered' | 'declined'): Value[] =>
    pools.map((pool) => ({ value: pool[key], labels: { subnet: pool.subnet, pool: pool.range } }));
  const external = zones.filter(({ kind }) => kind === 'external');
  const alertCounts = Map.groupBy(alerts, ({ kind }) => kind);
  const gauge = metric.bind(undefined, 'gauge');
  return [
    gauge('info', 'The version that is running.', [{ value: 1, labels: { version } }]),
    gauge('ready', 'Whether every socket is open and leases can be stored.', Number(ready)),
    gauge('node_active', 'Whether this is the node that answers DHCP.', Number(role === 'active')),
    gauge('active_leases', 'Leases that have not ended.', activeLeases),
    gauge('pool_size', 'Addresses that a pool may give out.', ofPools('size')),
    gauge('pool_active', 'Addresses of a pool that are leased.', ofPools('active')),
    gauge('pool_offered', 'Addresses of a pool that are on offer.', ofPools('offered')),
    gauge('pool_declined', 'Addresses of a pool that were found in use.', ofPools('declined')),
    gauge(
      'pool_full_in_days',
      'Days until a pool will be full. Only a pool that is filling has a value.',
      pools.flatMap(({ subnet, range, fullInDays }) =>
        fullInDays === undefined ? [] : [{ value: fullInDays, labels: { subnet, pool: range } }],
      ),
    ),
    gauge(
      'zone_pending',
      'Names still to be written or removed.',
      external.map(({ name, pending }) => ({ value: pending, labels: { zone: name } })),
    ),
    gauge(
      'zone_failing',
      'Whether updates are failing.',
      external.map(({ name, health }) => ({ value: Number(health === 'failing'), labels: { zone: name } })),
    ),
    gauge(
      'conflicts',
      'Name conflicts that still stand.',
      Object.entries(conflicts).map(([status, value]) => ({ value, labels: { status } })),
    ),
    gauge(
      'listener_up',
      'Whether a socket is open.',
      listeners.map(({ service, name, state }) => ({
        value: Number(state === 'listening'),
        labels: { service, name },
      })),
    ),
    gauge(
      'alerts',
      'Things that need an admin.',
      Array.from(alertCounts, ([kind, { length }]) => ({ value: length, labels: { kind } })),
    ),
    gauge('resident_memory_bytes', 'The memory that the process holds.', process.memoryUsage.rss()),
  ];
}

/** The counting is done on the engine's thread, so the registry is made afresh from its figures. */
export function formatMetrics(
  status: Status,
  { commitSeconds }: Measurements,
  waiting: readonly { webhook: string; count: number }[],
): Promise<string> {
  const queues = waiting.map(({ webhook, count }) => ({ value: count, labels: { webhook } }));
  const metrics = [
    ...stateMetrics(status),
    ...counterMetrics(status.counters),
    commitMetric(commitSeconds),
    metric('gauge', 'webhook_waiting', 'Events that this node has still to deliver.', queues),
  ];
  return AggregatorRegistry.aggregate([metrics]).metrics();
}
