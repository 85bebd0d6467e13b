import type { Alert } from '@leasehold/contract';
import { type Address, textOf } from '../address.ts';
import { LinkedQueue } from '../collections/linked-queue.ts';
import type { Policy } from '../policy/policy.ts';
import type { Attachment } from '../policy/topology.ts';

const MINUTE_MS = 60_000;
const HOUR_MS = 60 * MINUTE_MS;
const MOST_OF_A_KIND = 20;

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

  clonedClientId(clientId: string, macs: readonly [string, string], address: Address, steady: number): void {
    const message =
      `${macs.toSorted().join(' and ')} send the same client identifier, so both are given ${textOf(address)}. ` +
      'If they are two machines, give each its own identifier, or set matchClientId to false.';
    this.#raise({
      alert: { kind: 'cloned-client-id', severity: 'warning', subject: clientId, message },
      until: steady + HOUR_MS,
      isCuredBy: ({ topology }) => !topology.subnetAt(address)?.link.matchClientId,
    });
  }

  noSubnetAt(address: Address, steady: number): void {
    const subject = textOf(address);
    const message = `A relay passes on clients from the network of ${subject}, but no subnet holds that address.`;
    this.noSubnet(subject, message, steady, ({ topology }) => topology.subnetAt(address) !== undefined);
  }

  noSubnetOn(link: Attachment, steady: number): void {
    const subject = link.interfaceName ?? '';
    const message = `Clients ask on ${subject}, but no subnet holds an address of that interface or names it.`;
    this.noSubnet(subject, message, steady, ({ topology }) => topology.attachedTo(link, 4) !== undefined);
  }

  noSubnet(subject: string, message: string, steady: number, isCuredBy: Incident['isCuredBy']): void {
    const alert: Alert = { kind: 'no-subnet', severity: 'warning', subject, message };
    this.#raise({ alert, until: steady + 10 * MINUTE_MS, isCuredBy });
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
