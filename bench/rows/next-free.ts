/** The whole request for the next free address, in an empty subnet and in two that are nearly full. */
import type { ConfigInput } from '@leasehold/contract';
import type { Leasehold } from '../../e2e/lab/leasehold.ts';
import { macOf } from '../../e2e/lab/simulated-clients.ts';
import { fill, plain, startBuilt } from '../contenders/leasehold.ts';
import { withRig } from '../rig.ts';
import { figures, type Measurement, type Row } from '../row.ts';
import { median } from '../table.ts';
import { timed } from '../timed.ts';

const USED = 65_000;
const WARM_UP = 50;
const TIMED = 200;
const POOL = '10.0.0.0/16';

type Subnet = NonNullable<ConfigInput['subnets']>[number];

/** Microseconds. */
async function medianRequest({ api }: Leasehold, within: string | undefined): Promise<number> {
  const times: number[] = [];
  for (let count = 0; count < WARM_UP + TIMED; count++) {
    const body = { address: 'next', within, mac: macOf(2 ** 31 + count), hostname: `new-${count}` };
    times.push(await timed(() => api.post('/subnets/bench/reservations', body)));
  }
  return 1000 * (median(times.slice(WARM_UP)) ?? 0);
}

function inSubnet(name: string, subnet: () => Omit<Subnet, 'name'>, leases = 0): Measurement {
  return {
    name,
    needs: leases > 0 ? ['perfdhcp'] : [],
    run: ({ dir }) =>
      withRig(dir, async (rig) => {
        const server = await startBuilt(rig.server, { ...plain, subnets: [{ name: 'bench', ...subnet() }] });
        await fill(rig, server, leases);
        return figures({ request: await medianRequest(server, leases > 0 ? POOL : undefined) });
      }),
  };
}

function reservations(): Subnet['reservations'] {
  return Array.from({ length: USED }, (_, index) => {
    const host = index + 1;
    return { address: `10.0.${host >> 8}.${host & 255}`, mac: macOf(2 ** 30 + host), hostname: `host-${host}` };
  }).slice(1);
}

const empty = inSubnet('In an empty /24', () => ({ cidr: '10.0.0.0/24' }));
const reserved = inSubnet('Among reservations', () => ({ cidr: POOL, reservations: reservations() }));
const leased = inSubnet('Among leases', () => ({ cidr: POOL, pools: [{ range: POOL }] }), USED);

export const rows: readonly Row[] = [
  {
    title: 'Microseconds to take the next free address in a /16 with 65,000 reservations',
    figure: 'request',
    ours: reserved,
    peer: empty,
  },
  { title: 'The same, within a /16 pool with 65,000 leases', figure: 'request', ours: leased, peer: empty },
];
