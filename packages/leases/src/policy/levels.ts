/** The levels at which settings stand, and how they merge. The first level that has a key wins. */
import {
  type Config,
  familyOf,
  type NamingPolicy,
  type Pool,
  type Reservation,
  reservationKey,
  resolveNaming,
  type SettingSource,
  type Settings,
  type Subnet,
} from '@leasehold/contract';
import { type ClassSet, noClasses } from './classes.ts';
import { leaseTimes, type TimeSettings } from './lease-times.ts';

export interface Level {
  readonly source: SettingSource;
  readonly settings: Settings;
  /** For a reservation, the network of the subnet that lists it. */
  readonly cidr?: string | undefined;
}

/** The settings that apply to one kind of client in one place. Each family encodes its own options from `levels`. */
export interface Profile {
  readonly levels: readonly Level[];
  readonly times: TimeSettings;
  readonly leaseSecondsSource: SettingSource | undefined;
  readonly preferredSeconds: number | undefined;
  readonly naming: NamingPolicy;
}

/** Whose settings are wanted. There is no subnet for a lease that has outlived its own. */
export interface Standing {
  readonly subnet: Subnet | undefined;
  readonly pool: Pool | undefined;
  readonly classes: ClassSet;
  readonly reserved: { readonly settings: Reservation; readonly cidr?: string } | undefined;
}

function levelsFor(config: Config, { subnet, pool, classes, reserved }: Standing): Level[] {
  const ofClasses = (isFallback: boolean): Level[] =>
    classes.members
      .filter(({ fallback = false }) => fallback === isFallback)
      .filter(({ subnets = [] }) => subnets.length === 0 || (subnet !== undefined && subnets.includes(subnet.name)))
      .map((settings) => ({ source: { level: 'class', name: settings.name }, settings }));
  const levels: Level[] = [];
  if (reserved) {
    const { settings, cidr } = reserved;
    levels.push({ source: { level: 'reservation', name: reservationKey(settings) }, settings, cidr });
  }
  levels.push(...ofClasses(false));
  if (pool) levels.push({ source: { level: 'pool', name: pool.range }, settings: pool });
  if (subnet) levels.push({ source: { level: 'subnet', name: subnet.name }, settings: subnet });
  levels.push(...ofClasses(true), { source: { level: 'top', name: null }, settings: config });
  return levels;
}

export function firstSetting<Value>(
  levels: readonly Level[],
  read: (settings: Settings) => Value | undefined,
): Value | undefined {
  return levels.map(({ settings }) => read(settings)).find((value) => value !== undefined);
}

export function mergeLevels(config: Config, standing: Standing): Profile {
  const levels = levelsFor(config, standing);
  const naming = resolveNaming(levels.map(({ settings }) => settings.naming));
  const isIpv6 = standing.subnet !== undefined && familyOf(standing.subnet) === 6;
  return {
    levels,
    times: {
      leaseSeconds: firstSetting(levels, (settings) => settings.leaseSeconds),
      minLeaseSeconds: firstSetting(levels, (settings) => settings.minLeaseSeconds),
      maxLeaseSeconds: firstSetting(levels, (settings) => settings.maxLeaseSeconds),
      renewSeconds: firstSetting(levels, (settings) => settings.renewSeconds),
      rebindSeconds: firstSetting(levels, (settings) => settings.rebindSeconds),
    },
    leaseSecondsSource: levels.find(({ settings }) => settings.leaseSeconds !== undefined)?.source,
    preferredSeconds: firstSetting(levels, (settings) => settings.preferredSeconds),
    // The 1999 draft knew only DHCPv4. RFC 4704 §4.1 has the flags of RFC 4702.
    naming: isIpv6 ? { ...naming, fqdnFlags: 'rfc4702' } : naming,
  };
}

export interface ReservationTerms {
  readonly naming: NamingPolicy;
  readonly leaseSeconds: number;
}

/** The name policy and the lease time of a reservation whose device is away. It is in no pool and no class. */
export function reservationTerms(config: Config, subnet: Subnet, reservation: Reservation): ReservationTerms {
  const reserved = { settings: reservation };
  const { naming, times } = mergeLevels(config, { subnet, pool: undefined, classes: noClasses, reserved });
  return { naming, leaseSeconds: leaseTimes(times).leaseSeconds };
}
