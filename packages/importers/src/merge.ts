/** Puts what a server's files say into the document. What is there stays, unless the files say otherwise. */
import { isDeepStrictEqual } from 'node:util';
import {
  type Config,
  familyOf,
  HIDDEN_SECRET,
  LinkSettings,
  type OptionTable,
  optionTable,
  otherFamilyKeys,
  SEARCH_LIST,
  Settings,
  type Subnet,
  type Zone,
} from '@leasehold/contract';
import { spanOf, spansOverlap } from '@leasehold/net';
import type { Plan } from './plan.ts';
import type { Report } from './report.ts';

export type Level = Settings & LinkSettings;

const levelKeys = Object.keys({ ...Settings.shape, ...LinkSettings.shape }) as (keyof Level)[];
const nested = ['options', 'boot', 'naming'] as const;

/** Key by key; a later level wins. Keys that are no settings are left out. */
export function overlay(...levels: readonly Level[]): Level {
  const merged: Record<string, unknown> = {};
  for (const level of levels) {
    for (const key of levelKeys) {
      const value = level[key];
      if (value === undefined) continue;
      if (Array.isArray(value))
        merged[key] = [...new Set([...((merged[key] as string[] | undefined) ?? []), ...value])];
      else merged[key] = typeof value === 'object' ? { ...(merged[key] as object), ...value } : value;
    }
  }
  return merged as Level;
}

/** A class, a pool or a reservation has no link settings. */
export function settingsOnly(level: Level): Settings {
  return Object.fromEntries(Object.entries(level).filter(([key]) => key in Settings.shape));
}

/** Such as `leaseSeconds` and `options.routers`. */
export function keysOf(level: Level): string[] {
  return levelKeys.flatMap((key) => {
    const value = level[key];
    if (value === undefined || Array.isArray(value)) return [];
    return typeof value === 'object' ? Object.keys(value).map((inner) => `${key}.${inner}`) : [key];
  });
}

function without(level: Level, other: Level): Level {
  const differing = (own: object, theirs: object | undefined): [string, unknown][] =>
    Object.entries(own).filter(
      ([key, value]) => !isDeepStrictEqual(value, (theirs as Record<string, unknown> | undefined)?.[key]),
    );
  const rest: Level = Object.fromEntries(differing(overlay(level), other));
  for (const key of nested) {
    const entries = differing(rest[key] ?? {}, other[key]);
    if (entries.length > 0) Object.assign(rest, { [key]: Object.fromEntries(entries) });
    else delete rest[key];
  }
  return rest;
}

/** Entries with the same key are joined in place, and new ones go last. */
function join<Entry extends object>(
  report: Report,
  list: Entry[],
  added: readonly Entry[],
  keyOf: (entry: Entry) => string,
  update: (present: Entry, entry: Entry) => unknown = Object.assign,
): void {
  const byKey = new Map(list.map((entry) => [keyOf(entry), entry]));
  for (const entry of added) {
    const present = byKey.get(keyOf(entry));
    const origin = report.originOf(entry);
    if (present === undefined) {
      list.push(entry);
      byKey.set(keyOf(entry), entry);
    } else {
      update(present, entry);
      if (origin) report.from(origin, present);
    }
  }
}

function replace(present: object, entry: object): void {
  for (const key of Object.keys(present)) Reflect.deleteProperty(present, key);
  Object.assign(present, entry);
}

function union(left: readonly string[] = [], right: readonly string[] = []): string[] {
  return [...new Set([...left, ...right])];
}

function joinSubnet(present: Subnet, subnet: Subnet): void {
  const { pools = [], exclusions } = subnet;
  const own = (present.pools ?? []).flatMap((pool) => {
    const same = pools.find(({ range }) => range === pool.range);
    return same ?? (pools.some(({ range }) => spansOverlap(spanOf(range), spanOf(pool.range))) ? [] : pool);
  });
  const all = { pools: [...new Set([...own, ...pools])], exclusions: union(present.exclusions, exclusions) };
  Object.assign(
    present,
    subnet,
    overlay(present, subnet),
    Object.fromEntries(Object.entries(all).filter(([, list]) => list.length > 0)),
  );
}

