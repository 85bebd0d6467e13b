/** The words of a record's data, as a zone file has them (RFC 1035 §5.1). */
import { Malformed } from '../malformed.ts';

export interface Token {
  /** Without its quotes, and with its escapes still in. */
  readonly text: string;
  readonly quoted: boolean;
  /** A comment follows it on its line. */
  readonly commented: boolean;
}

const piece = /[\s()]+|;[^\n]*|"(?<quoted>(?:[^"\\]|\\.)*)"|(?<bare>(?:[^\s()";\\]|\\.)+)/sy;
const comment = /[ \t]*;/y;

export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (let offset = 0; offset < text.length; offset = piece.lastIndex) {
    piece.lastIndex = offset;
    const match = piece.exec(text);
    if (match === null) throw new Malformed(text[offset] === '"' ? 'a quote is not closed' : 'it ends in a backslash');
    const { quoted, bare } = match.groups ?? {};
    const word = quoted ?? bare;
    comment.lastIndex = piece.lastIndex;
    if (word !== undefined) tokens.push({ text: word, quoted: quoted !== undefined, commented: comment.test(text) });
  }
  return tokens;
}

/** `\DDD` is a byte, `\X` is X itself, and other text is UTF-8. */
export function unescape(text: string): Uint8Array {
  const parts = Array.from(text.matchAll(/\\(\d{1,3})|\\(.)|[^\\]+/gsu), ([whole, digits, literal]) => {
    if (digits === undefined) return Buffer.from(literal ?? whole);
    if (digits.length < 3 || Number(digits) > 255) throw new Malformed(`${whole} is not a byte from \\000 to \\255`);
    return Uint8Array.of(Number(digits));
  });
  return Buffer.concat(parts);
}

export class Tokens {
  readonly #tokens: Token[];

  constructor(tokens: readonly Token[]) {
    this.#tokens = [...tokens];
  }

  get first(): Token | undefined {
    return this.#tokens[0];
  }

  next(): string {
    const token = this.#tokens.shift();
    if (token === undefined) throw new Malformed('is missing');
    return token.text;
  }

  rest(): Token[] {
    return this.#tokens.splice(0);
  }

  /** Base64 and hexadecimal may be broken by spaces anywhere. */
  joinedRest(): string {
    return this.rest()
      .map((token) => token.text)
      .join('');
  }
}
