/** DHCPv6: Solicit, Advertise, Request and Reply, by multicast. */
import { startKea } from '../../e2e/lab/kea.ts';
import type { Contender } from '../contenders/contender.ts';
import { countKeaLeases } from '../contenders/kea.ts';
import { plain, running, startBuilt } from '../contenders/leasehold.ts';
import { leaseRate } from '../lease-rate.ts';
import { site } from '../rig.ts';
import type { Row } from '../row.ts';

const subnets = [
  { name: 'bench', cidr: site.cidr6, options: { 'dns-servers': [site.server6] }, pools: [{ range: site.pool6 }] },
];

const leasehold: Contender = {
  name: 'Leasehold over IPv6',
  needs: [],
  family: 6,
  start: async (host) => running(await startBuilt(host, { ...plain, subnets })),
};

const kea: Contender = {
  name: 'Kea over IPv6',
  needs: ['kea-dhcp6'],
  family: 6,
  async start(host) {
    const { program, leaseFile } = await startKea(host, 'Dhcp6', {
      'interfaces-config': { interfaces: [site.interfaceName] },
      'server-id': { type: 'LL', persist: false },
      'reservations-in-subnet': false,
      'valid-lifetime': site.leaseSeconds,
      subnet6: [
        {
          id: 1,
          subnet: site.cidr6,
          interface: site.interfaceName,
          pools: [{ pool: site.pool6 }],
          'option-data': [{ name: 'dns-servers', data: site.server6 }],
        },
      ],
    });
    return { program, countStored: () => countKeaLeases(leaseFile) };
  },
};

const [ours, peer] = [leaseRate(leasehold), leaseRate(kea)];

export const rows: readonly Row[] = [
  { title: 'IPv6 leases a second, peak', figure: 'peak', ours, peer },
  { title: 'IPv6 leases, CPU microseconds each', figure: 'cpu', ours, peer },
];
