import type { Config } from '@leasehold/contract';
import { Policy } from '@leasehold/leases';
import { ZoneMap } from '@leasehold/naming';

/** A configuration, compiled for questions about leases and their names. */
export interface Site {
  readonly policy: Policy;
  readonly zones: ZoneMap;
  /** Those on which any node answers. */
  readonly interfaces: ReadonlySet<string>;
}

export function siteOf(config: Config): Site {
  return {
    policy: new Policy(config),
    zones: new ZoneMap(config.zones),
    interfaces: new Set([config, ...config.nodes].flatMap(({ dhcp }) => dhcp?.interfaces ?? [])),
  };
}
