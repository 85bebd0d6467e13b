import type { OptionDefinition, OptionSpec } from './definition.ts';
import { standardOptions } from './standard.ts';
import { standardOptions6 } from './standard6.ts';

export type OptionTable = ReadonlyMap<string, OptionSpec>;

/**
 * Every option that may be set, by name and by alias. The admin's definitions come last and win,
 * so a name that joins the standard table later cannot change what a stored document means.
 */
export function optionTable(definitions: readonly OptionDefinition[]): OptionTable {
  const table = new Map<string, OptionSpec>();
  for (const spec of [...standardOptions, ...standardOptions6]) {
    for (const name of [spec.name, ...(spec.aliases ?? [])]) table.set(name, spec);
  }
  for (const { name, code, family, type } of definitions) table.set(name, { name, code, family, type, label: name });
  return table;
}
