/** The report that each node writes every second, and the views and alerts that are derived from all nodes' reports. */
import { type Alert, type Cluster, type ClusterNode, isoTime } from '@leasehold/contract';
import type { EngineStatus } from '@leasehold/engine';
import { problemsIn } from '@leasehold/engine';
import type { NodeRecord, RosterReading } from '@leasehold/store';
import type { AbilityToServe } from './ability-to-serve.ts';
import type { ActiveFacts } from './node.ts';

const MOST_ALERTS = 200;
/** A smaller difference between clocks is ignored, since a report that was delayed would look the same. */
const MOST_SKEW_MS = 10_000;

interface Report extends Pick<ClusterNode, 'ready' | 'listeners' | 'problems'>, ActiveFacts {
  /** Of its interfaces. A node of version 0.1.0 reports none. */
  readonly addresses?: readonly string[];
}

/** `more` are the alerts that are not the engine's. */
export function writeReport(
  { ready, listeners, alerts, zones }: EngineStatus,
  more: readonly Alert[],
  ability: AbilityToServe,
  addresses: readonly string[],
): string {
  const facts = {
    alerts: [...alerts, ...more].slice(0, MOST_ALERTS),
    zones: zones.filter(({ kind }) => kind === 'external'),
  };
  const problems = [...problemsIn(alerts), ...(ability.canServe || !ability.problem ? [] : [ability.problem])];
  return JSON.stringify({
    ready: ready && ability.canServe,
    listeners,
    problems,
    addresses,
    ...facts,
  } satisfies Report);
}

function readReport({ report }: NodeRecord): Report {
  return JSON.parse(report) as Report;
}

/** A node that is stopped keeps its addresses until it is forgotten. */
export function addressesOfOthers({ nodes }: RosterReading, self: string): string[] {
  return nodes.flatMap((node) => (node.name === self ? [] : (readReport(node).addresses ?? [])));
}

export function activeIn({ holder, nodes }: RosterReading): NodeRecord | undefined {
  return holder === null ? undefined : nodes.find(({ run }) => run === holder);
}

function stateOf({ run, isSilent }: NodeRecord, { holder }: RosterReading): ClusterNode['state'] {
  if (run === null) return 'stopped';
  if (run === holder) return 'active';
  return isSilent ? 'unreachable' : 'standby';
}

function nodeView(node: NodeRecord, reading: RosterReading): ClusterNode {
  const { name, version, startedAt, seenAt, lagMs } = node;
  const state = stateOf(node, reading);
  const { ready, listeners, problems } = readReport(node);
  const isRunning = state === 'active' || state === 'standby';
  const condition = isRunning
    ? { ready, lagMs, listeners, problems }
    : { ready: false, lagMs: null, listeners: [], problems: [] };
  return { name, state, version, startedAt: isoTime(startedAt), seenAt: isoTime(seenAt), ...condition };
}

export function clusterView(reading: RosterReading, self: string): Cluster {
  const active = activeIn(reading)?.name ?? null;
  const activeSince = active === null ? null : isoTime(reading.since);
  const nodes = reading.nodes.map((node) => nodeView(node, reading));
  return { database: 'postgresql', self, active, activeSince, term: reading.term, nodes };
}

function problemOf({ name, state, ready, problems, seenAt }: ClusterNode): string | undefined {
  if (state === 'stopped')
    return `${name} is stopped, so it cannot take over. Start it, or forget it on the Nodes page.`;
  if (state === 'unreachable') return `${name} has not reached the database since ${seenAt}, so it cannot take over.`;
  return state === 'standby' && !ready && problems.length > 0
    ? `${name} is not ready. ${problems.join(' ')}`
    : undefined;
}

/** The active node raises these, so that each is raised once. */
export function nodeAlerts(reading: RosterReading): Alert[] {
  return reading.nodes.flatMap((node): Alert[] => {
    const view = nodeView(node, reading);
    const problem = problemOf(view);
    const about = { severity: 'warning', subject: node.name } as const;
    if (problem !== undefined) return [{ kind: 'node-down', ...about, message: problem }];
    if (Math.abs(node.skewMs) < MOST_SKEW_MS) return [];
    const message = `The clock of ${node.name} is ${node.skewMs > 0 ? 'ahead of' : 'behind'} the database's. Leases go by the database's, but sessions and signed DNS messages by the node's. Set up NTP on both.`;
    return [{ kind: 'node-clock', ...about, message }];
  });
}

const aboutOneNode: readonly Alert['kind'][] = [
  'listener-down',
  'reply-failing',
  'store-failing',
  'store-damaged',
  'disk-full',
  'backup-failing',
  'backup-overdue',
  'certificate-expiring',
  'config-file',
  'clock-jump',
];

/** The active node's alerts and zones, as a standby shows them. */
export function factsOfActive(reading: RosterReading): ActiveFacts {
  const active = activeIn(reading);
  if (active === undefined) {
    const message = 'No node is active, so no lease is given or renewed.';
    return { alerts: [{ kind: 'node-down', severity: 'error', subject: 'active node', message }], zones: [] };
  }
  const { alerts, zones } = readReport(active);
  const placed = (alert: Alert): Alert =>
    aboutOneNode.includes(alert.kind) ? { ...alert, message: `On ${active.name}: ${alert.message}` } : alert;
  return { alerts: alerts.map(placed), zones };
}
