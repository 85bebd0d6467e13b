import type { Alert, PoolUsage } from '@leasehold/contract';
import { formatIpv4, type Ipv4 } from '@leasehold/net';
import { lostRelayAlert, overflowAlert, poolAlert } from '../alerts.ts';
import { LinkedQueue } from '../linked-queue.ts';
import type { Link } from './link.ts';
import type { Policy } from './policy/policy.ts';
import type { Pool } from './policy/subnet.ts';
import type { Inventory } from './state/inventory.ts';

const MINUTE_MS = 60_000;
const HOUR_MS = 60 * MINUTE_MS;
const MOST_OF_A_KIND = 20;

function allPools({ policy }: Inventory): Pool[] {
  return policy.topology.subnets.flatMap((subnet) => subnet.pools);
}

function usageOf(inventory: Inventory, pool: Pool): PoolUsage {
  const { size, active, offered, declined } = inventory.stock(pool);
  return { subnet: pool.subnet.name, range: pool.settings.range, size, active, offered, declined };
}

export function poolUsage(inventory: Inventory): PoolUsage[] {
  return allPools(inventory).map((pool) => usageOf(inventory, pool));
}

/** Alerts about what is so now. */
export function standingAlerts(inventory: Inventory): Alert[] {
  return [
    ...allPools(inventory).map((pool) =>
      poolAlert(usageOf(inventory, pool), inventory.policy.poolWarningPercent, inventory.stock(pool).isExhausted),
    ),
    ...inventory.policy.topology.subnets.map((subnet) =>
      overflowAlert(subnet.name, inventory.clients(subnet).overflowed),
    ),
  ].filter((alert) => alert !== undefined);
}

interface Incident {
  readonly alert: Alert;
  /** On the steady clock. */
  readonly until: number;
  readonly isCuredBy: (policy: Policy) => boolean;
}

function describeJump(jumpMs: number): string {
  const seconds = Math.abs(jumpMs) / 1000;
  const [size, unit] = (
    [
      [86_400, 'days'],
      [3600, 'hours'],
      [60, 'minutes'],
    ] as const
  ).find(([each]) => seconds >= 2 * each) ?? [1, 'seconds'];
  return `${Math.round(seconds / size)} ${unit} ${jumpMs > 0 ? 'ahead' : 'back'}`;
}

/** Alerts about what happened. Each lasts for a while, or until the configuration deals with it. */
export class Incidents {
  readonly #byKind = new Map<Alert['kind'], LinkedQueue<string, Incident>>();

  clonedClientId(clientId: string, macs: readonly [string, string], address: Ipv4, steady: number): void {
    const message =
      `${macs.toSorted().join(' and ')} send the same client identifier, so both are given ${formatIpv4(address)}. ` +
      'If they are two machines, give each its own identifier, or set matchClientId to false.';
    this.#raise({
      alert: { kind: 'cloned-client-id', severity: 'warning', subject: clientId, message },
      until: steady + HOUR_MS,
      isCuredBy: ({ topology }) => !topology.subnetAt(address)?.link.matchClientId,
    });
  }

  noSubnetAt(address: Ipv4, steady: number): void {
    this.#raise({
      alert: lostRelayAlert(formatIpv4(address)),
      until: steady + 10 * MINUTE_MS,
      isCuredBy: ({ topology }) => topology.subnetAt(address) !== undefined,
    });
  }

  noSubnetOn(link: Link, steady: number): void {
    const subject = link.interfaceName ?? '';
    const message = `Clients ask on ${subject}, but no subnet holds an address of that interface or names it.`;
    this.#raise({
      alert: { kind: 'no-subnet', severity: 'warning', subject, message },
      until: steady + 10 * MINUTE_MS,
      isCuredBy: ({ topology }) => topology.attachedTo(link) !== undefined,
    });
  }

  clockJump(jumpMs: number, steady: number): void {
    const message = `The clock jumped ${describeJump(jumpMs)}. Leases keep the time that they had left.`;
    this.#raise({
      alert: { kind: 'clock-jump', severity: 'warning', subject: 'clock', message },
      until: steady + HOUR_MS,
      isCuredBy: () => false,
    });
  }

  current(policy: Policy, steady: number): Alert[] {
    return [...this.#byKind.values()]
      .flatMap((incidents) => incidents.values())
      .filter(({ until, isCuredBy }) => steady < until && !isCuredBy(policy))
      .map(({ alert }) => alert)
      .toSorted((left, right) => left.subject.localeCompare(right.subject));
  }

  #raise(incident: Incident): void {
    const { kind, subject } = incident.alert;
    const incidents = this.#byKind.get(kind) ?? new LinkedQueue();
    this.#byKind.set(kind, incidents);
    incidents.push(subject, incident);
    incidents.trim(MOST_OF_A_KIND);
  }
}
