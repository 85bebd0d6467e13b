/** The lists of the document, one row each. Storage, diffs and routes all read this table. */
import {
  AddressRange,
  type BlockedClient,
  type ClientClass,
  type EntryKind,
  type Key,
  type NodeSettings,
  type OptionDefinition,
  type Pool,
  type Reservation,
  recordKey,
  reservationKey,
  reservationMacs,
  type Subnet,
  type Webhook,
  type Zone,
  type ZoneRecord,
} from '@leasehold/contract';
import { canonicalAddress, canonicalMac, normaliseName } from '@leasehold/net';

/** The document or any entry of it, for code that treats them all alike. */
export type Entry = Readonly<Record<string, unknown>>;

export interface Kind<Value = Entry> {
  readonly name: EntryKind;
  /** The key of its list, in the document or in its parent. */
  readonly list: string;
  readonly noun: string;
  readonly plural: string;
  /** The kinds that it holds. */
  readonly children?: readonly Kind[];
  /** It holds secrets, which never leave the server. */
  readonly hasSecret?: boolean;
  /** Unique in its list. */
  idOf(entry: Value): string;
  /** Converts an id as somebody typed it to the spelling that `idOf` gives. */
  spell?(id: string): string | undefined;
  /** What else a route may call it by, in lower case. Several entries may have the same one. */
  otherIdsOf?(entry: Value): readonly string[];
  /** Default: the id. */
  titleOf?(entry: Value): string;
  /** A second key, by which an entry is matched with its earlier version when its id has changed. */
  aliasOf?(entry: Value): string | undefined;
}

function kind<Value>(row: Kind<Value>): Kind {
  return row as Kind;
}

export const keys = kind<Key>({
  name: 'key',
  list: 'keys',
  noun: 'key',
  plural: 'keys',
  hasSecret: true,
  idOf: ({ name }) => name,
  spell: normaliseName,
  aliasOf: ({ secret }) => secret,
});

const recordKeys = new WeakMap<ZoneRecord, string>();

/** Finding a record by its id would otherwise hash every record before it. */
function knownRecordKey(record: ZoneRecord): string {
  const key = recordKeys.get(record) ?? recordKey(record);
  recordKeys.set(record, key);
  return key;
}

export const records = kind<ZoneRecord>({
  name: 'record',
  list: 'records',
  noun: 'record',
  plural: 'records',
  idOf: knownRecordKey,
  otherIdsOf: ({ name, type }) => [`${name}:${type}`.toLowerCase()],
  titleOf: ({ name, type }) => `${name} ${type}`,
  aliasOf: ({ name, type }) => `${name} ${type}`,
});

export const zones = kind<Zone>({
  name: 'zone',
  list: 'zones',
  noun: 'zone',
  plural: 'zones',
  children: [records],
  idOf: ({ name }) => name,
  spell: normaliseName,
});

export const optionDefinitions = kind<OptionDefinition>({
  name: 'option-definition',
  list: 'optionDefinitions',
  noun: 'option definition',
  plural: 'option definitions',
  idOf: ({ name }) => name,
  spell: (name) => name.toLowerCase(),
  aliasOf: ({ code }) => String(code),
});

export const classes = kind<ClientClass>({
  name: 'class',
  list: 'classes',
  noun: 'class',
  plural: 'classes',
  idOf: ({ name }) => name,
  aliasOf: ({ match }) => JSON.stringify(match),
});

export const pools = kind<Pool>({
  name: 'pool',
  list: 'pools',
  noun: 'pool',
  plural: 'pools',
  idOf: ({ range }) => range,
  spell: (text) => AddressRange.safeParse(text).data,
  aliasOf: ({ range }) => range.split(/[-/]/)[0],
});

export const reservations = kind<Reservation>({
  name: 'reservation',
  list: 'reservations',
  noun: 'reservation',
  plural: 'reservations',
  idOf: reservationKey,
  spell: (text) => canonicalAddress(text) ?? canonicalMac(text),
  otherIdsOf(entry) {
    const { hostname, clientId, duid } = entry;
    const others = [hostname, clientId, duid, clientId && `id:${clientId}`, duid && `duid:${duid}`];
    return [...reservationMacs(entry), ...others.filter((other) => other !== undefined)];
  },
  titleOf: (entry) => reservationKey(entry) + (entry.hostname === undefined ? '' : ` (${entry.hostname})`),
  aliasOf: (entry) => reservationMacs(entry)[0] ?? entry.clientId ?? entry.circuitId,
});

export const subnets = kind<Subnet>({
  name: 'subnet',
  list: 'subnets',
  noun: 'subnet',
  plural: 'subnets',
  children: [pools, reservations],
  idOf: ({ name }) => name,
  aliasOf: ({ cidr }) => cidr,
});

export const blockedClients = kind<BlockedClient>({
  name: 'blocked-client',
  list: 'blockedClients',
  noun: 'blocked client',
  plural: 'blocked clients',
  idOf: ({ mac }) => mac,
  spell: canonicalMac,
});

export const webhooks = kind<Webhook>({
  name: 'webhook',
  list: 'webhooks',
  noun: 'webhook',
  plural: 'webhooks',
  hasSecret: true,
  idOf: ({ name }) => name,
  aliasOf: ({ url }) => url,
});

export const nodes = kind<NodeSettings>({
  name: 'node',
  list: 'nodes',
  noun: 'node',
  plural: 'nodes',
  idOf: ({ name }) => name,
  spell: (name) => name.toLowerCase(),
});

export const topLevelKinds: readonly Kind[] = [
  keys,
  zones,
  optionDefinitions,
  classes,
  subnets,
  blockedClients,
  webhooks,
  nodes,
];

/** The part of the document that is in no list. Every document has exactly one such entry. */
export const settings: Kind = {
  name: 'settings',
  list: '',
  noun: 'settings',
  plural: 'settings',
  idOf: () => 'settings',
  titleOf: () => '',
};

/** Every kind, with each parent before its children. */
export const allKinds: readonly Kind[] = [settings, ...topLevelKinds.flatMap((row) => [row, ...(row.children ?? [])])];

export function kindNamed(name: EntryKind): Kind {
  const found = allKinds.find((row) => row.name === name);
  if (found === undefined) throw new Error(`the stored configuration has an entry of the unknown kind "${name}"`);
  return found;
}

export function listIn(holder: Entry, { list }: Kind): readonly Entry[] {
  return (holder[list] as Entry[] | undefined) ?? [];
}

export function withoutLists(holder: Entry, kinds: readonly Kind[] = []): Entry {
  if (kinds.length === 0) return holder;
  return Object.fromEntries(Object.entries(holder).filter(([key]) => !kinds.some(({ list }) => list === key)));
}

/** Such as `pool 192.0.2.100-192.0.2.199`. */
export function labelOf(row: Kind, entry: Entry): string {
  return `${row.noun} ${row.titleOf?.(entry) ?? row.idOf(entry)}`.trim();
}
