/** For each operation that gives a list, how its items come and go. A new list needs a row here, or the walk fails. */
import type { ChangeResult } from '@leasehold/contract';
import { macOf } from '../../lab/index.ts';
import { askLoggedQuery, startQueryLog } from './dns-changes.ts';
import { addBackup, addConflict, addEntry, addNameRule, addSession, addToken, addUser, entryLists } from './entries.ts';
import { bind, fresh, type Site } from './site.ts';
import { findDevices, missHosts } from './sweep-changes.ts';

export type Item = Readonly<Record<string, string>>;

export interface List {
  /** Gives the path's parameters. */
  readonly params?: (site: Site) => Promise<readonly (string | number)[]>;
  readonly query?: string;
  /** The fields that tell its items apart. */
  readonly key: readonly string[];
  /** Undefined for a list that never changes. */
  readonly add?: (site: Site) => Promise<unknown>;
  /** Undefined for a list that nothing can be taken from. */
  readonly remove?: (site: Site, item: Item) => Promise<unknown>;
}

/** It has no cursor, because it always comes whole. */
export const WHOLE = 'whole';

const deleting =
  (route: string, field = 'id'): List['remove'] =>
  ({ api }, item) =>
    api.delete(`${route}/${encodeURIComponent(item[field] ?? '')}`);

const endLease: List['remove'] = ({ api }, { address, endedAt }) =>
  endedAt ? Promise.resolve() : api.delete(`/leases/${address}`);

async function contest(site: Site): Promise<unknown> {
  return site.api.delete(`/leases/${(await bind(site, 'coveted')).address}`);
}

async function largeRevision({ api }: Site): Promise<number[]> {
  const blockedClients = Array.from({ length: 7 }, () => ({ mac: macOf(fresh()) }));
  return [(await api.put<ChangeResult>('/config', { ...(await api.get<object>('/config')), blockedClients })).revision];
}

async function removeRecord({ api }: Site, { name = '' }: Item): Promise<unknown> {
  const records = await api.list<Item>('/zones/office.example/records');
  const record = records.find((each) => name === `${each.name}.office.example`);
  return record && api.delete(`/zones/office.example/records/${record.id}`);
}

/** What the site started with stays, since the other lists need it. */
const startingEntry = /^(?:office|office\.example|far\.example|192\.0\.100\.0-.*|node\d)$/;

const configLists = entryLists.map(({ one, many, route, params = [] }): [string, List] => [
  `list${many}`,
  {
    params: async () => params,
    key: ['id'],
    add: (site) => addEntry(site, one),
    remove: async (site, item) => startingEntry.test(item.id ?? '') || deleting(route)?.(site, item),
  },
]);

export const lists: Readonly<Record<string, List | typeof WHOLE>> = {
  ...Object.fromEntries(configLists),
  listRevisions: { key: ['revision'], add: (site) => addEntry(site, 'Key') },
  listRevisionChanges: { params: largeRevision, key: ['kind', 'id'] },
  listClassTemplates: { key: ['name'] },
  listServedRecords: {
    params: async () => ['office.example'],
    query: 'q=host',
    key: ['name', 'type'],
    add: (site) => addEntry(site, 'Record'),
    remove: removeRecord,
  },
  listDnsQueries: { params: startQueryLog, key: ['sequence'], add: askLoggedQuery },

  listLeases: { query: 'state=active&sort=hostname&order=desc', key: ['address'], add: bind, remove: endLease },
  listAddresses: { params: async () => ['office'], query: 'use=lease', key: ['address'], add: bind, remove: endLease },
  searchReservations: {
    key: ['subnet', 'id'],
    add: (site) => addEntry(site, 'Reservation'),
    remove: deleting('/subnets/office/reservations'),
  },
  listHistory: { key: ['address', 'startedAt'], add: bind, remove: endLease },
  listExchanges: { key: ['mac', 'message', 'at'], add: bind },
  listUserClasses: {
    key: ['value'],
    add: ({ clients }) => clients.bind({ mac: macOf(fresh()), userClasses: [`class${fresh()}`] }),
  },
  listConflicts: {
    query: 'status=open',
    key: ['id'],
    add: addConflict,
    remove: ({ api }, { id }) => api.post(`/conflicts/${id}/resolve`, { action: 'dismiss' }),
  },
  listNameRules: { key: ['device'], add: addNameRule, remove: deleting('/name-rules', 'device') },
  getNameTimeline: { params: async () => ['coveted.office.example'], key: ['kind', 'mac'], add: contest },

  listUnknownDevices: {
    params: findDevices,
    key: ['address'],
    remove: deleting('/subnets/office/sightings', 'address'),
  },
  listSilentHosts: {
    params: missHosts,
    query: 'days=0',
    key: ['address'],
    remove: deleting('/subnets/office/reservations', 'address'),
  },

  listUsers: { key: ['id'], add: addUser, remove: deleting('/users') },
  listSessions: { key: ['id'], add: addSession, remove: deleting('/sessions') },
  listTokens: { key: ['id'], add: addToken, remove: deleting('/tokens') },
  listAuditLog: { key: ['id'], add: addToken },
  listBackups: { key: ['name'], add: addBackup, remove: deleting('/backups', 'name') },
  listInterfaces: {
    key: ['name'],
    add: ({ host }) => host.ip(`link add spare${fresh()} type bridge`),
    remove: async ({ host }, { name = '' }) => name.startsWith('spare') && host.ip(`link delete ${name}`),
  },

  listDeviceLeases: WHOLE,
  listTrends: WHOLE,
  listPoolUsage: WHOLE,
  applyBatch: WHOLE,
  runDoctor: WHOLE,
  findDhcpServers: WHOLE,
};
