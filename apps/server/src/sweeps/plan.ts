/** What a sweep of a subnet would ask, by which way, and how fast. */
import { type Config, familyOf, IPV6_IS_NOT_SWEPT, type Subnet, sweepLimits, sweptRange } from '@leasehold/contract';
import { done, type Outcome, refuse } from '@leasehold/engine';
import { openSweepPath, type SweepPath } from '@leasehold/engine/network';
import { cidr, type Ipv4Range } from '@leasehold/net';

export interface Plan {
  readonly range: Ipv4Range;
  /** It is open, and must be closed. */
  readonly path: SweepPath;
  readonly perSecond: number;
}

export function planSweep({ subnets }: Config, subnet: Subnet, wanted = subnet.sweep?.range): Outcome<Plan> {
  if (familyOf(subnet) === 6) return refuse('not-possible', `${subnet.cidr}: ${IPV6_IS_NOT_SWEPT}.`);
  const range = sweptRange(subnet.cidr, wanted);
  if (typeof range === 'string') return refuse('invalid', range, 'range');

  const { sharedNetwork } = subnet;
  const neighbours = subnets.filter(
    (other) => other !== subnet && sharedNetwork && other.sharedNetwork === sharedNetwork && familyOf(other) === 4,
  );
  const link = [subnet, ...neighbours].map((each) => ({ network: cidr(each.cidr), interfaceName: each.interface }));
  const opened = openSweepPath({ range, link });
  if (!opened.ok) return opened;
  const fastest = sweepLimits.perSecond[opened.value.method];
  return done({ range, path: opened.value, perSecond: Math.min(fastest, subnet.sweep?.perSecond ?? fastest) });
}
