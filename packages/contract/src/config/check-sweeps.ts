import type { Config } from './document.ts';
import { type Finding, finding } from './findings.ts';
import { familyOf } from './subnet.ts';
import { IPV6_IS_NOT_SWEPT, sweptRange } from './sweep.ts';

/** A schedule that could never run is a mistake. */
export function checkSweeps({ subnets }: Config): Finding[] {
  return subnets.flatMap(({ cidr, sweep }, index) => {
    if (sweep === undefined) return [];
    const path = ['subnets', index, 'sweep'];
    if (familyOf({ cidr }) === 6) return Object.keys(sweep).length > 0 ? [finding(path, IPV6_IS_NOT_SWEPT)] : [];
    if (sweep.everyHours === undefined && sweep.range === undefined) return [];
    const range = sweptRange(cidr, sweep.range);
    return typeof range === 'string' ? [finding([...path, 'range'], range)] : [];
  });
}
