import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { site } from '../rig.ts';
import type { Contender } from './contender.ts';

function configuration(leaseFile: string, threads: number): object {
  return {
    Dhcp4: {
      'interfaces-config': { interfaces: [site.interfaceName], 'dhcp-socket-type': 'udp' },
      'lease-database': { type: 'memfile', persist: true, name: leaseFile, 'lfc-interval': 0 },
      'multi-threading': { 'enable-multi-threading': threads > 1, 'thread-pool-size': threads },
      'reservations-in-subnet': false,
      'valid-lifetime': site.leaseSeconds,
      subnet4: [
        {
          id: 1,
          subnet: site.cidr,
          pools: [{ pool: site.pool }],
          'option-data': [
            { name: 'routers', data: site.server },
            { name: 'domain-name-servers', data: site.server },
            { name: 'domain-name', data: site.domain },
          ],
        },
      ],
      loggers: [
        { name: 'kea-dhcp4', severity: 'ERROR', output_options: [{ output: 'stderr' }] },
        // It tells of starting and stopping, not of packets.
        { name: 'kea-dhcp4.dhcp4', severity: 'INFO', output_options: [{ output: 'stderr' }] },
      ],
    },
  };
}

export function kea(threads: number): Contender {
  return {
    name: threads === 1 ? 'Kea' : `Kea with ${threads} threads`,
    needs: ['kea-dhcp4'],

    async start(host) {
      const directory = host.lab.directory('kea');
      const leaseFile = join(directory, 'leases.csv');
      const file = join(directory, 'kea-dhcp4.json');
      await writeFile(file, JSON.stringify(configuration(leaseFile, threads)));
      const folders = { KEA_PIDFILE_DIR: directory, KEA_LOCKFILE_DIR: directory, KEA_DHCP_DATA_DIR: directory };
      const program = host.start(['kea-dhcp4', '-c', file], { PATH: process.env.PATH, ...folders });
      await program.printed(/DHCP4_STARTED/);

      async function countStored(): Promise<number> {
        await program.stop();
        const [, ...rows] = (await readFile(leaseFile, 'utf8')).trim().split('\n');
        return new Set(rows.map((row) => row.split(',', 1)[0])).size;
      }
      return { program, countStored };
    },
  };
}
