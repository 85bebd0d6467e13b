import { type Alert, type Config, isExternal, type Listener, type ZoneStatus } from '@leasehold/contract';
import { parseEndpoint } from '@leasehold/net';
import type { Parts } from './parts.ts';

export function listenersOf({ dhcp, dns }: Parts): Listener[] {
  return [...dhcp.listeners(), ...dns.listeners()];
}

export interface EngineCondition {
  readonly config: Config | undefined;
  readonly isActive: boolean;
  readonly isShared: boolean;
  readonly storeFailure: string | undefined;
}

/**
 * The sockets that this node's role needs and that are not open. A standby is not expected to have the floating
 * addresses.
 */
export function missingListeners(parts: Parts, { config, isActive }: EngineCondition): Listener[] {
  const elsewhere = isActive ? [] : (config?.dhcp.floatingAddresses ?? []);
  return listenersOf(parts).filter(
    ({ name, state }) => state !== 'listening' && !elsewhere.includes(parseEndpoint(name, 53)?.address ?? ''),
  );
}

/** The current alerts, errors first. A standby reports only those about its own sockets and database connection. */
export function alertsOf(parts: Parts, condition: EngineCondition): Alert[] {
  const { isActive, isShared, storeFailure } = condition;
  const alerts = isActive ? [...parts.dhcp.alerts(), ...parts.naming.external.alerts(), ...parts.dns.alerts()] : [];
  for (const { service, name, problem } of missingListeners(parts, condition)) {
    const message = problem ?? `${service.toUpperCase()} is not listening on ${name}.`;
    alerts.push({ kind: 'listener-down', severity: 'error', subject: name, message });
  }
  if (storeFailure !== undefined) {
    const message = isShared
      ? `This node gives no lease, and answers DNS from what it last knew. ${storeFailure}`
      : `Leases cannot be stored, so none is given or renewed: ${storeFailure}`;
    alerts.unshift({ kind: 'store-failing', severity: 'error', subject: 'database', message });
  }
  return alerts.toSorted((left, right) => Number(right.severity === 'error') - Number(left.severity === 'error'));
}

export function zonesOf({ dns, naming }: Parts, config: Config | undefined): ZoneStatus[] {
  return (config?.zones ?? []).map((zone): ZoneStatus => {
    const { name } = zone;
    const serial = dns.serial(name) ?? null;
    return (
      naming.external.status(name) ?? {
        name,
        kind: isExternal(zone) ? 'external' : 'built-in',
        health: isExternal(zone) ? 'untried' : 'ok',
        serial,
        pending: 0,
        lastError: null,
        lastSuccess: null,
      }
    );
  });
}

/** Whether it keeps this node from being ready. */
export function isProblem({ kind }: Alert): boolean {
  return kind === 'listener-down' || kind === 'store-failing';
}

export function problemsIn(alerts: readonly Alert[]): string[] {
  return alerts.filter(isProblem).map(({ message }) => message);
}
