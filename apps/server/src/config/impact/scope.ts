import { isDeepStrictEqual } from 'node:util';
import {
  type Config,
  type Reservation,
  reservationMacs,
  routersIn,
  type Settings,
  settingLevels,
} from '@leasehold/contract';
import type { LeaseFilter } from '@leasehold/store';
import { handMadeRecords } from './site.ts';

/** Past this, one pass over every lease is quicker. */
const MOST_LOOKUPS = 20;
const EVERY_LEASE: readonly LeaseFilter[] = [{}];

/** The settings that decide which name a lease has, and who writes it. */
function namingOf({ naming = {} }: Settings): string {
  const { ttlSeconds, ownerRecord, keyProtocol, keyAlgorithm, waitForDns, ...deciding } = naming;
  return JSON.stringify(deciding);
}

/** The parts of the configuration that can affect any lease, as text that can be compared. */
function outline(config: Config): string {
  const subnets = config.subnets.map((subnet) => [
    [subnet.cidr, subnet.sharedNetwork, subnet.exclusions, namingOf(subnet)],
    subnet.pools?.map((pool) => [
      pool.range,
      pool.delegatedLength,
      pool.classes,
      pool.denyClasses,
      pool.knownClientsOnly,
      namingOf(pool),
    ]),
  ]);
  const classes = config.classes.map((entry) => [
    entry.name,
    entry.match,
    entry.except,
    entry.subnets,
    entry.fallback,
    namingOf(entry),
  ]);
  return JSON.stringify([
    [config, ...config.nodes].map(({ dhcp, dns }) => [dhcp?.interfaces, dhcp?.listen, dns?.listen]),
    config.dhcp.floatingAddresses,
    [...new Set(Array.from(settingLevels(config), ([, settings]) => routersIn(settings)).flat())],
    namingOf(config),
    config.zones.map(({ name }) => name),
    classes,
    subnets,
  ]);
}

/** Reservations and blocked clients, each keyed by the fields that decide a client's address and name. */
function namedClients({ subnets, blockedClients }: Config): Map<string, Reservation> {
  const clients = new Map<string, Reservation>(blockedClients.map((client) => [client.mac, client]));
  for (const { cidr, reservations = [] } of subnets) {
    for (const entry of reservations) {
      clients.set(
        [
          cidr,
          entry.address,
          entry.mac,
          entry.clientId,
          entry.duid,
          entry.prefix,
          entry.hostname,
          entry.naming && namingOf(entry),
          entry.circuitId,
        ].join(' '),
        entry,
      );
    }
  }
  return clients;
}

/** The names at which the built-in zones gain or lose a hand-made record. */
function changedRecordNames(before: Config, after: Config): string[] {
  if (JSON.stringify(before.zones) === JSON.stringify(after.zones)) return [];
  const old = handMadeRecords(before);
  return [...handMadeRecords(after)]
    .filter(([name, records]) => !isDeepStrictEqual(records, old.get(name)))
    .map(([name]) => name);
}

/** Queries that together find every lease that the change may affect. */
export function leasesInScope(before: Config, after: Config): readonly LeaseFilter[] {
  if (outline(before) !== outline(after)) return EVERY_LEASE;

  const [old, next] = [namedClients(before), namedClients(after)];
  const gone = [...old].filter(([key]) => !next.has(key));
  const come = [...next].filter(([key]) => !old.has(key));
  const changed = [...gone, ...come].map(([, entry]) => entry);
  if (changed.some(({ clientId, duid, prefix, circuitId }) => (clientId ?? duid ?? prefix ?? circuitId) !== undefined))
    return EVERY_LEASE;

  // A reserved IPv6 address may lie inside a delegated prefix, which a search by address would not find.
  const delegates = after.subnets.some(({ pools = [] }) => pools.some(({ delegatedLength }) => delegatedLength));
  if (delegates && changed.some(({ address }) => address?.includes(':'))) return EVERY_LEASE;

  const macs = new Set(changed.flatMap(reservationMacs));
  const addresses = new Set(changed.flatMap(({ address }) => address ?? []));
  const names = new Set([...come.flatMap(([, { hostname }]) => hostname ?? []), ...changedRecordNames(before, after)]);
  if (macs.size + addresses.size + names.size > MOST_LOOKUPS) return EVERY_LEASE;
  return [
    ...Array.from(macs, (mac) => ({ mac })),
    ...Array.from(addresses, (address) => ({ between: [address, address] as const })),
    ...Array.from(names, (q) => ({ q })),
  ];
}
