/** The two digests by which a file is known. */
import { createHash } from 'node:crypto';
import { decodeText } from '../file/decode.ts';
import { valueOf, variablesIn } from '../file/variables.ts';

/** Of the bytes, and of the variables that they name. It tells an untouched file without the cost of parsing it. */
export function sourceDigestOf(bytes: Buffer, environment: NodeJS.ProcessEnv): string {
  const hash = createHash('sha256').update(bytes);
  for (const name of variablesIn(decodeText(bytes).text)) {
    const value = valueOf(name, environment);
    if (value !== undefined) hash.update(`\0${name}=${value}`);
  }
  return hash.digest('hex');
}

function withSortedKeys(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).toSorted(([left], [right]) => (left < right ? -1 : 1)));
}

/** Of what the file says. Comments, layout, quotes and the order of keys make no difference. */
export function contentDigestOf(document: unknown): string {
  return createHash('sha256')
    .update(JSON.stringify(document ?? null, withSortedKeys))
    .digest('hex');
}
