/**
 * Which entries of a document need checking, given an earlier one that had no error: those that have changed, those
 * that could clash with them, and those that drew a warning. Checking them gives the findings of checking all.
 */
import { atOnce } from '@leasehold/net';
import { changedVersions, differenceOf, listDifference, type SubnetDifference } from './difference.ts';
import type { BlockedClient, Config } from './document.ts';
import { type Finding, MAX_WARNINGS, type Selection } from './findings.ts';
import { type Reservation, reservationMacs, type Subnet } from './subnet.ts';
import type { Zone, ZoneRecord } from './zone.ts';

/** A document that has no error, with its warnings. */
export interface CheckedConfig {
  readonly config: Config;
  readonly warnings: readonly Finding[];
}

export interface Scope {
  readonly earlier?: Config | undefined;
  /** Subnets, pools, reserved prefixes or the server's addresses have changed, so some may have come to overlap. */
  readonly isLayoutChanged: boolean;
  readonly subnets: Selection<Subnet>;
  readonly blockedClients: Selection<BlockedClient>;
  reservationsOf(subnet: Subnet): Selection<Reservation>;
  recordsOf(zone: Zone): Selection<ZoneRecord>;
}

export function wholeScope({ subnets, blockedClients }: Config, earlier?: Config): Scope {
  return {
    earlier,
    isLayoutChanged: true,
    subnets,
    blockedClients,
    reservationsOf: ({ reservations = [] }) => reservations,
    recordsOf: ({ records = [] }) => records,
  };
}

function select<Entry>(entries: readonly Entry[], isWanted: (entry: Entry) => boolean): Selection<Entry> {
  const selected = new Map<number, Entry>();
  entries.forEach((entry, index) => {
    if (isWanted(entry)) selected.set(index, entry);
  });
  return selected;
}

/** The new entries, and those with the same value of that field. */
function withRivals<Entry>(
  before: readonly Entry[] = [],
  after: readonly Entry[] = [],
  field: keyof Entry,
): Selection<Entry> {
  const values = new Set(atOnce(listDifference(before, after)).come.map((entry) => entry[field]));
  return values.size === 0 ? [] : select(after, (entry) => values.has(entry[field]));
}

function identifiersOf(reservation: Reservation): (string | undefined)[] {
  const { address, clientId, duid, circuitId } = reservation;
  return [address, clientId, duid, circuitId, ...reservationMacs(reservation)];
}

function reservationsToCheck(
  subnet: Subnet,
  come: readonly Reservation[],
  warned: ReadonlySet<object>,
): Selection<Reservation> {
  const wanted = new Set(come);
  const used = new Set(come.flatMap(identifiersOf));
  used.delete(undefined);
  const isUsed = (value: string | undefined): boolean => value !== undefined && used.has(value);
  return select(subnet.reservations ?? [], (reservation) => {
    const { mac, address, clientId, duid, circuitId } = reservation;
    if (wanted.has(reservation) || warned.has(reservation)) return true;
    if (isUsed(address) || isUsed(clientId) || isUsed(duid) || isUsed(circuitId)) return true;
    return Array.isArray(mac) ? mac.some(isUsed) : isUsed(mac);
  });
}

/** The subnets and reservations that the warnings are about. */
function warnedEntries({ config, warnings }: CheckedConfig): Set<object> {
  const entries = warnings.flatMap(({ path: [list, index, innerList, innerIndex] }) => {
    const subnet = list === 'subnets' ? config.subnets[Number(index)] : undefined;
    return [subnet, innerList === 'reservations' ? subnet?.reservations?.[Number(innerIndex)] : undefined];
  });
  return new Set(entries.filter((entry) => entry !== undefined));
}

function hasLostAName(before: readonly { name: string }[], after: readonly { name: string }[]): boolean {
  return atOnce(changedVersions(before, after, ({ name }) => name)).some((versions) => versions.after === undefined);
}

function changesPrefixes({ reservations }: SubnetDifference): boolean {
  return reservations.come.some(({ prefix }) => prefix !== undefined);
}

export function scopeOf(config: Config, checked: CheckedConfig): Scope {
  const earlier = checked.config;
  const difference = atOnce(differenceOf(earlier, config));
  // Warnings that were cut short do not say which entries drew one.
  const mayTouchAnything =
    checked.warnings.length > MAX_WARNINGS ||
    difference.areSettingsChanged ||
    hasLostAName(earlier.classes, config.classes) ||
    hasLostAName(earlier.zones, config.zones);
  if (mayTouchAnything) return wholeScope(config, earlier);

  const warned = warnedEntries(checked);
  const changed = new Map(difference.subnets.map(({ after, reservations }) => [after, reservations.come]));
  const links = new Set(
    difference.subnets.flatMap(({ before, after, isChanged }) =>
      isChanged ? [before?.sharedNetwork, after?.sharedNetwork] : [],
    ),
  );
  links.delete(undefined);
  const zones = new Map(
    atOnce(changedVersions(earlier.zones, config.zones, ({ name }) => name)).map(({ before, after }) => [
      after,
      before,
    ]),
  );

  return {
    earlier,
    isLayoutChanged:
      difference.areSubnetsChanged || config.nodes !== earlier.nodes || difference.subnets.some(changesPrefixes),
    subnets: select(config.subnets, (each) => changed.has(each) || warned.has(each) || links.has(each.sharedNetwork)),
    blockedClients: withRivals(earlier.blockedClients, config.blockedClients, 'mac'),
    reservationsOf: memoised((subnet) => reservationsToCheck(subnet, changed.get(subnet) ?? [], warned)),
    recordsOf: (zone) => (zones.has(zone) ? withRivals(zones.get(zone)?.records, zone.records, 'name') : []),
  };
}

function memoised(find: Scope['reservationsOf']): Scope['reservationsOf'] {
  const found = new Map<Subnet, Selection<Reservation>>();
  return (subnet) => {
    const selection = found.get(subnet) ?? find(subnet);
    found.set(subnet, selection);
    return selection;
  };
}
