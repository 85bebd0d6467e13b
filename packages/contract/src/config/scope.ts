/**
 * Which entries of a document need checking, given an earlier one that had no error: those that have changed, those
 * that could clash with them, and those that drew a warning. Checking them gives the findings of checking all.
 */
import { atOnce } from '@leasehold/net';
import { changedVersions, differenceOf, listDifference, type SubnetDifference } from './difference.ts';
import type { BlockedClient, Config } from './document.ts';
import { type Finding, MAX_WARNINGS, type Selection } from './findings.ts';
import { identifiersOf, repeatedIdentifiers } from './identifiers.ts';
import type { Reservation, Subnet } from './subnet.ts';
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

/** Looking for this many entries one by one is still quicker than asking about each entry of a list. */
const MOST_LOOKED_FOR = 32;

/** Those of the wanted entries that are in the list. */
export function selectionOf<Entry>(entries: readonly Entry[], wanted: ReadonlySet<Entry>): Selection<Entry> {
  if (wanted.size > MOST_LOOKED_FOR) return select(entries, (entry) => wanted.has(entry));
  const indexes = Array.from(wanted, (entry) => entries.indexOf(entry)).filter((index) => index !== -1);
  return new Map(indexes.sort((left, right) => left - right).map((index) => [index, entries[index] as Entry]));
}

function reservationsToCheck(
  { reservations = [] }: Subnet,
  change: SubnetDifference | undefined,
  warned: readonly Reservation[] = [],
): Selection<Reservation> {
  const wanted = new Set([...(change?.reservations.come ?? []), ...warned]);
  const repeated = change ? repeatedIdentifiers(change) : new Set<string>();
  if (repeated.size === 0) return selectionOf(reservations, wanted);
  return select(reservations, (each) => wanted.has(each) || identifiersOf(each).some((value) => repeated.has(value)));
}

/** The subnets that the warnings are about, by network, each with those of its reservations that they are about. */
function warnedEntries({ config, warnings }: CheckedConfig): Map<string, Reservation[]> {
  const warned = new Map<string, Reservation[]>();
  for (const { path } of warnings) {
    const [list, index, innerList, innerIndex] = path;
    const subnet = list === 'subnets' ? config.subnets[Number(index)] : undefined;
    if (subnet === undefined) continue;
    const reservations = warned.get(subnet.cidr) ?? [];
    const reservation = innerList === 'reservations' ? subnet.reservations?.[Number(innerIndex)] : undefined;
    if (reservation) reservations.push(reservation);
    warned.set(subnet.cidr, reservations);
  }
  return warned;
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
  const changed = new Map(difference.subnets.map((change) => [change.after, change]));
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
    subnets: select(
      config.subnets,
      (each) => changed.has(each) || warned.has(each.cidr) || links.has(each.sharedNetwork),
    ),
    blockedClients: withRivals(earlier.blockedClients, config.blockedClients, 'mac'),
    reservationsOf: memoised((subnet) => reservationsToCheck(subnet, changed.get(subnet), warned.get(subnet.cidr))),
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
