/** The syntax that dhcpd.conf and dhcpd.leases share: words that end in a semicolon or a block. */
import { hexBytes } from '../options.ts';
import { type Place, Unreadable } from '../problems.ts';
import type { SourceFile } from '../sources.ts';

export interface Statement extends Place {
  /** In lower case. */
  readonly keyword: string;
  /** After the keyword. A string keeps its quotes. */
  readonly words: readonly string[];
  readonly block?: readonly Statement[] | undefined;
}

const MOST_NESTED = 32;
const token = /[^\S\n]*(?:(\n)|#[^\n]*|("(?:[^"\\\n]|\\.){0,65535}"|[{};,()]|[!~]=|~~|[=!~]|[^\s{};,()="#~!]+)|$)/y;

/** A statement at a time, since a lease file may be very long. */
export function* statementsOf({ name: file, text }: SourceFile): Generator<Statement> {
  const open: (Statement & { block: Statement[] })[] = [];
  let words: string[] = [];
  let [line, start] = [1, 1];
  const current = (): Statement => ({
    file,
    line: start,
    keyword: words[0]?.toLowerCase() ?? '',
    words: words.slice(1),
  });

  for (let at = 0; at < text.length; ) {
    token.lastIndex = at;
    const match = token.exec(text);
    if (match === null) throw new Unreadable({ file, line }, 'a string starts here and is not closed');
    at = token.lastIndex;
    const word = match[2];
    if (match[1]) line++;
    if (word === undefined) continue;
    if (words.length === 0) start = line;

    // The braces of a record's definition are no block.
    const isWord = !'{};'.includes(word) || (word !== ';' && words[2]?.toLowerCase() === 'code');
    let done: Statement | undefined;
    if (isWord) {
      // A long run of bytes may go on in the next line.
      const last = words.at(-1);
      if (last?.endsWith(':') && /^[\da-f]{1,2}\b/i.test(word) && /^(?:[\da-f]{1,2}:)+$/i.test(last))
        words[words.length - 1] += word;
      else words.push(word);
      continue;
    }
    if (word === '{') {
      if (open.push({ ...current(), block: [] }) > MOST_NESTED)
        throw new Unreadable({ file, line }, 'blocks nest too deeply');
    } else if (word === '}') {
      if (words.length > 0) throw new Unreadable({ file, line: start }, 'a semicolon is missing');
      done = open.pop();
      if (done === undefined) throw new Unreadable({ file, line }, 'this } closes nothing');
    } else if (words.length > 0) {
      done = current();
    }
    words = [];
    if (done && open.length === 0) yield done;
    else if (done) open.at(-1)?.block.push(done);
  }
  const [unclosed] = open;
  if (unclosed) throw new Unreadable(unclosed, `the block of this ${unclosed.keyword} is not closed`);
  if (words.length > 0) throw new Unreadable({ file, line: start }, 'a semicolon is missing');
}

export function isQuoted(word: string | undefined): boolean {
  return word?.startsWith('"') ?? false;
}

const escapes: Readonly<Record<string, number>> = { t: 9, n: 10, r: 13, b: 8 };

/** A string with its escapes, or bytes with colons between. */
export function dataOf(word = ''): Buffer {
  if (!isQuoted(word)) return Buffer.from(hexBytes(word.length === 1 ? `0${word}` : word));
  const raw = Buffer.from(word.slice(1, -1)).toString('latin1');
  const plain = raw.replaceAll(
    /\\(?:([0-7]{1,3})|x([\da-f]{1,2})|(.))/gis,
    (_, octal?: string, hex?: string, other = '') => {
      const code = octal ? Number.parseInt(octal, 8) : hex ? Number.parseInt(hex, 16) : escapes[other as string];
      return code === undefined ? String(other) : String.fromCharCode(code & 255);
    },
  );
  return Buffer.from(plain, 'latin1');
}

export function textOf(word = ''): string {
  if (!isQuoted(word)) return word;
  return word.includes('\\') ? dataOf(word).toString() : word.slice(1, -1);
}

/** For a note. Only an option's name is shown, and nothing of what may be a secret. */
export function subjectOf({ keyword, words }: Statement): string {
  if (/secret|password|^key$|^option$/.test(keyword))
    return keyword === 'key' || keyword === 'option' ? `${keyword} ${words[0]}` : keyword;
  return [keyword, ...words].join(' ');
}
