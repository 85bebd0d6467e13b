/** Where one entry names another, so that a rename can follow and a deletion can say what is in its way. */
import { type Config, type EntryKind, type FieldPath, type Settings, settingLevels } from '@leasehold/contract';
import { isWithin } from '@leasehold/net';

export interface Reference {
  readonly path: FieldPath;
  /** Changes the document in place. */
  rename(to: string): void;
}

function* inList(list: string[] | undefined, name: string, path: FieldPath): Generator<Reference> {
  for (const [index, item] of (list ?? []).entries()) {
    if (item === name) yield { path: [...path, index], rename: (to) => list?.splice(index, 1, to) };
  }
}

function* toSubnet({ classes }: Config, name: string): Generator<Reference> {
  for (const [index, { subnets }] of classes.entries()) yield* inList(subnets, name, ['classes', index, 'subnets']);
}

function* toClass({ subnets, classes }: Config, name: string): Generator<Reference> {
  for (const [index, { except }] of classes.entries()) yield* inList(except, name, ['classes', index, 'except']);
  for (const [subnet, { pools = [] }] of subnets.entries()) {
    for (const [index, pool] of pools.entries()) {
      for (const key of ['classes', 'denyClasses'] as const) {
        yield* inList(pool[key], name, ['subnets', subnet, 'pools', index, key]);
      }
    }
  }
}

function* toKey({ zones }: Config, name: string): Generator<Reference> {
  for (const [index, zone] of zones.entries()) {
    const path = ['zones', index];
    if (zone.key === name) yield { path: [...path, 'key'], rename: (key) => Object.assign(zone, { key }) };
    yield* inList(zone.allowTransfer, name, [...path, 'allowTransfer']);
    for (const [position, grant] of (zone.allowUpdate ?? []).entries()) {
      if (grant.key !== name) continue;
      yield { path: [...path, 'allowUpdate', position, 'key'], rename: (key) => Object.assign(grant, { key }) };
    }
  }
}

function renameOption(settings: Settings, from: string, to: string): void {
  const options = Object.entries(settings.options ?? {});
  settings.options = Object.fromEntries(options.map(([name, value]) => [name === from ? to : name, value]));
}

function* toOption(config: Config, name: string): Generator<Reference> {
  for (const [path, settings] of settingLevels(config)) {
    if (Object.hasOwn(settings.options ?? {}, name)) {
      yield { path: [...path, 'options', name], rename: (to) => renameOption(settings, name, to) };
    }
    yield* inList(settings.alwaysSend, name, [...path, 'alwaysSend']);
  }
}

const finders: Partial<Record<EntryKind, (config: Config, name: string) => Iterable<Reference>>> = {
  class: toClass,
  subnet: toSubnet,
  key: toKey,
  'option-definition': toOption,
};

/** The references that would be broken without that entry. */
export function referencesTo(config: Config, kind: EntryKind, name: string): Reference[] {
  return [...(finders[kind]?.(config, name) ?? [])];
}

/**
 * After a zone is renamed, updates the naming domains and search lists that lie in it, except those in a more specific
 * zone.
 */
function followZone(config: Config, from: string, to: string): void {
  const deeper = config.zones.map(({ name }) => name).filter((name) => name !== from && isWithin(name, from));
  const moved = (name: string): string =>
    isWithin(name, from) && !deeper.some((zone) => isWithin(name, zone)) ? name.slice(0, -from.length) + to : name;

  for (const [, { naming, options }] of settingLevels(config)) {
    if (naming?.domain) naming.domain = moved(naming.domain);
    if (naming?.permittedDomains) naming.permittedDomains = naming.permittedDomains.map(moved);
    const { 'domain-name': domain, 'domain-search': search } = options ?? {};
    if (options && typeof domain === 'string') options['domain-name'] = moved(domain);
    if (options && Array.isArray(search)) options['domain-search'] = (search as string[]).map(moved);
  }
  for (const reservation of config.subnets.flatMap(({ reservations = [] }) => reservations)) {
    if (reservation.hostname?.includes('.')) reservation.hostname = moved(reservation.hostname);
  }
}

/** A copy in which whatever lies on one of the paths may be altered. It shares everything else. */
function copyAlong(config: Config, paths: readonly FieldPath[]): Config {
  type Holder = Record<string | number, unknown>;
  const copy = { ...config };
  const copies = new Set<unknown>();
  for (const path of paths) {
    let holder: Holder = copy;
    for (const part of path.slice(0, -1)) {
      const value = holder[part] as Holder;
      if (!copies.has(value)) holder[part] = Array.isArray(value) ? [...value] : { ...value };
      holder = holder[part] as Holder;
      copies.add(holder);
    }
  }
  return copy;
}

/** A copy in which whatever named the entry by its old name has the new one. The entry itself is left as it is. */
export function withReferencesRenamed(config: Config, kind: EntryKind, from: string, to: string): Config {
  if (from === to || (kind !== 'zone' && finders[kind] === undefined)) return config;
  const paths = referencesTo(config, kind, from).map(({ path }) => path);
  const copy = kind === 'zone' ? structuredClone(config) : copyAlong(config, paths);
  if (kind === 'zone') followZone(copy, from, to);
  for (const reference of referencesTo(copy, kind, from)) reference.rename(to);
  return copy;
}
