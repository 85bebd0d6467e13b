/** The patterns of a class, compiled. Bytes are compared as text of one character a byte. */
import { Buffer } from 'node:buffer';
import { type Pattern, patternParts } from '@leasehold/contract';
import { matchesWildcard, parseHex } from '@leasehold/net';
import { asBuffer, encodeText } from '../client-text.ts';

export type BytesTest = (bytes: Uint8Array | undefined) => boolean;

type Test = (sent: string) => boolean;

function characters(bytes: Uint8Array): string {
  return asBuffer(bytes).toString('latin1');
}

/** RFC 2132 §2: some clients end text with a zero byte, and the receiver must ignore it. */
function withoutFinalZeros(sent: string): string {
  let end = sent.length;
  while (sent[end - 1] === '\0') end--;
  return sent.slice(0, end);
}

function compile(pattern: Pattern, isAlwaysHex: boolean): Test {
  const { mode, value, hex } = patternParts(pattern);
  const isHex = hex || isAlwaysHex;
  if (isHex && mode === 'wildcard') {
    const digits = value.toLowerCase().replaceAll(/[:.\s-]/g, '');
    return (sent) => matchesWildcard(digits, Buffer.from(sent, 'latin1').toString('hex'));
  }

  // Bytes that are not text are shown after "0x", and admins paste what they are shown.
  const bytes = isHex || (mode !== 'wildcard' && value.startsWith('0x')) ? parseHex(value) : undefined;
  const wanted = characters(bytes ?? encodeText(value));
  if (mode === 'prefix') return (sent) => sent.startsWith(wanted);
  if (mode === 'wildcard') return (sent) => matchesWildcard(wanted, withoutFinalZeros(sent));
  return bytes ? (sent) => sent === wanted : (sent) => withoutFinalZeros(sent) === wanted;
}

/** Passes when any of the patterns does. What was not sent matches nothing. */
export function compilePatterns(patterns: readonly Pattern[], isAlwaysHex = false): BytesTest {
  const tests = patterns.map((pattern) => compile(pattern, isAlwaysHex));
  return (bytes) => {
    if (bytes === undefined) return false;
    const sent = characters(bytes);
    return tests.some((test) => test(sent));
  };
}

export function inLowerCase(pattern: Pattern): Pattern {
  const { mode, value, hex } = patternParts(pattern);
  const lower = value.toLowerCase();
  if (mode === 'exact') return { exact: lower, hex };
  return mode === 'prefix' ? { prefix: lower, hex } : { wildcard: lower, hex };
}
