/** The rows of the routes for sweeps, and what they need. */
import { expect } from 'vitest';
import { eventually } from '../../lab/index.ts';
import { sweepOf, sweepToEnd } from '../sweeps/sweeping.ts';
import type { Change } from './changes.ts';
import type { Site } from './site.ts';

const RANGE = '192.0.2.64/26';
const several = (first: number): string[] => Array.from({ length: 8 }, (_, index) => `192.0.2.${first + index}`);

async function plugIn({ api, neighbour }: Site, addresses: readonly string[]): Promise<void> {
  await api.request('DELETE', '/subnets/office/sweep');
  for (const address of addresses) await neighbour.ip(`address replace ${address}/24 dev eth0`);
}

export async function findDevices(site: Site): Promise<string[]> {
  await plugIn(site, several(70));
  await sweepToEnd(site.server, 'office', RANGE);
  return ['office'];
}

export async function missHosts(site: Site): Promise<string[]> {
  for (const address of several(100)) await site.api.post('/subnets/office/reservations', { address });
  return findDevices(site);
}

export const sweepChanges: Readonly<Record<string, Change>> = {
  startSweep: {
    async prepare(site) {
      await plugIn(site, ['192.0.2.40']);
      return { params: ['office'], body: { range: '192.0.2.40' } };
    },
  },
  stopSweep: {
    async prepare(site) {
      await plugIn(site, ['192.0.2.41']);
      await site.api.post('/subnets/office/sweep', { range: '192.0.2.41-192.0.99.255' });
      await eventually(async () => expect((await sweepOf(site.server, 'office')).answered).toBeGreaterThan(0));
      return { params: ['office'] };
    },
  },
  forgetSighting: {
    async prepare(site) {
      await plugIn(site, ['192.0.2.42']);
      await sweepToEnd(site.server, 'office', '192.0.2.42');
      return { params: ['office', '192.0.2.42'] };
    },
  },
};
