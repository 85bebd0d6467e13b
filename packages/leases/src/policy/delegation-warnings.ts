import { type Config, type Finding, familyOf, finding, type Scope } from '@leasehold/contract';
import { Withheld } from './withheld.ts';

/** Warnings for the prefixes that a configuration offers to delegate, but that are withheld. */
export function delegationWarnings(config: Config, scope: Scope): Finding[] {
  let withheld: Withheld | undefined;
  const findings: Finding[] = [];
  for (const [index, subnet] of (scope.isLayoutChanged ? config.subnets : scope.subnets).entries()) {
    if (familyOf(subnet) === 4) continue;
    for (const [position, { range, delegatedLength }] of (subnet.pools ?? []).entries()) {
      if (delegatedLength === undefined) continue;
      withheld ??= new Withheld(config);
      const [inside] = withheld.subnetsIn(range, delegatedLength, subnet);
      if (inside === undefined) continue;
      const message = `${range} overlaps the subnet "${inside.name}" (${inside.cidr}), so that part is not delegated`;
      findings.push(finding(['subnets', index, 'pools', position, 'range'], message));
    }
    for (const [position, { prefix }] of (subnet.reservations ?? []).entries()) {
      if (prefix === undefined) continue;
      withheld ??= new Withheld(config);
      const obstacle = withheld.obstacleTo(prefix, subnet);
      if (obstacle === undefined) continue;
      const message = `${prefix} overlaps ${obstacle}, so it is not delegated`;
      findings.push(finding(['subnets', index, 'reservations', position, 'prefix'], message));
    }
  }
  return findings;
}
