import type { OptionDefinition, OptionSpec } from './definition.ts';
import { standardOptions } from './standard.ts';

export type OptionTable = ReadonlyMap<string, OptionSpec>;

/**
 * Every option that may be set, by name and by alias. The admin's definitions come last and win,
 * so a name that joins the standard table later cannot change what a stored document means.
 */
export function optionTable(definitions: readonly OptionDefinition[]): OptionTable {
  const table = new Map<string, OptionSpec>();
  for (const spec of standardOptions) {
    for (const name of [spec.name, ...(spec.aliases ?? [])]) table.set(name, spec);
  }
  for (const { name, code, type } of definitions) table.set(name, { name, code, type, label: name });
  return table;
}
