import { canonicalMac, parseHex } from '@leasehold/net';
import { type Pattern, patternParts } from './client-class.ts';
import type { Config } from './document.ts';
import type { FieldPath, Findings } from './findings.ts';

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

export function checkClasses({ classes }: Config, findings: Findings): void {
  findings.unique(['classes'], classes, 'name', (entry) => [entry.name]);
  for (const [index, { name, match = {}, naming = {} }] of classes.entries()) {
    const path = ['classes', index, 'match'];
    for (const key of ['userClass', 'vendorClass', 'mac', 'hostname', 'circuitId', 'remoteId'] as const) {
      checkPatterns(match[key] ?? [], key === 'mac', [...path, key], findings);
    }
    for (const [position, option] of (match.options ?? []).entries()) {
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
