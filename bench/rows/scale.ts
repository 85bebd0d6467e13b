/** What a lease costs in a large site, as a share of the rate of an empty server. All have their CPU cut. */
import type { ConfigInput } from '@leasehold/contract';
import { formatIpv4, ipRange, ipv4 } from '@leasehold/net';
import { benchSubnet, fill, named, running, startBuilt } from '../contenders/leasehold.ts';
import { limitCpu } from '../cpu-share.ts';
import { branches } from '../large-site.ts';
import { Trials } from '../lease-rate.ts';
import { residentMegabytes, settled } from '../process-usage.ts';
import { site, withRig } from '../rig.ts';
import type { Measurement, Row } from '../row.ts';

const CPU_SHARE = 0.3;
/** Long enough to take in a collection of the largest heap. */
const OFFERED = { rate: 6000, seconds: 15 };
/** Short enough not to use up the last hundredth of the pool. */
const BRIEFLY = { rate: 6000, seconds: 1 };
const { first, last } = ipRange(site.pool);

function rateWith(name: string, config: ConfigInput, leases = 0, isNearlyFull = false): Measurement {
  return {
    name,
    needs: ['perfdhcp'],
    run: ({ dir }) =>
      withRig(dir, async (rig) => {
        const server = await startBuilt(rig.server, config);
        await fill(rig, server, leases);
        const memory = residentMegabytes(server.program);
        const trials = new Trials(rig, running(server));
        if (isNearlyFull) {
          const unused = `${formatIpv4(ipv4(first + Math.floor(leases / 0.99)))}-${formatIpv4(last)}`;
          await server.configure({ ...config, subnets: [{ ...benchSubnet, exclusions: [unused] }] });
        } else {
          await trials.run();
        }
        await settled(server.program);
        limitCpu(rig.server.lab, server.program, CPU_SHARE);
        const { served } = await trials.run(isNearlyFull ? BRIEFLY : OFFERED);
        return { rate: { value: served }, memory: { value: memory } };
      }),
  };
}

const empty = rateWith('An empty server', named);
const million = rateWith('A million named leases', named, 1_000_000);
const manySubnets = rateWith('5,000 subnets', { ...named, subnets: [...branches(4999, 0), benchSubnet] });

export const rows: readonly Row[] = [
  { title: 'Named leases a second, CPU cut, with a million', figure: 'rate', ours: million, peer: empty },
  {
    title: 'The same, in a pool that is 99% full',
    figure: 'rate',
    ours: rateWith('A pool that is 99% full', named, 400_000, true),
    peer: empty,
  },
  { title: 'The same, with 5,000 subnets', figure: 'rate', ours: manySubnets, peer: empty },
  { title: 'Megabytes, just after giving a million named leases', figure: 'memory', ours: million },
];
