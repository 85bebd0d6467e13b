/** The values of the parameters of SVCB and HTTPS records (RFC 9460 §7 and §8, RFC 9461 §5). */
import { Malformed } from '../malformed.ts';
import { Reader } from '../wire/reader.ts';
import { Writer } from '../wire/writer.ts';
import { fieldCodecs, quote } from './fields.ts';
import { Tokens } from './tokens.ts';
import type { FieldKind } from './types.ts';

/** A `Malformed` from here completes a sentence that starts with the parameter's name. */
interface ValueCodec {
  /** The text has one character for each byte, with the zone file's escapes undone. */
  parse(text: string): Uint8Array;
  format(value: Uint8Array): string;
}

export const ParameterKey = { mandatory: 0, alpn: 1, noDefaultAlpn: 2 } as const;

const keyNames = ['mandatory', 'alpn', 'no-default-alpn', 'port', 'ipv4hint', 'ech', 'ipv6hint', 'dohpath'];
const INVALID_KEY = 0xff_ff;

export function keyName(key: number): string {
  return keyNames[key] ?? `key${key}`;
}

export function parseKey(text: string): number {
  const key = keyNames.includes(text) ? keyNames.indexOf(text) : Number(/^key(0|[1-9]\d*)$/.exec(text)?.[1]);
  if (key < INVALID_KEY) return key;
  throw new Malformed(`"${text}" is not a parameter; use ${keyNames.join(', ')}, or a number such as key667`);
}

/** Appendix A.1: within an item, a comma or a backslash has a backslash before it. */
function splitList(text: string): string[] {
  const items = text.match(/(?:[^,\\]|\\[,\\])+/gs) ?? [];
  if (text === '') throw new Malformed('needs a value');
  if (items.join(',') !== text) throw new Malformed('has an empty item, or a stray backslash');
  return items.map((item) => item.replaceAll(/\\(.)/g, '$1'));
}

export function readList<Item>(value: Uint8Array, read: (reader: Reader) => Item): Item[] {
  const reader = new Reader(value);
  const items: Item[] = [];
  do items.push(read(reader));
  while (reader.remaining > 0);
  return items;
}

function parseField(kind: FieldKind, texts: readonly string[]): Uint8Array {
  const writer = new Writer();
  for (const text of texts) {
    fieldCodecs[kind].parse(new Tokens([{ text, quoted: false, commented: false }]), writer, { zone: '' });
  }
  return writer.copy();
}

function addresses(kind: 'ipv4' | 'ipv6'): ValueCodec {
  return {
    parse: (text) => parseField(kind, splitList(text)),
    format: (value) => readList(value, (reader) => fieldCodecs[kind].format(reader)).join(','),
  };
}

function single(kind: 'uint16' | 'base64'): ValueCodec {
  return {
    parse(text) {
      if (text === '') throw new Malformed('needs a value');
      return parseField(kind, [text]);
    },
    format: (value) => fieldCodecs[kind].format(new Reader(value)),
  };
}

export const opaqueValue: ValueCodec = {
  parse: (text) => Buffer.from(text, 'latin1'),
  format: (value) => (value.length === 0 ? '' : quote(value)),
};

const codecs: Readonly<Record<string, ValueCodec>> = {
  mandatory: {
    parse(text) {
      const keys = splitList(text).map(parseKey);
      if (keys.includes(ParameterKey.mandatory)) throw new Malformed('cannot list itself');
      if (new Set(keys).size < keys.length) throw new Malformed('lists a parameter twice');
      return parseField('uint16', keys.toSorted((left, right) => left - right).map(String));
    },
    format: (value) => readList(value, (reader) => keyName(reader.uint16())).join(','),
  },
  alpn: {
    parse(text) {
      const writer = new Writer();
      for (const id of splitList(text)) {
        if (id.length > 0xff) throw new Malformed('has an item longer than 255 bytes');
        writer.uint8(id.length).bytes(Buffer.from(id, 'latin1'));
      }
      return writer.copy();
    },
    format(value) {
      const ids = readList(value, (reader) => Buffer.from(reader.bytes(reader.uint8())).toString('latin1'));
      return quote(Buffer.from(ids.map((id) => id.replaceAll(/[,\\]/g, '\\$&')).join(','), 'latin1'));
    },
  },
  'no-default-alpn': {
    parse(text) {
      if (text !== '') throw new Malformed('takes no value');
      return new Uint8Array();
    },
    format: () => '',
  },
  port: single('uint16'),
  ipv4hint: addresses('ipv4'),
  ech: single('base64'),
  ipv6hint: addresses('ipv6'),
  dohpath: {
    ...opaqueValue,
    parse(text) {
      if (!/^\/.*\{[^}]*\bdns\b[^}]*\}/s.test(text)) throw new Malformed('is not a path such as /dns-query{?dns}');
      return opaqueValue.parse(text);
    },
  },
};

export function valueCodec(key: number): ValueCodec {
  return codecs[keyName(key)] ?? opaqueValue;
}
