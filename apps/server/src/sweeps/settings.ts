import { type Config, checkSweeps, type Finding, finding } from '@leasehold/contract';
import type { Confine } from '../config/validate.ts';

function schedulesInDemo({ subnets }: Config): Finding[] {
  return subnets.flatMap(({ sweep }, index) =>
    sweep?.everyHours === undefined
      ? []
      : finding(['subnets', index, 'sweep', 'everyHours'], 'the demo sweeps no subnet; run "leasehold serve" for that'),
  );
}

/** Adds the checks of sweeps' settings to the others that a valid document must pass. */
export function withSweepChecks(confine: Confine | undefined, isDemo: boolean): Confine {
  return (config) => [...(confine?.(config) ?? []), ...checkSweeps(config), ...(isDemo ? schedulesInDemo(config) : [])];
}
