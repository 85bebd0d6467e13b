import { readFile } from 'node:fs/promises';
import { startKea } from '../../e2e/lab/kea.ts';
import { site } from '../rig.ts';
import type { Contender } from './contender.ts';

export function keaSettings(threads: number): { subnet4: object[]; [setting: string]: unknown } {
  const options = { routers: site.server, 'domain-name-servers': site.server, 'domain-name': site.domain };
  const optionData = Object.entries(options).map(([name, data]) => ({ name, data }));
  return {
    'interfaces-config': { interfaces: [site.interfaceName], 'dhcp-socket-type': 'udp' },
    'multi-threading': { 'enable-multi-threading': threads > 1, 'thread-pool-size': threads },
    'reservations-in-subnet': false,
    'valid-lifetime': site.leaseSeconds,
    subnet4: [{ id: 1, subnet: site.cidr, pools: [{ pool: site.pool }], 'option-data': optionData }],
  };
}

export async function countKeaLeases(leaseFile: string): Promise<number> {
  const [, ...rows] = (await readFile(leaseFile, 'utf8')).trim().split('\n');
  return new Set(rows.map((row) => row.split(',', 1)[0])).size;
}

export function kea(threads: number): Contender {
  return {
    name: threads === 1 ? 'Kea' : `Kea with ${threads} threads`,
    needs: ['kea-dhcp4'],
    async start(host) {
      const { program, leaseFile } = await startKea(host, 'Dhcp4', keaSettings(threads));
      return { program, countStored: () => countKeaLeases(leaseFile) };
    },
  };
}
