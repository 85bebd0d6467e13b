/** What the walk tries on each route that is open to limited tokens. A route that is opened needs a row here. */
import { macOf } from '../../lab/index.ts';
import type { Call } from './description.ts';
import { bindInLab, bindOutside, HIDDEN_MAC, type LimitedSite } from './limited-site.ts';
import { fresh, settled } from './site.ts';

export interface Try extends Call {
  readonly query?: string;
}

export interface Tries {
  /** Each succeeds. */
  readonly own: readonly Try[];
  /** What the reply to the first of them holds, so that an empty reply does not pass. */
  readonly shows: string;
  /** Each succeeds, and gives an empty page. */
  readonly empty?: readonly Try[];
  /** Something that lies outside, and the words that turn the request into one for something that does not exist. */
  readonly outside?: readonly (readonly [exists: Try, word: string, absent: string])[];
  readonly refused?: readonly (readonly [status: number, Try])[];
}

type Row = (site: LimitedSite) => Tries | Promise<Tries>;

const inSubnet = (rest: string[] = [], body?: unknown): NonNullable<Tries['outside']> => [
  [{ params: ['hidden-net', ...rest], body }, 'hidden-net', 'absent-net'],
];
const inZone = (rest: string[] = [], body?: unknown): NonNullable<Tries['outside']> => [
  [{ params: ['hidden.example', ...rest], body }, 'hidden.example', 'absent.example'],
];
const atAddress = (body?: unknown): NonNullable<Tries['outside']> => [
  [{ params: ['203.0.113.100'], body }, '203.0.113.100', '198.18.0.100'],
];
const queries = (...texts: string[]): Try[] => texts.map((query) => ({ query }));
const lab = { params: ['lab'] };
const labZone = { params: ['lab.example'] };
const text = (): object => ({ name: `note${fresh()}`, type: 'TXT', data: '"own"' });

async function made({ api }: LimitedSite, route: string, body: object): Promise<string> {
  return (await api.post<{ item: { id: string } }>(route, body)).item.id;
}
const ownReservation = (site: LimitedSite) => made(site, '/subnets/lab/reservations', { mac: macOf(fresh()) });
const ownRecord = (site: LimitedSite) => made(site, '/zones/lab.example/records', text());

async function ownLease(site: LimitedSite, mac?: string): Promise<string> {
  const { address } = await bindInLab(site, undefined, mac);
  await settled(site);
  return address;
}

/** It had its lease outside before the walk began. */
export const ROAMING_MAC = '02:00:00:aa:00:01';

export async function beforeTheWalk(site: LimitedSite): Promise<void> {
  await bindOutside(site, ROAMING_MAC, 'hidden-roamer');
}

