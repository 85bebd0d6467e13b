/** RFC 1035 §5.1: the entries of a zone file. */

import { type Place, Unreadable } from '../problems.ts';
import type { SourceFile } from '../sources.ts';
import { unitSeconds } from '../time-units.ts';

export interface Entry extends Place {
  /** It starts with a space, so it has the owner of the entry before it. */
  readonly isIndented: boolean;
  /** With their quotes and escapes. */
  readonly words: readonly string[];
  readonly comment: string;
}

const token = /[^\S\n]*(?:;([^\n]*)|([\n()])|("(?:[^"\\\n]|\\.){0,65535}"|(?:[^\s();"\\]|\\.){1,65535})|$)/y;

export function* entriesOf({ name: file, text }: SourceFile): Generator<Entry> {
  let entry = { file, line: 1, isIndented: /^[^\S\n]/.test(text), words: [] as string[], comment: '' };
  let [line, depth] = [1, 0];
  for (let at = 0; at < text.length; ) {
    token.lastIndex = at;
    const match = token.exec(text);
    if (match === null) throw new Unreadable({ file, line }, 'a quote is not closed, or the line ends in a backslash');
    at = token.lastIndex;
    const [, comment, mark, word] = match;
    if (word !== undefined) entry.words.push(word);
    if (comment !== undefined) entry.comment = comment.trim();
    depth += Number(mark === '(') - Number(mark === ')');
    if (depth < 0) throw new Unreadable({ file, line }, 'this ) closes nothing');
    if (mark === '\n') line++;
    if (mark !== '\n' || depth > 0) continue;
    if (entry.words.length > 0) yield entry;
    entry = { file, line, isIndented: /[^\S\n]/.test(text[at] ?? ''), words: [], comment: '' };
  }
  if (depth > 0) throw new Unreadable(entry, 'a ( is not closed');
  if (entry.words.length > 0) yield entry;
}

/** `3600`, or as BIND also has it, `1h30m`. */
export function secondsIn(word: string | undefined): number | undefined {
  if (word === undefined || !/^(?:\d{1,10}[smhdw])*(?:\d{1,10})?$/i.test(word) || word === '') return undefined;
  return [...word.matchAll(/(\d+)(\D?)/g)].reduce(
    (sum, [, count, unit = '']) => sum + Number(count) * (unitSeconds[unit.toLowerCase()] ?? 1),
    0,
  );
}

/** BIND's `$GENERATE`: `$` is the count, and `${OFFSET,WIDTH,BASE}` a form of it. */
export function generated(template: string, count: number): string {
  return template.replaceAll(
    /\\\$|\$\$|\$\{(-?\d{1,9})(?:,(\d{1,2})(?:,([doxX]))?)?\}|\$/g,
    (found, offset = '0', width = '0', base = 'd') => {
      if (found === '$$' || found === '\\$') return '\\$';
      const digits = (count + Number(offset))
        .toString(base === 'd' ? 10 : base === 'o' ? 8 : 16)
        .padStart(Number(width), '0');
      return base === 'X' ? digits.toUpperCase() : digits;
    },
  );
}
