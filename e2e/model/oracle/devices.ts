/** Which leases are one device, by "One device" in docs/names.md. */
import type { Config, NameRuleRecord, Reservation } from '@leasehold/contract';
import { duidOf, type Identity, isStatic, macsOf, matchesClientId } from './settings.ts';

export function identityOf(config: Config, { address, mac, clientId }: Identity & { address: string }): Identity {
  return { mac, clientId: matchesClientId(config, address) ? clientId : null };
}

export function identifiersOf({ mac, clientId }: Identity): string[] {
  return [...(mac === null ? [] : [`hw:${mac}`]), ...(clientId === null ? [] : [`id:${duidOf(clientId) ?? clientId}`])];
}

export function identitiesIn(reservation: Reservation): Identity[] {
  if (isStatic(reservation)) return [{ mac: null, clientId: null }];
  const { duid, clientId = duid && `ff:00:00:00:00:${duid}` } = reservation;
  return [
    ...macsOf(reservation).map((mac) => ({ mac, clientId: null })),
    ...(clientId ? [{ mac: null, clientId }] : []),
  ];
}

/** Reads a rule's `device` or `sameAs`. */
export function identifierIn(key: string): string {
  return key.startsWith('id:') ? identifiersOf({ mac: null, clientId: key.slice(3) })[0]! : key;
}

export function identifiersOfRule({ device, mac }: NameRuleRecord): string[] {
  return [identifierIn(device), ...identifiersOf({ mac, clientId: null })];
}

/** Sets of identifiers. Each is known by one of its members. */
export class Groups {
  readonly #parents: Map<string, string>;

  constructor(from?: Groups) {
    this.#parents = new Map(from && from.#parents);
  }

  of(identifier: string): string {
    const parent = this.#parents.get(identifier);
    return parent === undefined ? identifier : this.of(parent);
  }

  join([first, ...others]: string[]): void {
    for (const other of others)
      if (this.of(other) !== this.of(first!)) this.#parents.set(this.of(other), this.of(first!));
  }
}

export function devicesOf(config: Config, leases: (Identity & { address: string })[]): Groups {
  const devices = new Groups();
  for (const lease of leases) devices.join(identifiersOf(identityOf(config, lease)));
  for (const { reservations = [] } of config.subnets) {
    for (const { mac } of reservations) {
      const present = Array.isArray(mac) ? mac.filter((each) => leases.some((lease) => lease.mac === each)) : [];
      devices.join(present.map((each) => `hw:${each}`));
    }
  }
  return devices;
}
