import { type Config, isExternal } from '@leasehold/contract';
import { type ResourceRecord, readHandMade } from '@leasehold/dns';
import { Policy } from '@leasehold/leases';
import { compileSite, type NamedUnder } from '@leasehold/naming';

/** A configuration, compiled for questions about leases and their names. */
export interface Site {
  readonly policy: Policy;
  readonly names: NamedUnder['site'];
  readonly handMade: NamedUnder['handMade'];
  /** Those on which any node answers. */
  readonly interfaces: ReadonlySet<string>;
}

/** The records that the built-in zones are given in the configuration, by name. */
export function handMadeRecords({ zones }: Config): Map<string, ResourceRecord[]> {
  const read = zones.filter((zone) => !isExternal(zone)).flatMap((zone) => readHandMade(zone, zones));
  return Map.groupBy(
    read.flatMap((each) => (each.ok ? each.record : [])),
    ({ name }) => name,
  );
}

export function siteOf(config: Config): Site {
  return {
    policy: new Policy(config),
    names: compileSite(config),
    handMade: handMadeRecords(config),
    interfaces: new Set([config, ...config.nodes].flatMap(({ dhcp }) => dhcp?.interfaces ?? [])),
  };
}
