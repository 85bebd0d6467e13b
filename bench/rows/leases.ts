import { availableParallelism } from 'node:os';
import { kea } from '../contenders/kea.ts';
import { leasehold, leaseholdWithNames } from '../contenders/leasehold.ts';
import { dhcpd, dnsmasq } from '../contenders/others.ts';
import { leaseRate } from '../lease-rate.ts';
import type { Measurement, Row } from '../row.ts';

const plain = leaseRate(leasehold);
const peer = leaseRate(kea(1));
const otherPeers = [
  leaseRate(kea(availableParallelism())),
  leaseRate(dhcpd, { scale: 0.1 }),
  leaseRate(dnsmasq, { scale: 0.04 }),
];

function against(ours: Measurement, title: string): Row[] {
  return [
    { title: `${title} a second, peak`, figure: 'peak', ours, peer },
    { title: `${title} a second, under 1% lost`, figure: 'clean', ours, peer },
    { title: `${title}, CPU microseconds each`, figure: 'cpu', ours, peer },
  ];
}

/** Kea publishes no names in either group. */
export const rows: readonly Row[] = [
  ...against(plain, 'New leases'),
  ...against(leaseRate(leaseholdWithNames), 'Named leases'),
  ...otherPeers.map((other) => ({ title: 'New leases a second, peak', figure: 'peak', ours: plain, peer: other })),
];
