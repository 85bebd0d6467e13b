/** The lines of all of dnsmasq's files, which make one configuration. */
import type { Plan } from '../plan.ts';
import { cannot, type Place } from '../problems.ts';
import { contentLines, NOT_GIVEN, type SourceFile } from '../sources.ts';
import { readHostsFile } from './hosts.ts';

export interface Line extends Place {
  readonly key: string;
  /** Split at commas. A quoted one keeps its quotes. */
  readonly values: readonly string[];
}

export function lineOf(text: string, { file, line }: Place): Line {
  const [, key = '', rest] = /^(?:--)?([^=]*)(?:=(.*))?$/s.exec(text) ?? [];
  const values =
    rest === undefined ? [] : `${rest},`.matchAll(/((?:"[^"]*"|[^,])*),/g).map(([, value = '']) => value.trim());
  // Only in these do quotes say that a value is text.
  const keepsQuotes = /dhcp-(?:option|match)|-record/i.test(key);
  return {
    file,
    line,
    key: key.trim().toLowerCase(),
    values: [...values].map((value) => (keepsQuotes ? value : unquoted(value))),
  };
}

export function unquoted(value: string): string {
  return value
    .replace(/^"(.*)"$/s, '$1')
    .replaceAll(/\\([nrt"\\])/g, (_, letter: string) => ({ n: '\n', r: '\r', t: '\t' })[letter] ?? letter);
}

export function subjectOf({ key, values }: Line): string {
  return values.length > 0 ? `${key}=${values.join()}` : key;
}

/** Each line of such a file is the value of this key. */
const listFiles: ReadonlyMap<string, string> = new Map([
  ['conf-file', ''],
  ['servers-file', ''],
  ['dhcp-hostsfile', 'dhcp-host='],
  ['dhcp-optsfile', 'dhcp-option='],
]);

export function configLines(plan: Plan, file: SourceFile, prefix = ''): Line[] {
  return [...contentLines(file)].flatMap(([text, place]) => {
    const line = lineOf(prefix + text, place);
    const inner = listFiles.get(line.key);
    if (inner === undefined && line.key !== 'addn-hosts') return line;
    const read = (included: SourceFile): Line[] => {
      if (inner !== undefined) return configLines(plan, included, inner);
      readHostsFile(plan, included);
      return [];
    };
    return (
      plan.report.attempt(
        line,
        subjectOf(line),
        () => plan.sources.include(unquoted(line.values[0] ?? ''), line, read) ?? cannot(NOT_GIVEN),
      ) ?? []
    );
  });
}
