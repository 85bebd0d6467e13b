import { canonicalMac, parseHex } from '@leasehold/net';
import { type Pattern, patternParts } from './client-class.ts';
import type { Config } from './document.ts';
import type { FieldPath, Findings } from './findings.ts';
import { suggestion } from './suggest.ts';

function patternProblem(pattern: Pattern, isMac: boolean): string | undefined {
  const { mode, value, hex } = patternParts(pattern);
  if (!hex && !isMac) return undefined;
  if (mode === 'wildcard')
    return /^[\da-f*?:.\s-]+$/i.test(value) ? undefined : `"${value}" is not hexadecimal digits with * and ?`;
  if (isMac && mode === 'exact' && canonicalMac(value) === undefined) {
    return `"${value}" is not a whole hardware address; to match its start, use { prefix }`;
  }
  return parseHex(value) ? undefined : `"${value}" is not hexadecimal bytes such as 01:0a:ff`;
}

function checkPatterns(patterns: readonly Pattern[], isMac: boolean, path: FieldPath, findings: Findings): void {
  for (const [index, pattern] of patterns.entries()) {
    const problem = patternProblem(pattern, isMac);
    if (problem !== undefined) findings.error([...path, index], problem);
  }
}

export function checkCode(
  { code, family }: { code: number; family?: 4 | 6 | undefined },
  path: FieldPath,
  findings: Findings,
): void {
  if (code > 254 && family !== 6)
    findings.error(path, 'a DHCPv4 option has a code from 1 to 254; for DHCPv6, set family to 6');
}

export function checkKnown(
  names: readonly string[] | undefined,
  noun: string,
  known: ReadonlySet<string>,
  path: FieldPath,
  findings: Findings,
): void {
  for (const [index, name] of (names ?? []).entries()) {
    if (!known.has(name)) findings.error([...path, index], `unknown ${noun} "${name}"${suggestion(name, known)}`);
  }
}

export function checkClasses({ classes, subnets }: Config, findings: Findings): void {
  const classNames = new Set(classes.map(({ name }) => name));
  const subnetNames = new Set(classes.some((entry) => entry.subnets) ? subnets.map(({ name }) => name) : []);
  findings.unique(['classes'], classes, 'name', (entry) => [entry.name]);
  for (const [index, { name, match = {}, naming = {}, except, subnets: scope }] of classes.entries()) {
    checkKnown(except, 'class', classNames, ['classes', index, 'except'], findings);
    checkKnown(scope, 'subnet', subnetNames, ['classes', index, 'subnets'], findings);
    if (except?.includes(name)) findings.error(['classes', index, 'except'], `"${name}" cannot leave out itself`);
    const path = ['classes', index, 'match'];
    for (const key of ['userClass', 'vendorClass', 'mac', 'hostname', 'circuitId', 'remoteId'] as const) {
      checkPatterns(match[key] ?? [], key === 'mac', [...path, key], findings);
    }
    for (const [position, option] of (match.options ?? []).entries()) {
      checkCode(option, [...path, 'options', position, 'code'], findings);
      checkPatterns(option.values, false, [...path, 'options', position, 'values'], findings);
    }

    if (Object.keys(match).length === 0)
      findings.warn(path, `the class "${name}" has nothing to match, so no client is in it`);
    if (match.userClass && Object.keys(naming).length > 0) {
      findings.warn(
        ['classes', index, 'naming'],
        `any client can claim a user class, and so get the name policy of "${name}"`,
      );
    }
  }
}
