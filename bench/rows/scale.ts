/** What a lease costs in a large site, as a share of the rate of an empty server. All have their CPU cut. */
import type { ConfigInput } from '@leasehold/contract';
import { formatIpv4, ipRange, ipv4 } from '@leasehold/net';
import { benchSubnet, fill, named, running, startBuilt } from '../contenders/leasehold.ts';
import { limitCpu } from '../cpu-share.ts';
import { Trials } from '../lease-rate.ts';
import { residentMegabytes, settled } from '../process-usage.ts';
import { site, withRig } from '../rig.ts';
import type { Figure, Measurement, Row } from '../row.ts';
import { median } from '../table.ts';

const MILLION = 1_000_000;
const CPU_SHARE = 0.3;
const OFFERED = { rate: 6000, seconds: 2 };
const { first, last } = ipRange(site.pool);

function rateWith(name: string, config: ConfigInput, leases = 0): Measurement {
  return {
    name,
    needs: ['perfdhcp'],
    run: ({ dir }) =>
      withRig(dir, async (rig): Promise<Record<string, Figure>> => {
        const server = await startBuilt(rig.server, config);
        await fill(rig, server, leases);
        const memory = residentMegabytes(server.program);
        const trials = new Trials(rig, running(server));
        await trials.run();
        limitCpu(rig.server.lab, server.program, CPU_SHARE);
        const rates: number[] = [];
        for (let count = 0; count < 5; count++) rates.push((await trials.run(OFFERED)).served);
        if (leases === 0) return { rate: { value: median(rates) } };

        // The pool is cut down to what is leased, and a hundredth more.
        const { activeLeases } = await server.status();
        const unused = `${formatIpv4(ipv4(first + Math.floor(activeLeases / 0.99)))}-${formatIpv4(last)}`;
        await server.configure({ ...config, subnets: [{ ...benchSubnet, exclusions: [unused] }] });
        await settled(server.program);
        const nearlyFull = await trials.run(OFFERED);
        return { rate: { value: median(rates) }, nearlyFull: { value: nearlyFull.served }, memory: { value: memory } };
      }),
  };
}

const others = Array.from({ length: 4999 }, (_, index) => {
  const network = `100.${64 + (index >> 8)}.${index & 255}`;
  return {
    name: `branch-${index}`,
    cidr: `${network}.0/24`,
    options: { routers: [`${network}.1`] },
    pools: [{ range: `${network}.10-${network}.250` }],
  };
});

const empty = rateWith('An empty server', named);
const million = rateWith('A million named leases', named, MILLION);
const manySubnets = rateWith('5,000 subnets', { ...named, subnets: [...others, benchSubnet] });

export const rows: readonly Row[] = [
  { title: 'Named leases a second, CPU cut, with a million', figure: 'rate', ours: million, peer: empty },
  {
    title: 'The same, in a pool that is 99% full',
    figure: 'nearlyFull',
    peerFigure: 'rate',
    ours: million,
    peer: empty,
  },
  { title: 'The same, with 5,000 subnets', figure: 'rate', ours: manySubnets, peer: empty },
  { title: 'Megabytes, just after giving a million named leases', figure: 'memory', ours: million },
];
