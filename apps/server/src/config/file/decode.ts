import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';

const marks = [
  ['utf-32le', 'fffe0000'],
  ['utf-32be', '0000feff'],
  ['utf-16le', 'fffe'],
  ['utf-16be', 'feff'],
  ['utf-8', 'efbbbf'],
] as const;

/** YAML 1.2 §5.2: with no mark, the zero bytes around the first character tell the encoding. */
function declaredEncoding(bytes: Buffer): (typeof marks)[number][0] | undefined {
  const start = bytes.toString('hex', 0, 4);
  const marked = marks.find(([, mark]) => start.startsWith(mark));
  if (marked) return marked[0];
  if (start.startsWith('000000')) return 'utf-32be';
  if (/^..000000/.test(start)) return 'utf-32le';
  if (start.startsWith('00')) return 'utf-16be';
  return /^..00/.test(start) ? 'utf-16le' : undefined;
}

export interface DecodedText {
  /** Lines end in LF. */
  readonly text: string;
  /** True if the file declared no encoding and is not UTF-8, and so was read as Windows-1252. */
  readonly guessed: boolean;
}

/** Text as people save it, in any of the encodings that their editors offer. */
export function decodeText(bytes: Buffer): DecodedText {
  const encoding = declaredEncoding(bytes) ?? (isUtf8(bytes) ? 'utf-8' : 'windows-1252');
  const text = iconv
    .decode(bytes, encoding)
    .replace(/^\uFEFF+/, '')
    .replaceAll(/\r+\n?/g, (ending) => (ending.endsWith('\n') ? '\n' : '\n'.repeat(ending.length)));
  return { text, guessed: encoding === 'windows-1252' };
}