function joinZone(report: Report, present: Zone, zone: Zone): void {
  const origin = report.originOf(zone);
  if (origin && zone.servers && !present.servers?.length) {
    report.skip(origin, `zone ${zone.name}`, 'Leasehold serves this zone itself, so it sends no updates for it');
    return;
  }
  const records = present.records ?? [];
  join(report, records, zone.records ?? [], ({ name, type, data }) => `${name} ${type} ${data}`);
  Object.assign(present, zone, records.length > 0 && { records });
}

/** A subnet that is there keeps its name, and a new one does not take another's. */
function nameSubnets(document: Config, fragment: Config): void {
  const byCidr = new Map(document.subnets.map(({ cidr, name }) => [cidr, name]));
  const taken = new Set(byCidr.values());
  const renamed = new Map<string, string>();
  for (const subnet of fragment.subnets) {
    const name = byCidr.get(subnet.cidr) ?? (taken.has(subnet.name) ? subnet.cidr : subnet.name);
    if (!renamed.has(subnet.name)) renamed.set(subnet.name, name);
    subnet.name = name;
    taken.add(name);
  }
  for (const entry of fragment.classes) entry.subnets &&= entry.subnets.map((name) => renamed.get(name) ?? name);
}

/** The part of a level that a subnet of the family may hold. */
export function forFamily(level: Level, family: 4 | 6, table: OptionTable): Level {
  const fits = (name: string): boolean => name === SEARCH_LIST || (table.get(name)?.family ?? 4) === family;
  const own = overlay(level);
  for (const key of otherFamilyKeys[family]) Reflect.deleteProperty(own, key);
  own.options &&= Object.fromEntries(Object.entries(own.options).filter(([name]) => fits(name)));
  own.alwaysSend &&= own.alwaysSend.filter(fits);
  return own;
}

/** One server's global settings must not reach subnets that it never served, so beside any they go into its own. */
function mergeTop(document: Config, fragment: Config): void {
  const own = new Set(fragment.subnets.map(({ cidr }) => cidr));
  if (own.size === 0 || document.subnets.every(({ cidr }) => own.has(cidr))) {
    Object.assign(document, overlay(document, fragment));
    return;
  }
  const differing = without(fragment, document);
  const table = optionTable(document.optionDefinitions);
  for (const subnet of fragment.subnets)
    Object.assign(subnet, overlay(forFamily(differing, familyOf(subnet), table), subnet));
}

export function merge({ document, report }: Plan, fragment: Config): void {
  const byName = ({ name }: { name: string }): string => name;
  nameSubnets(document, fragment);
  join(report, document.optionDefinitions, fragment.optionDefinitions, byName, replace);
  mergeTop(document, fragment);
  join(report, document.subnets, fragment.subnets, ({ cidr }) => cidr, joinSubnet);
  join(report, document.classes, fragment.classes, byName, replace);
  join(report, document.zones, fragment.zones, byName, (present, zone) => joinZone(report, present, zone));
  join(report, document.blockedClients, fragment.blockedClients, ({ mac }) => mac);
  join(report, document.nodes, fragment.nodes, byName, replace);
  for (const list of ['keys', 'webhooks'] as const) {
    join<{ name: string; secret?: string | undefined }>(
      report,
      document[list],
      fragment[list],
      byName,
      (present, entry) =>
        Object.assign(present, entry, (entry.secret ?? HIDDEN_SECRET) === HIDDEN_SECRET && { secret: present.secret }),
    );
  }
  Object.assign(document.dhcp, fragment.dhcp);
  Object.assign(document.dns, fragment.dns);
  for (const key of ['retention', 'backups'] as const)
    if (fragment[key]) document[key] = { ...document[key], ...fragment[key] };
}
