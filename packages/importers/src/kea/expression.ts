/** Kea's class expressions, as far as classes here can follow them. */
import { type Condition, everybody, type Field, fieldEquals, fieldMatches, nobody, substring } from '../conditions.ts';
import { untranslatable, Words } from '../expression.ts';
import { bytesOf, hexBytes } from '../options.ts';
import { wholeNumber } from '../problems.ts';
import type { KeaOptions } from './options.ts';

/** `asText`: the bytes are compared in hexadecimal. */
type Operand = Uint8Array | (Field & { readonly asText?: boolean; readonly isTest?: boolean });

const token = /'[^']*'|==|[\w:-]+(?:\.\d+)*|\S/g;
const AGENT_OPTIONS = 82;

function literal(word: string): Uint8Array | undefined {
  if (word.startsWith("'")) return Buffer.from(word.slice(1, -1));
  if (/^0x/i.test(word)) return hexBytes(word.length % 2 === 0 ? word : `0${word.slice(2)}`);
  if (/^\d+$/.test(word)) return bytesOf({ code: 0, type: 'uint32' }, word);
  return /^\d+\./.test(word) ? bytesOf({ code: 0, type: 'ip' }, word) : undefined;
}

export function readTest(text: string, options: KeaOptions, member: (name: string) => Condition): Condition {
  const words = new Words(text.match(token) ?? []);
  function index(): string {
    words.expect('[');
    const inner = words.next();
    words.expect(']', '.');
    return inner;
  }

  function agentOption(): Field['source'] {
    const code = index();
    return code === '1' ? 'circuitId' : code === '2' ? 'remoteId' : untranslatable(`relay4[${code}]`);
  }

  function call(name: string): Operand {
    words.expect('(');
    const inner = operand();
    if (inner instanceof Uint8Array || inner.asText) untranslatable(name);
    const next = (): string => (words.take(',') ? words.next() : untranslatable(name));
    const start = next();
    const count = name === 'substring' ? next() : undefined;
    words.expect(')');
    if (count === undefined) return { ...inner, asText: true };
    return substring(inner, wholeNumber(start), count === 'all' ? undefined : wholeNumber(count));
  }

  function operand(): Operand {
    const word = words.next();
    const bytes = literal(word);
    if (bytes) return bytes;
    if (word === 'substring' || word === 'hexstring') return call(word);
    if (word === 'pkt4') {
      words.expect('.');
      return words.take('mac') ? { source: 'mac', offset: 0 } : untranslatable(`pkt4.${words.next()}`);
    }
    if (word !== 'option' && word !== 'relay4') untranslatable(word);
    let source = word === 'relay4' ? agentOption() : options.find(index());
    if (typeof source === 'object' && source.code === AGENT_OPTIONS && words.take('option')) source = agentOption();
    const form = words.next();
    // The text of an option that is no string is a rendering of Kea's own.
    const isText = form === 'text' && (typeof source === 'string' || [12, 60, 77].includes(source.code));
    return form === 'hex' || form === 'exists' || isText
      ? { source, offset: 0, isTest: form === 'exists' }
      : untranslatable(`.${form}`);
  }

  function test(): Condition {
    if (words.take('member')) {
      words.expect('(');
      const name = words.next().slice(1, -1);
      words.expect(')');
      return member(name);
    }
    const left = operand();
    if (!(left instanceof Uint8Array) && left.isTest) return fieldMatches(left.source);
    words.expect('==');
    const right = operand();
    const [field, bytes] = left instanceof Uint8Array ? [right, left] : [left, right];
    if (!(bytes instanceof Uint8Array)) untranslatable('one option against another');
    if (field instanceof Uint8Array) return Buffer.from(field).equals(bytes) ? everybody : nobody;
    return fieldEquals(field, field.asText ? hexBytes(Buffer.from(bytes).toString()) : bytes);
  }
  return words.whole(() => words.logic(test));
}
