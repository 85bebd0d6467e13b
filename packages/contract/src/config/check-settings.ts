/** Checks the settings that may stand at any level, and gives their options one spelling. */
import { readOptionValue } from '../options/read-value.ts';
import { protocolOptions } from '../options/standard.ts';
import { ipv6Counterparts } from '../options/standard6.ts';
import type { OptionTable } from '../options/table.ts';
import type { OptionValue } from '../options/value.ts';
import { isSameValue } from './difference.ts';
import type { Config } from './document.ts';
import { type FieldPath, type Findings, quoted } from './findings.ts';
import { type Scope, wholeScope } from './scope.ts';
import type { Settings } from './settings.ts';
import { suggestion } from './suggest.ts';

/** Every level of the document at which settings stand, or those that are in the scope. */
export function* settingLevels(config: Config, scope: Scope = wholeScope(config)): Generator<[FieldPath, Settings]> {
  yield [[], config];
  for (const [index, entry] of config.classes.entries()) yield [['classes', index], entry];
  for (const [index, subnet] of scope.subnets.entries()) {
    yield [['subnets', index], subnet];
    for (const [inner, pool] of (subnet.pools ?? []).entries()) yield [['subnets', index, 'pools', inner], pool];
    for (const [inner, reservation] of scope.reservationsOf(subnet).entries())
      yield [['subnets', index, 'reservations', inner], reservation];
  }
}

function unknownOption(name: string, table: OptionTable): string {
  const own = protocolOptions.find((option) => option.name === name);
  if (own) return `the server fills in ${name} itself${own.instead ? `; set ${own.instead}` : ''}`;
  return `unknown option ${quoted(name)}${suggestion(name, table.keys()) || '; define it under optionDefinitions'}`;
}

/** An alias stays when one of the admin's definitions has taken the usual name. */
function usualName(name: string, table: OptionTable): string {
  const spec = table.get(name);
  return spec !== undefined && table.get(spec.name) === spec ? spec.name : name;
}

interface Surroundings {
  readonly table: OptionTable;
  /** Undefined outside a subnet, where options of both families may stand. */
  readonly family: 4 | 6 | undefined;
}

function nameIn(family: Surroundings['family'], typed: string): string {
  const name = typed.trim().toLowerCase();
  return (family === 6 ? ipv6Counterparts.get(name) : undefined) ?? name;
}

function readOptions(
  given: Record<string, OptionValue>,
  path: FieldPath,
  { table, family }: Surroundings,
  findings: Findings,
): Record<string, OptionValue> {
  const options = new Map<string, OptionValue>();
  const namesByCode = new Map<string, string>();
  for (const [typed, input] of Object.entries(given)) {
    const name = nameIn(family, typed);
    const spec = table.get(name);
    if (spec === undefined) {
      findings.error([...path, typed], unknownOption(name, table));
      continue;
    }
    const own = spec.family ?? 4;
    const twin = namesByCode.get(`${own} ${spec.code}`);
    if (twin !== undefined) findings.error([...path, typed], `option ${spec.code} is already set here, as "${twin}"`);
    namesByCode.set(`${own} ${spec.code}`, typed);

    const read = readOptionValue(spec, input);
    if (read.ok) options.set(usualName(name, table), read.value);
    else findings.error([...path, typed], read.message);
  }
  return Object.fromEntries(options);
}

/** The keys that mean nothing in a subnet of each family. */
export const otherFamilyKeys = {
  4: ['preferredSeconds', 'relayAddresses', 'relayInterfaceIds'],
  6: ['boot', 'bootp', 'probe', 'clientId', 'matchClientId', 'authoritative'],
} as const;

const orderedTimes = [
  ['minLeaseSeconds', 'leaseSeconds'],
  ['leaseSeconds', 'maxLeaseSeconds'],
  ['minLeaseSeconds', 'maxLeaseSeconds'],
  ['renewSeconds', 'rebindSeconds'],
  ['renewSeconds', 'leaseSeconds'],
  ['rebindSeconds', 'leaseSeconds'],
  ['preferredSeconds', 'leaseSeconds'],
] as const;

/** An entry that an earlier document shares has the one spelling already, and must not be written to. */
function respell<Key extends keyof Settings>(settings: Settings, key: Key, value: Settings[Key]): void {
  if (!isSameValue(settings[key], value)) settings[key] = value;
}

export function checkSettings(settings: Settings, path: FieldPath, around: Surroundings, findings: Findings): void {
  const { table, family } = around;
  if (settings.options)
    respell(settings, 'options', readOptions(settings.options, [...path, 'options'], around, findings));

  if (settings.alwaysSend) {
    const names = settings.alwaysSend.map((typed, index) => {
      const name = nameIn(family, typed);
      if (!table.has(name)) findings.error([...path, 'alwaysSend', index], unknownOption(name, table));
      return usualName(name, table);
    });
    respell(settings, 'alwaysSend', names);
  }

  for (const [shorter, longer] of orderedTimes) {
    if ((settings[shorter] ?? 0) > (settings[longer] ?? Number.POSITIVE_INFINITY)) {
      findings.error([...path, shorter], `${shorter} cannot be more than ${longer}`);
    }
  }
}
