/** A site of 2,000 subnets with 25 named reservations each, for Leasehold and for Kea. */
import type { ConfigInput } from '@leasehold/contract';
import { macOf } from '../e2e/lab/simulated-clients.ts';
import { keaSettings } from './contenders/kea.ts';
import { benchSubnet, named } from './contenders/leasehold.ts';
import { site } from './rig.ts';

export const RESERVATIONS_EACH = 25;

type Reservation = Record<'address' | 'mac' | 'hostname', string>;

interface Branch {
  name: string;
  cidr: string;
  options: { routers: string[] };
  pools: { range: string }[];
  reservations: Reservation[];
}

function networkOf(branch: number): string {
  return `100.${64 + (branch >> 8)}.${branch & 255}`;
}

/** Hosts from 2 to 99 lie outside the branch's pool. */
export function reservationOf(branch: number, host: number): Reservation {
  const number = 2 ** 30 + 256 * branch + host;
  return { address: `${networkOf(branch)}.${host}`, mac: macOf(number), hostname: `host-${branch}-${host}` };
}

export function branches(count: number, reservations = RESERVATIONS_EACH): Branch[] {
  return Array.from({ length: count }, (_, branch) => {
    const network = networkOf(branch);
    return {
      name: `branch-${branch}`,
      cidr: `${network}.0/24`,
      options: { routers: [`${network}.1`] },
      pools: [{ range: `${network}.100-${network}.250` }],
      reservations: Array.from({ length: reservations }, (_, index) => reservationOf(branch, 2 + index)),
    };
  });
}

export function siteWith(branchCount: number): ConfigInput {
  const zones = [{ name: site.domain }, { name: site.reverseZone }, { name: '100.in-addr.arpa' }];
  return { ...named, zones, subnets: [...branches(branchCount), benchSubnet] };
}

export function keaSiteWith(branchCount: number): object {
  const settings = keaSettings(1);
  const others = branches(branchCount).map(({ cidr, options, pools, reservations }, index) => ({
    id: index + 2,
    subnet: cidr,
    pools: pools.map(({ range }) => ({ pool: range })),
    'option-data': [{ name: 'routers', data: options.routers.join() }],
    reservations: reservations.map(({ address, mac, hostname }) => ({
      'ip-address': address,
      'hw-address': mac,
      hostname,
    })),
  }));
  return { ...settings, 'reservations-in-subnet': true, subnet4: [...settings.subnet4, ...others] };
}
