/** The levels at which settings stand, in the order in which they count. */
import type { Config, Pool, Reservation, SettingSource, Settings, Subnet } from '@leasehold/contract';
import type { ClassSet } from './classes.ts';
import type { TimeSettings } from './lease-times.ts';

export interface Level {
  readonly source: SettingSource;
  readonly settings: Settings;
}

export function levelsFor(
  config: Config,
  subnet: Subnet,
  pool: Pool | undefined,
  classes: ClassSet,
  reserved: { name: string; settings: Reservation } | undefined,
): Level[] {
  const ofClasses = (isFallback: boolean): Level[] =>
    classes.members
      .filter(
        ({ fallback = false, subnets = [] }) =>
          fallback === isFallback && (subnets.length === 0 || subnets.includes(subnet.name)),
      )
      .map((settings) => ({ source: { level: 'class', name: settings.name }, settings }));
  const levels: Level[] = [];
  if (reserved) levels.push({ source: { level: 'reservation', name: reserved.name }, settings: reserved.settings });
  levels.push(...ofClasses(false));
  if (pool) levels.push({ source: { level: 'pool', name: pool.range }, settings: pool });
  levels.push({ source: { level: 'subnet', name: subnet.name }, settings: subnet });
  levels.push(...ofClasses(true), { source: { level: 'top', name: null }, settings: config });
  return levels;
}

export function first<Value>(
  levels: readonly Level[],
  read: (settings: Settings) => Value | undefined,
): Value | undefined {
  return levels.map(({ settings }) => read(settings)).find((value) => value !== undefined);
}

export function timesOf(levels: readonly Level[]): TimeSettings {
  return {
    leaseSeconds: first(levels, (settings) => settings.leaseSeconds),
    minLeaseSeconds: first(levels, (settings) => settings.minLeaseSeconds),
    maxLeaseSeconds: first(levels, (settings) => settings.maxLeaseSeconds),
    renewSeconds: first(levels, (settings) => settings.renewSeconds),
    rebindSeconds: first(levels, (settings) => settings.rebindSeconds),
  };
}
