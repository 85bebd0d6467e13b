import type { Config, LinkSettings, Settings, Subnet } from '@leasehold/contract';
import type { Field } from '../forms/field.ts';

export interface Level {
  readonly name: string;
  readonly settings: Settings & LinkSettings;
}

/** What stands above a level, nearest first. A class has no one answer: its members are in many pools. */
export type Above = readonly Level[] | 'varies';

export function aboveSubnet(config: Config): Level[] {
  return [{ name: 'server-wide', settings: config }];
}

export function abovePool(config: Config, subnet: Subnet): Level[] {
  return [{ name: 'subnet', settings: subnet }, ...aboveSubnet(config)];
}

export interface LevelProps {
  readonly level: Field<Settings>;
  readonly above: Above;
}

/** Says what applies when a setting is left empty, and where that comes from. */
export function inherited<Value>(
  above: Above,
  pick: (settings: Level['settings']) => Value | undefined,
  format: (value: Value) => string,
  byDefault: string,
): string {
  if (above === 'varies') return 'As the pool or subnet has it';
  for (const { name, settings } of above) {
    const value = pick(settings);
    if (value !== undefined) return `${format(value)} (${name})`;
  }
  return `${byDefault} (default)`;
}
