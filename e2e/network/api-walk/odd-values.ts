/** Values that are well-formed, and that no client should send. */
import type { Description, Schema } from './description.ts';

export const oddTexts: readonly string[] = [
  '',
  ' ',
  'a\0b',
  '\ud800',
  'a\udfffb.office.example',
  '\u{1F600}',
  'İ',
  'a\r\nb',
  '%_\\\'"',
  '__proto__',
  'constructor',
  '..',
  'x'.repeat(250),
  'é'.repeat(600),
  '-1',
  '1e400',
  '2147483648',
  '9007199254740993',
  '0x',
  '0.0.0.0',
  '255.255.255.255',
  '0.0.0.0/0',
  '::',
  '::/0',
  '2001:db8::1',
  '::ffff:192.0.2.1',
  'fe80::1%eth0',
  '192.0.2.1-2001:db8::1',
  '2001:db8::/64',
  '00:00:00:00:00:00',
  '0000-01-01T00:00:00Z',
  '9999-12-31T23:59:59-23:59',
  '2030-02-30T00:00:00Z',
  'http://[',
];

const oddNumbers = [0, -1, 0.5, 1, 255, 65_535, 2 ** 31, 2 ** 32 - 2, 2 ** 53 - 1, 1e308];

/** As they stand in a URL. The last are not UTF-8, or are not escapes at all. */
export const oddInUrls: readonly string[] = [
  ...oddTexts.filter((text) => text.isWellFormed() && text !== '..').map(encodeURIComponent),
  '%ED%A0%80',
  '%FF',
  '%',
  '%2F',
];

export interface Field {
  readonly path: readonly (string | number)[];
  readonly values: readonly unknown[];
}

const DEEPEST = 4;

/** Each place in a body of this schema, with the odd values that fit its type. */
export function fieldsOf(given: Schema, description: Description, path: Field['path'] = []): Field[] {
  const { type, anyOf, items, properties, additionalProperties } = description.resolve(given);
  const inside = (schema: Schema, key: string | number): Field[] =>
    path.length < DEEPEST ? fieldsOf(schema, description, [...path, key]) : [];
  if (anyOf) return anyOf.flatMap((form) => fieldsOf(form, description, path));
  if (items) return inside(items, 0);
  if (properties) return Object.entries(properties).flatMap(([key, schema]) => inside(schema, key));
  if (typeof additionalProperties === 'object') {
    return ['routers', 'domain-name', 'constructor'].flatMap((key) => inside(additionalProperties, key));
  }
  if (type === 'string') return [{ path, values: oddTexts }];
  return [{ path, values: type === 'integer' || type === 'number' ? oddNumbers : [null, true, {}] }];
}

/** A copy that has the value at that path. */
export function withValue(holder: unknown, [key, ...rest]: Field['path'], value: unknown): unknown {
  if (key === undefined) return value;
  const parts = Object(holder ?? {}) as Record<string | number, unknown>;
  const part = withValue(Object.hasOwn(parts, key) ? parts[key] : undefined, rest, value);
  return typeof key === 'number'
    ? [part, ...(Array.isArray(holder) ? holder.slice(1) : [])]
    : { ...parts, [key]: part };
}
