import * as z from 'zod';
import { type FieldPath, type Finding, finding } from './findings.ts';
import { suggestion } from './suggest.ts';

/** The keys that the schema allows in the object at that path. */
function keysAt(schema: unknown, path: FieldPath): string[] {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault) return keysAt(schema.unwrap(), path);
  if (schema instanceof z.ZodArray) return keysAt(schema.element, path.slice(1));
  if (!(schema instanceof z.ZodObject)) return [];
  const [key, ...rest] = path;
  return key === undefined ? Object.keys(schema.shape) : keysAt(schema.shape[key], rest);
}

/** Zod's issues in an admin's words, one for each field. */
export function schemaFindings(schema: z.ZodType, issues: readonly z.core.$ZodIssue[]): Finding[] {
  return issues.flatMap((issue) => {
    const path = issue.path.filter((part) => typeof part !== 'symbol');
    if (issue.code === 'unrecognized_keys') {
      const known = keysAt(schema, path);
      return issue.keys.map((key) => finding([...path, key], `unknown setting "${key}"${suggestion(key, known)}`));
    }
    if (issue.code === 'invalid_type' && issue.message.endsWith('received undefined')) {
      return finding(path, `${path.at(-1) ?? 'a value'} is needed`);
    }
    return finding(path, issue.message.replace(/^Invalid (?:input|option): /, ''));
  });
}
