/** Parsing a large file takes many seconds, so its start is looked at first. */
import { boundedParse, Config, type Finding, MAX_ERRORS, schemaFindings } from '@leasehold/contract';
import { type LineCounter, parseDocument } from 'yaml';
import { yamlOptions } from './parse-yaml.ts';
import { YamlMistake, YamlTree } from './yaml-tree.ts';

const START_CHARACTERS = 128 * 1024;
/** Far fewer than were found, so that none of them comes from the entry that was cut in two. */
const MOST_GIVEN = 100;
/** Their secrets may be variables, which are filled in later. */
const listsWithSecrets: readonly unknown[] = ['keys', 'webhooks'];

/** Undefined unless the start of the text has as many mistakes of shape as a whole check would look for. */
export function earlyMistakes(
  text: string,
  lineCounter: LineCounter,
): { tree: YamlTree; errors: Finding[] } | undefined {
  if (text.length < 2 * START_CHARACTERS) return undefined;
  const start = parseDocument(text.slice(0, START_CHARACTERS), { ...yamlOptions, lineCounter });
  // The cut causes errors of syntax near the end. One that comes earlier is the mistake to report.
  if (start.errors.some(({ pos }) => pos[0] < START_CHARACTERS - 1024)) return undefined;
  try {
    const tree = new YamlTree(start);
    const issues = boundedParse(Config, tree.toValue()).error?.issues ?? [];
    const errors = schemaFindings(Config, issues).filter(({ path }) => !listsWithSecrets.includes(path[0]));
    return errors.length < MAX_ERRORS ? undefined : { tree, errors: errors.slice(0, MOST_GIVEN) };
  } catch (error) {
    if (error instanceof YamlMistake) return undefined;
    throw error;
  }
}
