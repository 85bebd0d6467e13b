import { DEFAULT_LEASE_SECONDS, type Settings } from '@leasehold/contract';

export type TimeSettings = Pick<
  Settings,
  'leaseSeconds' | 'minLeaseSeconds' | 'maxLeaseSeconds' | 'renewSeconds' | 'rebindSeconds'
>;

export interface LeaseTimes {
  readonly leaseSeconds: number;
  /** T1. */
  readonly renewSeconds: number;
  /** T2. */
  readonly rebindSeconds: number;
}

/** The bounds limit only what a client asks for: they may come from another level than the lease time. */
function grantedSeconds(settings: TimeSettings, asked: number | undefined): number {
  const { leaseSeconds = DEFAULT_LEASE_SECONDS } = settings;
  if (!asked) return leaseSeconds;
  const shortest = Math.min(leaseSeconds, settings.minLeaseSeconds ?? leaseSeconds);
  const longest = Math.max(leaseSeconds, settings.maxLeaseSeconds ?? leaseSeconds);
  return Math.min(longest, Math.max(shortest, asked));
}

/** RFC 2131 §4.4.5: T1 comes before T2, and T2 before the end. A setting that would break that gives way. */
export function leaseTimes(settings: TimeSettings, asked?: number): LeaseTimes {
  const leaseSeconds = grantedSeconds(settings, asked);
  const { renewSeconds: renew = Number.POSITIVE_INFINITY, rebindSeconds: rebind = Number.POSITIVE_INFINITY } = settings;

  let rebindSeconds = Math.floor((leaseSeconds * 7) / 8);
  if (rebind < leaseSeconds) rebindSeconds = rebind;
  else if (renew >= rebindSeconds && renew < leaseSeconds) rebindSeconds = Math.floor((renew + leaseSeconds) / 2);

  const half = Math.floor(leaseSeconds / 2);
  const usual = half < rebindSeconds ? half : Math.floor(rebindSeconds / 2);
  return { leaseSeconds, renewSeconds: renew < rebindSeconds ? renew : usual, rebindSeconds };
}

/** RFC 2131 §3.3: the lease time that has no end. */
export const FOR_EVER_SECONDS = 0xff_ff_ff_ff;
