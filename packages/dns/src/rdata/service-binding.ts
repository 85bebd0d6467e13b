/**
 * The text form of SVCB and HTTPS data (RFC 9460 §2.1). In a message the data stays opaque, so that
 * whatever another server sends passes through as it came.
 */
import { bytesEqual } from '@leasehold/net';
import { Malformed, parsed } from '../malformed.ts';
import { Reader } from '../wire/reader.ts';
import { Writer } from '../wire/writer.ts';
import { describing, fieldCodecs } from './fields.ts';
import type { Origin } from './name-text.ts';
import { keyName, opaqueValue, ParameterKey, parseKey, readList, valueCodec } from './service-parameters.ts';
import { Tokens, tokenize, unescape } from './tokens.ts';

const HINT = '; the data is: priority, target, and parameters such as alpn=h2';

function asBytes(text: string): string {
  return Buffer.from(unescape(text)).toString('latin1');
}

/** A parameter that is given by its number has its value in wire form, which must be sound all the same. */
function parseWireValue(key: number, text: string): Uint8Array {
  const value = opaqueValue.parse(text);
  const codec = valueCodec(key);
  const again = parsed(() => codec.parse(asBytes(codec.format(value).replace(/^"(.*)"$/s, '$1'))));
  if (!again.ok || !bytesEqual(again.value, value)) throw new Malformed(`is not a value of ${keyName(key)}`);
  return value;
}

function parseParameters(tokens: Tokens): Map<number, Uint8Array> {
  const parameters = new Map<number, Uint8Array>();
  while (tokens.first) {
    const [, name = '', equals, bare = ''] = /^([^=]*)(=?)(.*)$/s.exec(tokens.next()) ?? [];
    const key = parseKey(name);
    if (parameters.has(key)) throw new Malformed(`${keyName(key)} is given twice`);
    const text = asBytes(equals && bare === '' && tokens.first?.quoted ? tokens.next() : bare);
    const parse = (): Uint8Array => (name === keyName(key) ? valueCodec(key).parse(text) : parseWireValue(key, text));
    parameters.set(key, describing(name, parse));
  }
  return parameters;
}

/** §2.4.3 */
function checkConsistent(parameters: ReadonlyMap<number, Uint8Array>): void {
  const mandatory = parameters.get(ParameterKey.mandatory);
  const absent = mandatory && readList(mandatory, (reader) => reader.uint16()).find((key) => !parameters.has(key));
  if (absent !== undefined) throw new Malformed(`mandatory lists ${keyName(absent)}, which is not given`);
  if (parameters.has(ParameterKey.noDefaultAlpn) && !parameters.has(ParameterKey.alpn)) {
    throw new Malformed('no-default-alpn needs alpn beside it');
  }
}

export function parseServiceBinding(tokens: Tokens, origin: Origin): Uint8Array {
  const writer = new Writer();
  describing('the priority', () => fieldCodecs.uint16.parse(tokens, writer, origin), HINT);
  const isAlias = new Reader(writer.view()).uint16() === 0;
  if (tokens.first?.text.includes('=')) throw new Malformed('the target is missing; "." stands for the name itself');
  describing('the target', () => fieldCodecs.name.parse(tokens, writer, origin), HINT);

  const parameters = parseParameters(tokens);
  if (isAlias && parameters.size > 0) throw new Malformed('priority 0 makes an alias, which takes no parameters');
  checkConsistent(parameters);
  for (const [key, value] of [...parameters].toSorted(([left], [right]) => left - right)) {
    writer.uint16(key).uint16(value.length).bytes(value);
  }
  return writer.copy();
}

/** Undefined for data that the text form would not give back byte for byte. */
export function formatServiceBinding(data: Uint8Array): string | undefined {
  const result = parsed(() => {
    const reader = new Reader(data);
    const words = [fieldCodecs.uint16.format(reader), fieldCodecs.name.format(reader)];
    while (reader.remaining > 0) {
      const key = reader.uint16();
      const value = valueCodec(key).format(reader.bytes(reader.uint16()));
      words.push(value === '' ? keyName(key) : `${keyName(key)}=${value}`);
    }
    const text = words.join(' ');
    return bytesEqual(parseServiceBinding(new Tokens(tokenize(text)), { zone: '' }), data) ? text : undefined;
  });
  return result.ok ? result.value : undefined;
}
