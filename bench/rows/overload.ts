import { kea } from '../contenders/kea.ts';
import { leasehold, leaseholdWithNames } from '../contenders/leasehold.ts';
import { leaseRate } from '../lease-rate.ts';
import type { Row } from '../row.ts';

const share = { cpuShare: 0.3, scale: 0.45 };
const ours = leaseRate(leasehold, share);
const peer = leaseRate(kea(1), share);

export const rows: readonly Row[] = [
  { title: 'New leases a second, peak, CPU cut', figure: 'peak', ours, peer },
  { title: 'Named leases a second, peak, CPU cut', figure: 'peak', ours: leaseRate(leaseholdWithNames, share), peer },
  { title: 'Percent of the peak, offered three times it', figure: 'overload', ours, peer },
];