export const tries: Readonly<Record<string, Row>> = {
  getCaller: () => ({ own: [{}], shows: '"role":"operator","source":"token","scope":{"subnets":["lab"]' }),

  listSubnets: () => ({ own: [{}], shows: '"total":1,', empty: queries('q=hidden') }),
  getSubnet: () => ({ own: [lab], shows: '10.1.0.0/24', outside: inSubnet() }),
  listPools: () => ({ own: [lab], shows: '10.1.0.100', outside: inSubnet() }),
  getPool: () => ({
    own: [{ params: ['lab', '10.1.0.100-10.1.0.199'] }],
    shows: '10.1.0.100',
    outside: inSubnet(['203.0.113.100-203.0.113.199']),
  }),
  listReservations: () => ({ own: [lab], shows: 'printer', outside: inSubnet() }),
  getReservation: () => ({
    own: [{ params: ['lab', '10.1.0.5'] }],
    shows: 'printer',
    outside: inSubnet(['203.0.113.5']),
  }),
  addReservation: () => ({
    own: [
      { ...lab, body: { mac: macOf(fresh()), address: '10.1.0.6', hostname: 'scanner' } },
      { ...lab, body: { address: '10.1.0.2' }, query: 'dryRun=true' },
      { ...lab, body: { address: '10.1.0.3' }, query: 'dryRun=true' },
      { ...lab, body: { address: '10.1.0.9', hostname: 'taken' }, query: 'dryRun=true' },
    ],
    shows: '"applied":true',
    outside: inSubnet([], { address: '203.0.113.5' }),
    refused: [
      [403, { ...lab, body: { address: '10.1.0.7', hostname: 'hidden-pc.hidden.example' } }],
      [400, { ...lab, body: { address: '203.0.113.5' } }],
    ],
  }),
  async replaceReservation(site) {
    const mac = await ownReservation(site);
    return {
      own: [
        { params: ['lab', mac], body: { mac, comment: 'own' } },
        { params: ['lab', 'ups'], body: { address: 'next', hostname: 'ups' }, query: 'upsert=true' },
      ],
      shows: '"applied":true',
      outside: inSubnet(['203.0.113.5'], { address: '203.0.113.5' }).map(([call, ...words]) => [
        { ...call, query: 'upsert=true' },
        ...words,
      ]),
      refused: [[403, { params: ['lab', mac], body: { mac, naming: { domain: 'hidden.example' } } }]],
    };
  },
  deleteReservation: async (site) => ({
    own: [{ params: ['lab', await ownReservation(site)] }],
    shows: '"applied":true',
    outside: inSubnet(['203.0.113.5']),
  }),
  searchReservations: () => ({
    own: [{}],
    shows: 'printer',
    empty: queries('q=hidden', 'tag=hidden', 'address=203.0.113.5'),
  }),
  listAddresses: () => ({
    own: [lab, { ...lab, query: 'q=10.1.0.2' }],
    shows: 'www.lab.example',
    outside: inSubnet(),
    refused: [[403, { ...lab, query: 'q=alias' }]],
  }),
  getAddress: () => ({ own: [{ params: ['10.1.0.2'] }], shows: '"free":false', outside: atAddress() }),
  applyBatch() {
    const add = { method: 'POST', path: '/subnets/lab/reservations', body: { address: 'next', hostname: 'batched' } };
    const after = (method: string, path: string, body?: object): Try => ({
      body: { requests: [add, { method, path, body }] },
    });
    return {
      own: [after('PUT', '/zones/lab.example/records/any?upsert=true', text())],
      shows: '"changeCount":2',
      outside: [
        [after('POST', '/subnets/hidden-net/reservations', { address: '203.0.113.5' }), 'hidden-net', 'absent-net'],
        [after('DELETE', '/zones/hidden.example/records/hidden-alias:A'), 'hidden.example', 'absent.example'],
      ],
      refused: [
        [403, after('PUT', '/subnets/lab', { name: 'lab', cidr: '10.0.0.0/8' })],
        [403, after('POST', '/blocked-clients', { mac: HIDDEN_MAC })],
        [403, after('PUT', '/settings', {})],
        [403, after('POST', '/subnets/lab/reservations', { address: 'next', hostname: 'pc.hidden.example' })],
      ],
    };
  },
  exportReservations: () => ({ own: [{}], shows: 'printer' }),

  listZones: () => ({ own: [{}], shows: '"total":1,', empty: queries('q=hidden') }),
  getZone: () => ({ own: [labZone, { params: ['LAB.example.'] }], shows: 'lab.example', outside: inZone() }),
  listRecords: () => ({ own: [labZone], shows: 'www', outside: inZone() }),
  getRecord: async (site) => ({
    own: [{ params: ['lab.example', await ownRecord(site)] }],
    shows: 'own',
    outside: inZone([site.hiddenRecord]),
  }),
  addRecord: () => ({
    own: [{ ...labZone, body: text() }],
    shows: '"applied":true',
    outside: inZone([], text()),
    refused: [[403, { ...labZone, body: { name: 'far', type: 'A', data: '203.0.113.100', ptr: true } }]],
  }),
  replaceRecord: async (site) => ({
    own: [{ params: ['lab.example', await ownRecord(site)], body: text() }],
    shows: '"applied":true',
    outside: inZone([site.hiddenRecord], text()),
  }),
  deleteRecord: async (site) => ({
    own: [{ params: ['lab.example', await ownRecord(site)] }],
    shows: '"applied":true',
    outside: inZone([site.hiddenRecord]),
  }),
  listServedRecords: () => ({ own: [labZone], shows: 'twin.lab.example', outside: inZone() }),
  exportZone: () => ({ own: [labZone], shows: 'twin.lab.example', outside: inZone() }),

  listLeases: () => ({
    own: queries('', 'limit=1&order=desc'),
    shows: 'twin',
    empty: queries('subnet=hidden-net', 'range=203.0.113.0/24', 'q=hidden', `mac=${HIDDEN_MAC}`),
  }),
  exportLeases: () => ({ own: queries('', 'q=203'), shows: 'twin' }),
  listHistory: () => ({ own: [{}], shows: 'twin', empty: queries('q=hidden', 'address=203.0.113.102') }),
  getLease: () => ({ own: [{ params: ['10.1.0.100'] }], shows: 'twin', outside: atAddress() }),
  listDeviceLeases: async (site) => ({
    own: [{ params: [await ownLease(site, ROAMING_MAC)] }],
    shows: '"total":1,',
    outside: atAddress(),
  }),
  endLease: async (site) => ({ own: [{ params: [await ownLease(site)] }], shows: 'released', outside: atAddress() }),
  async renameLease(site) {
    const params = [await ownLease(site)];
    return {
      own: [{ params, body: { name: 'given' } }],
      shows: 'given.lab.example',
      outside: atAddress({ name: 'given' }),
      refused: [
        [403, { params, body: { name: 'given.hidden.example' } }],
        [409, { params, body: { name: 'taken' } }],
      ],
    };
  },

  getSweep: () => ({ own: [lab], shows: '"subnet":"lab"', outside: inSubnet() }),
  async startSweep({ api }) {
    await api.request('DELETE', '/subnets/lab/sweep');
    return {
      own: [{ ...lab, body: { range: '10.1.0.50' } }],
      shows: 'running',
      outside: inSubnet([], {}),
    };
  },
  async stopSweep({ api }) {
    await api.request('DELETE', '/subnets/lab/sweep');
    await api.post('/subnets/lab/sweep', { range: '10.1.0.60-10.1.0.254' });
    return { own: [lab], shows: 'stopped', outside: inSubnet() };
  },
  listUnknownDevices: () => ({ own: [lab], shows: '10.1.0.50', outside: inSubnet() }),
  listSilentHosts: () => ({ own: [{ ...lab, query: 'days=0' }], shows: '10.1.0.51', outside: inSubnet() }),

  listConflicts: () => ({ own: [{}], shows: '"total":1,', empty: queries('q=de:ad', 'fqdn=hidden-pc.hidden.example') }),
  getConflict: ({ conflicts }) => ({
    own: [{ params: [conflicts.own] }],
    shows: 'twin',
    outside: [[{ params: [conflicts.mixed] }, conflicts.mixed, 'absent']],
  }),
};
