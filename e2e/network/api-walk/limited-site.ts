/** A site in two parts. The token has the subnet `lab` and the zone `lab.example`, and all the rest carries a marker. */
import type { Conflict, IssuedApiToken, Lease, Page } from '@leasehold/contract';
import { expect } from 'vitest';
import { type Binding, eventually, macOf } from '../../lab/index.ts';
import { sweepToEnd } from '../sweeps/sweeping.ts';
import { fresh, RECEIVER_URL, type Site, settled } from './site.ts';

export const MARKERS = /hidden|office|far\.example|203\.0\.113|113\.0\.203|de:ad/gi;
export const HIDDEN_MAC = '02:de:ad:00:00:01';

export interface LimitedSite extends Site {
  readonly token: string;
  /** The ids of a conflict between two devices of the lab, and of one between a device there and one outside. */
  readonly conflicts: Record<'own' | 'mixed', string>;
  readonly hiddenRecord: string;
}

export function bindInLab({ clients }: Site, hostname = `pc${fresh()}`, mac = macOf(fresh())): Promise<Binding> {
  return clients.bind({ mac, hostname, link: '10.1.0.1' });
}

export function bindOutside({ clients }: Site, mac: string, hostname = 'hidden-pc'): Promise<Binding> {
  return clients.bind({ mac, hostname, link: '203.0.113.1' });
}

async function conflictOver(site: Site, fqdn: string): Promise<string> {
  await settled(site);
  const conflicts = await site.api.list<Conflict>('/conflicts', { fqdn });
  expect(conflicts).toHaveLength(1);
  return conflicts[0]?.id ?? '';
}

export async function divide(site: Site): Promise<LimitedSite> {
  const { api } = site;
  await api.post('/zones', { name: 'lab.example', records: [{ name: 'www', type: 'A', data: '10.1.0.80' }] });
  await api.post('/zones', { name: 'hidden.example', comment: 'hidden' });
  await api.post('/zones', { name: '113.0.203.in-addr.arpa' });
  const record = { name: 'hidden-alias', type: 'A', data: '10.1.0.2', comment: 'hidden' };
  const { item } = await api.post<{ item: { id: string } }>('/zones/hidden.example/records', record);
  // The lab is swept on the active node's link.
  const { listeners = [] } = (await site.servers[0]?.status()) ?? {};
  const link = listeners.find(({ service }) => service === 'dhcp')?.name;
  await api.post('/subnets', {
    name: 'hidden-net',
    cidr: '203.0.113.0/24',
    naming: { domain: 'hidden.example' },
    options: { routers: ['10.1.0.3'] },
    pools: [{ range: '203.0.113.100-203.0.113.199', comment: 'hidden' }],
    reservations: [
      { mac: '02:de:ad:00:00:05', address: '203.0.113.5', hostname: 'hidden-printer', tags: ['hidden'] },
      { mac: '02:de:ad:00:00:06', hostname: 'taken.lab.example' },
    ],
  });
  await api.post('/subnets', {
    name: 'lab',
    interface: link,
    sweep: { perSecond: 5 },
    cidr: '10.1.0.0/24',
    naming: { domain: 'lab.example' },
    pools: [{ range: '10.1.0.100-10.1.0.199' }],
    reservations: [
      { mac: macOf(fresh()), address: '10.1.0.5', hostname: 'printer' },
      { address: '10.1.0.51', hostname: 'silent' },
    ],
  });
  await api.post('/webhooks', {
    name: 'hidden-hook',
    url: `${RECEIVER_URL}hidden`,
    secret: 'a hidden secret for it',
    events: ['pool-full'],
  });

  await site.neighbour.ip('address add 10.1.0.50/24 dev eth0');
  await sweepToEnd(site.server, 'lab', '10.1.0.50-10.1.0.51');
  await bindOutside(site, HIDDEN_MAC);
  await bindOutside(site, '02:de:ad:00:00:02');
  await api.delete<Lease>(`/leases/${(await bindOutside(site, '02:de:ad:00:00:03', 'hidden-gone')).address}`);
  for (const hostname of ['twin', 'twin', 'taken']) await bindInLab(site, hostname);
  const conflicts = await eventually(async () => ({
    own: await conflictOver(site, 'twin.lab.example'),
    mixed: await conflictOver(site, 'taken.lab.example'),
  }));

  const scope = { subnets: ['lab'], zones: ['lab.example'] };
  const { secret } = await api.post<IssuedApiToken>('/tokens', { name: 'lab', role: 'admin', expiresAt: null, scope });
  return { ...site, token: secret, conflicts, hiddenRecord: item.id };
}

/** Whatever the token must not change, as an admin sees it. */
export async function outsideOf({ api }: Site): Promise<unknown> {
  const { subnets, zones, ...rest } = await api.get<Record<'subnets' | 'zones', { name: string }[]>>('/config');
  const routes = [
    '/leases?range=203.0.113.0/24',
    '/history?q=203.0.113',
    '/zones/hidden.example/served-records',
    '/zones/113.0.203.in-addr.arpa/served-records',
    '/users',
  ];
  const lists = await Promise.all(routes.map(async (route) => (await api.get<Page<{ type?: string }>>(route)).items));
  return {
    ...rest,
    entries: [...subnets, ...zones].filter(({ name }) => !name.startsWith('lab')),
    tokens: (await api.list<{ name: string }>('/tokens')).map(({ name }) => name),
    // A zone's serial may still move for what the set-up did.
    lists: lists.flat().filter(({ type }) => type !== 'SOA'),
  };
}
