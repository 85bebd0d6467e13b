import * as z from 'zod';
import { boundedParse } from './bounded.ts';
import type { FieldPath } from './findings.ts';

export interface Salvaged {
  /** The input, without every field and entry that the schema refuses. */
  readonly value: unknown;
  /** Where a field of `value` is in the input, since entries before it may have been left out. */
  readonly originalPath: (path: FieldPath) => FieldPath;
}

function isObject(value: unknown): value is Record<string | number, unknown> {
  return typeof value === 'object' && value !== null;
}

export function salvage(root: z.ZodType, input: unknown): Salvaged {
  const originalIndexes = new Map<unknown, number[]>();

  function keepItems(element: z.core.$ZodType, items: readonly unknown[]): unknown[] {
    const parts = items.map((item) => keep(element, item));
    const kept = parts.filter((part) => part !== undefined);
    originalIndexes.set(
      kept,
      [...parts.keys()].filter((index) => parts[index] !== undefined),
    );
    return kept;
  }

  function keepParts(schema: z.core.$ZodType, value: unknown): unknown {
    if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault) return keepParts(schema.unwrap(), value);
    if (schema instanceof z.ZodArray && Array.isArray(value)) return keepItems(schema.element, value);
    if (!(schema instanceof z.ZodObject) || !isObject(value) || Array.isArray(value)) return undefined;
    const fields = Object.entries<z.core.$ZodType>(schema.shape).map(([key, field]) => [key, keep(field, value[key])]);
    return Object.fromEntries(fields.filter(([, part]) => part !== undefined));
  }

  function keep(schema: z.core.$ZodType, value: unknown): unknown {
    if (value === undefined || boundedParse(schema, value).success) return value;
    const parts = keepParts(schema, value);
    return boundedParse(schema, parts).success ? parts : undefined;
  }

  const value = keep(root, input);

  function originalPath(path: FieldPath): FieldPath {
    let holder = value;
    return path.map((part) => {
      const original = typeof part === 'number' ? originalIndexes.get(holder)?.[part] : undefined;
      holder = isObject(holder) ? holder[part] : undefined;
      return original ?? part;
    });
  }

  return { value, originalPath };
}
