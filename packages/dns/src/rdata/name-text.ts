import { MAX_LABEL_LENGTH } from '@leasehold/net';
import { Malformed } from '../malformed.ts';
import { labelText, MAX_WIRE_NAME_BYTES, wireLength } from '../wire/name.ts';
import { unescape } from './tokens.ts';

/** What a name that has no final dot is read against. */
export interface Origin {
  readonly zone: string;
  /** Whether the name is whole as it stands. In a zone file none is. */
  isFull?(name: string): boolean;
}

function parseLabel(text: string, whole: string): string {
  const bytes = unescape(text);
  if (bytes.length === 0) throw new Malformed(`"${whole}" has two dots together, or starts with one`);
  if (bytes.length > MAX_LABEL_LENGTH)
    throw new Malformed(`"${whole}" has a label longer than ${MAX_LABEL_LENGTH} characters`);
  return labelText(bytes).toLowerCase();
}

/** RFC 1035 §5.1. Gives the full name. */
export function parseName(text: string, origin: Origin): string {
  if (text === '@') return origin.zone;
  if (text === '.') return '';
  const stray = /[^!-~]/u.exec(text.replaceAll(/\\./gs, '')) ?? /(?<!\\)(?:\\\\)*\\$/.exec(text);
  if (stray) throw new Malformed(`"${text}" contains "${stray[0]}"; use letters, digits and hyphens, or the xn-- form`);

  const labels = text.replaceAll(/\\./gs, (escaped) => (escaped === '\\.' ? '\\046' : escaped)).split('.');
  const hasFinalDot = labels.length > 1 && labels.at(-1) === '';
  if (hasFinalDot) labels.pop();
  const typed = labels.map((label) => parseLabel(label, text)).join('.');
  const name = hasFinalDot || origin.zone === '' || origin.isFull?.(typed) ? typed : `${typed}.${origin.zone}`;
  if (wireLength(name) > MAX_WIRE_NAME_BYTES) throw new Malformed(`"${text}" makes a name longer than 253 characters`);
  return name;
}
