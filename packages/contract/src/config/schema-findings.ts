import * as z from 'zod';
import { type FieldPath, type Finding, finding, MAX_ERRORS, quoted } from './findings.ts';
import { suggestion } from './suggest.ts';

/** The keys that the schema allows in the object at that path. */
function keysAt(schema: unknown, path: FieldPath): string[] {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault) return keysAt(schema.unwrap(), path);
  if (schema instanceof z.ZodArray) return keysAt(schema.element, path.slice(1));
  if (!(schema instanceof z.ZodObject)) return [];
  const [key, ...rest] = path;
  return key === undefined ? Object.keys(schema.shape) : keysAt(schema.shape[key], rest);
}

const typeWords = new Map([
  ['string', 'text'],
  ['number', 'a number'],
  ['int', 'a whole number'],
  ['boolean', 'true or false'],
  ['array', 'a list'],
  ['object', 'a group of settings'],
  ['record', 'a group of settings'],
  ['null', 'nothing'],
]);

function boundMessage(origin: string, side: 'at least' | 'at most', bound: number | bigint): string {
  if (origin !== 'string' && origin !== 'array') return `must be ${side} ${bound}`;
  if (side === 'at least' && bound === 1) return 'cannot be empty';
  return `must have ${side} ${bound} ${origin === 'string' ? 'characters' : 'items'}`;
}

/** One of Zod's issues in an admin's words. A message that the schema gave is left as it is. */
export function issueMessage(issue: z.core.$ZodIssue): string {
  const { message } = issue;
  if (!/^(?:Invalid|Too) /.test(message)) return message;
  if (issue.code === 'too_small' && issue.inclusive) return boundMessage(issue.origin, 'at least', issue.minimum);
  if (issue.code === 'too_big' && issue.inclusive) return boundMessage(issue.origin, 'at most', issue.maximum);
  if (issue.code === 'invalid_value') return `expected one of ${issue.values.map(String).join(', ')}`;
  if (issue.code !== 'invalid_type') return message.replace(/^Invalid input: /, '');

  const received = /received (\w+)$/.exec(message)?.[1] ?? '';
  if (received === 'undefined') return `${String(issue.path.at(-1) ?? 'a value')} is needed`;
  const found = issue.expected === 'int' ? undefined : typeWords.get(received);
  return `expected ${typeWords.get(issue.expected) ?? issue.expected}${found ? `, but found ${found}` : ''}`;
}

const MOST_UNKNOWN_KEYS = 100;

function unknownKey(key: string, path: FieldPath, known: readonly string[]): Finding {
  const likely = suggestion(key, known);
  // `secret:abc`, with no space, is one key to YAML, and must not be repeated.
  if (likely === '' && known.includes('secret')) return finding(path, `only ${known.join(', ')} may be set here`);
  return finding([...path, key], `unknown setting ${quoted(key)}${likely}`);
}

/** Zod's issues in an admin's words, one for each of the first fields. */
export function schemaFindings(schema: z.ZodType, issues: readonly z.core.$ZodIssue[]): Finding[] {
  const findings: Finding[] = [];
  for (const issue of issues) {
    const path = issue.path.filter((part) => typeof part !== 'symbol');
    if (issue.code === 'unrecognized_keys') {
      const known = keysAt(schema, path);
      for (const key of issue.keys.slice(0, MOST_UNKNOWN_KEYS)) findings.push(unknownKey(key, path, known));
    } else findings.push(finding(path, issueMessage(issue)));
    if (findings.length >= MAX_ERRORS) break;
  }
  return findings.slice(0, MAX_ERRORS);
}
