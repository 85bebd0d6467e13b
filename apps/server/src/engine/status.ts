import type { Alert, Config, Listener, ZoneStatus } from '@leasehold/contract';
import type { Parts } from './parts.ts';

export function listenersOf({ dhcp, dns }: Parts): Listener[] {
  return [...dhcp.listeners(), ...dns.listeners()];
}

/** Errors first. */
export function alertsOf(parts: Parts, storeFailure: string | undefined): Alert[] {
  const alerts = [...parts.dhcp.alerts(), ...parts.naming.external.alerts()];
  for (const { service, name, state, problem } of listenersOf(parts)) {
    if (state === 'listening') continue;
    const message = problem ?? `${service.toUpperCase()} is not listening on ${name}.`;
    alerts.push({ kind: 'listener-down', severity: 'error', subject: name, message });
  }
  if (storeFailure !== undefined) {
    const message = `Leases cannot be stored, so none is given or renewed: ${storeFailure}`;
    alerts.unshift({ kind: 'store-failing', severity: 'error', subject: 'database', message });
  }
  return alerts.toSorted((left, right) => Number(right.severity === 'error') - Number(left.severity === 'error'));
}

export function zonesOf({ dns, naming }: Parts, config: Config | undefined): ZoneStatus[] {
  return (config?.zones ?? []).map(({ name }): ZoneStatus => {
    const serial = dns.serial(name) ?? null;
    return (
      naming.external.status(name) ?? {
        name,
        kind: 'built-in',
        health: 'ok',
        serial,
        pending: 0,
        lastError: null,
        lastSuccess: null,
      }
    );
  });
}
