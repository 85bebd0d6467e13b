/** Things that a walk makes, so that it has something to change or to list. */
import type { Conflict } from '@leasehold/contract';
import { macOf } from '../../lab/index.ts';
import { bind, fresh, RECEIVER_URL, type Site } from './site.ts';

export interface EntryList {
  /** Its names in operation ids. */
  readonly one: string;
  readonly many: string;
  readonly route: string;
  readonly params?: readonly string[];
  readonly make: (number: number) => object;
}

export const PASSWORD = 'a password for the walk';

const octets = (number: number): string => `${(number >> 8) % 64}.${number & 255}`;
const inOffice = (base: number, number: number): string => `192.0.${base + ((number >> 8) % 40)}.${number & 255}`;

export const entryLists: readonly EntryList[] = [
  { one: 'Key', many: 'Keys', route: '/keys', make: (n) => ({ name: `key${n}`, secret: btoa(`secret ${n}`) }) },
  { one: 'Zone', many: 'Zones', route: '/zones', make: (n) => ({ name: `zone${n}.example` }) },
  {
    one: 'Record',
    many: 'Records',
    route: '/zones/office.example/records',
    params: ['office.example'],
    make: (n) => ({ name: `host${n}`, type: 'A', data: '192.0.2.5' }),
  },
  {
    one: 'OptionDefinition',
    many: 'OptionDefinitions',
    route: '/option-definitions',
    make: (n) => ({ name: `own${n}`, code: 1000 + n, family: 6, type: 'text' }),
  },
  {
    one: 'Class',
    many: 'Classes',
    route: '/classes',
    make: (n) => ({ name: `class${n}`, match: { hostname: [`h${n}`] } }),
  },
  {
    one: 'Subnet',
    many: 'Subnets',
    route: '/subnets',
    make: (n) => ({ name: `net${n}`, cidr: `10.${octets(n)}.0/24` }),
  },
  {
    one: 'Pool',
    many: 'Pools',
    route: '/subnets/office/pools',
    params: ['office'],
    make: (n) => ({ range: `${inOffice(200, n)}/32` }),
  },
  {
    one: 'Reservation',
    many: 'Reservations',
    route: '/subnets/office/reservations',
    params: ['office'],
    make: (n) => ({ mac: macOf(n), address: inOffice(10, n) }),
  },
  { one: 'BlockedClient', many: 'BlockedClients', route: '/blocked-clients', make: (n) => ({ mac: macOf(n) }) },
  {
    one: 'Webhook',
    many: 'Webhooks',
    route: '/webhooks',
    make: (n) => ({ name: `hook${n}`, url: `${RECEIVER_URL}${n}`, secret: PASSWORD, events: ['pool-full'] }),
  },
  { one: 'Node', many: 'Nodes', route: '/nodes', make: (n) => ({ name: `spare${n}` }) },
];

/** The lists of the document share their code, so the short form of a slow walk takes only one of them. */
export function isSpare(operationId: string): boolean {
  const [, name] = /^(?:add|replace|delete|list)(\w+)$/.exec(operationId) ?? [];
  const list = entryLists.find(({ one, many }) => name === one || name === many);
  return list !== undefined && list.one !== 'Reservation' && process.env.LEASEHOLD_FAULTS !== 'full';
}

/** Gives the id of the new entry. */
export async function addEntry({ api }: Site, one: string): Promise<string> {
  const list = entryLists.find((each) => each.one === one);
  if (list === undefined) throw new Error(`There is no list of ${one}.`);
  return (await api.post<{ item: { id: string } }>(list.route, list.make(fresh()))).item.id;
}

export function addUser({ api }: Site): Promise<{ id: string; username: string }> {
  return api.post('/users', { username: `user${fresh()}`, password: PASSWORD, role: 'viewer' });
}

export function addToken({ api }: Site): Promise<{ id: string }> {
  return api.post('/tokens', { name: `token${fresh()}`, role: 'viewer', expiresAt: null });
}

export async function addBackup({ api }: Site): Promise<string> {
  return (await api.post<{ name: string }>('/backups')).name;
}

/** Signs a new user in. */
export async function addSession(site: Site): Promise<{ id: string; cookie: string }> {
  const { username } = await addUser(site);
  const response = await site.api.request('POST', '/session', { username, password: PASSWORD });
  const sessions = await site.api.list<{ id: string; username: string }>('/sessions');
  const id = sessions.find((session) => session.username === username)?.id ?? '';
  return { id, cookie: response.headers.getSetCookie()[0]?.split(';')[0] ?? '' };
}

export async function addConflict(site: Site): Promise<string> {
  const name = `wanted${fresh()}`;
  await bind(site, name);
  await bind(site, name);
  const [conflict] = await site.api.list<Conflict>('/conflicts', { fqdn: `${name}.office.example` });
  return conflict?.id ?? '';
}

/** Gives the device of the new rule. */
export async function addNameRule(site: Site): Promise<string> {
  const { address, device } = await bind(site);
  await site.api.post(`/leases/${address}/rename`, { name: `given${fresh()}` });
  return `hw:${device.mac}`;
}
