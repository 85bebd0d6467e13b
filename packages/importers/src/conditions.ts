/** Other servers' tests on a client, in the form that classes can express. */
import { type ClassMatch, Mac, type Pattern } from '@leasehold/contract';
import { decodeUserClasses, formatOpaque } from '@leasehold/dhcp';
import { toHex } from '@leasehold/net';
import { cannot, valid } from './problems.ts';

/** A client that fits one of `any` and none of `none`. Everybody fits a match with no keys. */
export interface Condition {
  readonly any: readonly ClassMatch[];
  readonly none: readonly ClassMatch[];
}

export const everybody: Condition = { any: [{}], none: [] };
export const nobody: Condition = { any: [], none: [] };

const MOST_ALTERNATIVES = 64;
const anything: Pattern = { wildcard: '*' };

export function matching(match: ClassMatch): Condition {
  return { any: [match], none: [] };
}

function isAnything(values: readonly unknown[]): boolean {
  return values.includes(anything);
}

function both(left: ClassMatch, right: ClassMatch): ClassMatch {
  const merged: Record<string, unknown[] | undefined> = { ...left };
  for (const [key, values = []] of Object.entries<unknown[] | undefined>(right)) {
    const present = merged[key];
    if (present === undefined || isAnything(present)) merged[key] = values;
    else if (key === 'options') merged[key] = [...present, ...values];
    else if (!isAnything(values) && JSON.stringify(values) !== JSON.stringify(present))
      cannot(`a class cannot test ${key} in two ways at once`);
  }
  return merged;
}

/** Matches that test only one thing, and the same thing, become one. */
function condensed(matches: readonly ClassMatch[]): ClassMatch[] {
  const groups = Map.groupBy(matches, (match, index) => {
    const [key, ...others] = Object.keys(match);
    const [option, another] = match.options ?? [];
    return key === undefined || others.length > 0 || another ? index : `${key} ${option?.family} ${option?.code}`;
  });
  const merged = Array.from(groups.values(), ([first = {}, ...rest]): ClassMatch => {
    const [key] = Object.keys(first) as (keyof ClassMatch)[];
    const [option] = first.options ?? [];
    if (key === undefined || rest.length === 0) return first;
    if (option)
      return {
        options: [{ ...option, values: [first, ...rest].flatMap(({ options }) => options?.[0]?.values ?? []) }],
      };
    return { [key]: [...new Set([first, ...rest].flatMap((match): unknown[] => match[key] ?? []))] };
  });
  return merged.length > MOST_ALTERNATIVES ? cannot('the condition has too many alternatives') : merged;
}

export function and(...conditions: readonly Condition[]): Condition {
  return conditions.reduce(
    (left, right) => ({
      any: condensed(left.any.flatMap((one) => right.any.map((other) => both(one, other)))),
      none: condensed([...left.none, ...right.none]),
    }),
    everybody,
  );
}

export function anyOf(conditions: readonly Condition[]): Condition {
  if (conditions.length === 1 && conditions[0]) return conditions[0];
  if (conditions.some(({ none }) => none.length > 0)) cannot('a class cannot have "not" inside "or"');
  return { any: condensed(conditions.flatMap(({ any }) => any)), none: [] };
}

export function not({ any, none }: Condition): Condition {
  if (none.length === 0) return { any: [{}], none: any };
  return any.some((match) => Object.keys(match).length === 0)
    ? { any: none, none: [] }
    : cannot('a class cannot have "not" inside "not"');
}

/** A part of what a client sends. */
export interface Field {
  readonly source: 'mac' | 'circuitId' | 'remoteId' | { readonly code: number; readonly family?: 4 | 6 | undefined };
  readonly offset: number;
  readonly length?: number | undefined;
}

const keysByCode: Readonly<Record<number, 'hostname' | 'vendorClass' | 'userClass'>> = {
  12: 'hostname',
  60: 'vendorClass',
  77: 'userClass',
};
const ARCHITECTURE = { 4: 93, 6: 61 } as const;

export function fieldMatches(source: Field['source'], pattern: Pattern = anything): Condition {
  if (typeof source === 'string') return matching({ [source]: [pattern] });
  const { code, family } = source;
  // A user class is matched with its length taken off, so a test at an offset needs the raw option.
  const isRaw = family === 6 || (typeof pattern === 'object' && 'wildcard' in pattern && pattern.hex);
  const key = isRaw ? undefined : keysByCode[code];
  return matching(
    key ? { [key]: [pattern] } : { options: [{ code, ...(family === 6 && { family }), values: [pattern] }] },
  );
}

export function fieldEquals({ source, offset, length }: Field, bytes: Uint8Array): Condition {
  if (bytes.length === 0 || offset > 255) cannot('a class cannot match that');
  if (length !== undefined && length < bytes.length) return nobody;
  const isPrefix = length === bytes.length && !(source === 'mac' && offset + length === 6);
  if (offset > 0)
    return fieldMatches(source, { wildcard: `${'??'.repeat(offset)}${toHex(bytes)}${isPrefix ? '*' : ''}`, hex: true });
  if (source === 'mac' && !isPrefix && bytes.length !== 6) return nobody;

  const { code, family = 4 } = typeof source === 'string' ? { code: 0 } : source;
  if (code === ARCHITECTURE[family] && bytes.length === 2)
    return matching({ architecture: [Buffer.from(bytes).readUInt16BE()] });
  const [only = bytes, second] = keysByCode[code] === 'userClass' && family === 4 ? decodeUserClasses(bytes) : [];
  const value = source === 'mac' ? toHex(bytes, ':') : formatOpaque(second ? bytes : only);
  return fieldMatches(source, isPrefix ? { prefix: value } : value);
}

export function substring({ source, offset, length }: Field, start: number, count: number | undefined): Field {
  const rest = length === undefined ? undefined : Math.max(0, length - start);
  return { source, offset: offset + start, length: count === undefined ? rest : Math.min(count, rest ?? count) };
}

/** In a hardware address, a star stands for one byte, or at the end for all the rest. */
export function macsMatching(texts: readonly string[]): Condition {
  const patterns = texts.map((text): Pattern => {
    if (!text.includes('*')) return valid(Mac, text);
    const parts = text.toLowerCase().split(/[:-]/);
    return {
      wildcard: parts
        .map((part, index) => (part !== '*' ? part.padStart(2, '0') : index === parts.length - 1 ? '*' : '??'))
        .join(':'),
    };
  });
  return patterns.length > 0 ? matching({ mac: patterns }) : nobody;
}
