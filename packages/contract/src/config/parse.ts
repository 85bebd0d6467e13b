import { findClosest } from '@leasehold/net';
import { protocolOptions } from '../options/standard.ts';
import { protocolCodes6 } from '../options/standard6.ts';
import { optionTable } from '../options/table.ts';
import { boundedParse } from './bounded.ts';
import { checkClasses, checkCode } from './check-classes.ts';
import { checkEffect } from './check-effect.ts';
import { checkListeners } from './check-listeners.ts';
import { checkSettings, settingLevels } from './check-settings.ts';
import { checkSubnets } from './check-subnets.ts';
import { checkZones } from './check-zones.ts';
import { Config } from './document.ts';
import { EnoughErrors, type Finding, Findings, fieldName, finding, MAX_ERRORS, MAX_WARNINGS } from './findings.ts';
import { reshape } from './reshape.ts';
import { salvage } from './salvage.ts';
import { schemaFindings } from './schema-findings.ts';
import { type CheckedConfig, type Scope, scopeOf, wholeScope } from './scope.ts';
import { familyOf } from './subnet.ts';

export type ParsedConfig = { ok: true; config: Config; warnings: Finding[] } | { ok: false; errors: Finding[] };

function checkDefinitions({ optionDefinitions }: Config, findings: Findings): void {
  findings.unique(['optionDefinitions'], optionDefinitions, 'name', (definition) => [definition.name]);
  for (const [index, definition] of optionDefinitions.entries()) {
    const { code, family, type } = definition;
    const path = ['optionDefinitions', index, 'code'];
    checkCode(definition, path, findings);
    const own = family === 6 ? undefined : protocolOptions.find((option) => option.code === code);
    if (own) findings.error(path, `the server fills in option ${code} (${own.name}) itself`);
    if (family === 6 && protocolCodes6.includes(code))
      findings.error(path, `the server fills in DHCPv6 option ${code} itself`);
    if (family === 6 && type === 'routes')
      findings.error(['optionDefinitions', index, 'type'], 'DHCPv6 carries no routes');
  }
}

/** Gives errors. It sees a document of the right shape, whose options that could not be read are left out. */
export type FurtherCheck = (config: Config, scope: Scope) => Finding[];

export interface ParseOptions {
  /** The entries that the input shares with this document are checked only where a change bears on them. */
  readonly earlier?: CheckedConfig | undefined;
  /** Gives more warnings. It sees only a document that has no error. */
  readonly advice?: FurtherCheck;
}

/** Checks what the parts say about each other, and gives options their one form in place. */
function checkAll(config: Config, further: readonly FurtherCheck[], scope: Scope, findings: Findings): void {
  let zones: Set<string> | undefined;
  const zoneNamed = (name: string): true | undefined =>
    (zones ??= new Set(config.zones.map((zone) => zone.name))).has(name) || undefined;
  const table = optionTable(config.optionDefinitions);
  for (const [path, settings] of settingLevels(config, scope)) {
    const subnet = path[0] === 'subnets' ? config.subnets[Number(path[1])] : undefined;
    checkSettings(settings, path, { table, family: subnet && familyOf(subnet) }, findings);
    const domain = settings.naming?.domain;
    if (domain !== undefined && !findClosest(domain, zoneNamed)) {
      findings.warn([...path, 'naming', 'domain'], `no zone holds ${domain}, so its names are not published`);
    }
  }
  for (const check of [checkDefinitions, checkListeners, checkClasses, checkSubnets, checkZones, checkEffect])
    check(config, findings, scope);
  findings.unique(['blockedClients'], scope.blockedClients, 'mac', (client) => [client.mac]);
  findings.unique(['webhooks'], config.webhooks, 'name', (webhook) => [webhook.name]);

  const named = new Set(findings.errors.map(({ field }) => field));
  for (const check of further) {
    for (const { field, path, message } of check(config, scope)) if (!named.has(field)) findings.error(path, message);
  }
}

function checkParts(config: Config, further: readonly FurtherCheck[], scope: Scope): Findings {
  const findings = new Findings();
  try {
    checkAll(config, further, scope, findings);
  } catch (error) {
    if (!(error instanceof EnoughErrors)) throw error;
  }
  return findings;
}

/** The mistakes in whatever has the right shape, so that one slip does not hide the others. */
function mistakesInTheRest(input: unknown, known: readonly Finding[], further: readonly FurtherCheck[]): Finding[] {
  if (known.length >= MAX_ERRORS) return [];
  const { value, originalPath } = salvage(Config, input);
  const rest = boundedParse(Config, value);
  if (!rest.success) return [];
  const named = new Set(known.flatMap(({ path }) => path.map((_, index) => fieldName(path.slice(0, index + 1)))));
  return checkParts(rest.data, further, wholeScope(rest.data))
    .errors.map(({ path, message }) => finding(originalPath(path), message))
    .filter(({ field }) => !named.has(field));
}

function checkShaped(
  config: Config,
  further: readonly FurtherCheck[],
  scope: Scope,
  advice?: FurtherCheck,
): ParsedConfig {
  const findings = checkParts(config, further, scope);
  const { errors, warnings } = findings;
  if (errors.length > 0) return { ok: false, errors };
  for (const { path, message } of advice?.(config, scope) ?? []) findings.warn(path, message);
  if (findings.hasMoreWarnings) warnings.push(finding([], `there are more warnings than these first ${MAX_WARNINGS}`));
  return { ok: true, config, warnings };
}

/**
 * Checks a whole document and gives every value one spelling. The `dns` package has a further check
 * for the data of zone records, and `dhcp` one for the encoded size of options.
 */
export function parseConfig(
  input: unknown,
  further: readonly FurtherCheck[] = [],
  { earlier, advice }: ParseOptions = {},
): ParsedConfig {
  const config = earlier && reshape(input, earlier.config);
  if (earlier && config) return checkShaped(config, further, scopeOf(config, earlier), advice);

  const shaped = boundedParse(Config, input);
  if (!shaped.success) {
    const errors = schemaFindings(Config, shaped.error.issues);
    return { ok: false, errors: [...errors, ...mistakesInTheRest(input, errors, further)].slice(0, MAX_ERRORS) };
  }
  return checkShaped(shaped.data, further, wholeScope(shaped.data), advice);
}

/** For a document that is known to be valid. Throws on any other. */
export function validConfig(input: unknown): Config {
  const parsed = parseConfig(input);
  if (parsed.ok) return parsed.config;
  throw new Error(parsed.errors.map(({ field, message }) => `${field}: ${message}`).join('\n'));
}
