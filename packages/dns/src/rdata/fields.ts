/** The kinds of field that record data is made of, each in its wire and its text form. */
import { addressFamily, formatAddress, parseAddress, parseIpv4, toHex } from '@leasehold/net';
import { Malformed, parsed } from '../malformed.ts';
import { escapeByte } from '../wire/name.ts';
import type { Reader } from '../wire/reader.ts';
import type { Writer } from '../wire/writer.ts';
import { type Origin, parseName } from './name-text.ts';
import { type Tokens, unescape } from './tokens.ts';
import type { FieldKind } from './types.ts';

interface FieldCodec {
  copy(reader: Reader, writer: Writer): unknown;
  format(reader: Reader): string;
  /** A `Malformed` from here completes a sentence that starts with the field's name. */
  parse(tokens: Tokens, writer: Writer, origin: Origin): unknown;
}

const MAX_STRING_BYTES = 255;
const secondsPerUnit: Readonly<Record<string, number>> = { s: 1, m: 60, h: 3600, d: 86_400, w: 604_800 };

/** Puts the subject before the reason of a `Malformed`. */
export function describing<Value>(subject: string, parse: () => Value, hint = ''): Value {
  const result = parsed(parse);
  if (!result.ok) throw new Malformed(`${subject} ${result.reason}${hint}`);
  return result.value;
}

function parseNumber(text: string, max: number): number {
  if (!/^\d+$/.test(text) || Number(text) > max) throw new Malformed(`"${text}" is not a number from 0 to ${max}`);
  return Number(text);
}

/** Seconds, or BIND's `1h30m`. */
function parsePeriod(text: string): number {
  if (!/^(?:\d+[smhdw])+$/i.test(text)) return parseNumber(text, 0xff_ff_ff_ff);
  let seconds = 0;
  for (const [, count, unit = ''] of text.toLowerCase().matchAll(/(\d+)(\w)/g)) {
    seconds += Number(count) * (secondsPerUnit[unit] ?? 0);
  }
  return parseNumber(String(seconds), 0xff_ff_ff_ff);
}

export function parseHexDigits(text: string): Uint8Array {
  if (!/^(?:[\da-f]{2})*$/i.test(text)) throw new Malformed('is not pairs of hexadecimal digits');
  return Buffer.from(text, 'hex');
}

function parseBase64(text: string): Uint8Array {
  const bytes = Buffer.from(text, 'base64');
  if (bytes.toString('base64') !== text) throw new Malformed('is not Base64');
  return bytes;
}

export function quote(bytes: Uint8Array): string {
  const characters = Array.from(bytes, (byte) => {
    if (byte < 0x20 || byte > 0x7e) return escapeByte(byte);
    return String.fromCharCode(byte).replace(/["\\]/, '\\$&');
  });
  return `"${characters.join('')}"`;
}

function unsigned(size: 'uint8' | 'uint16' | 'uint32', parse: (text: string) => number): FieldCodec {
  return {
    copy: (reader, writer) => writer[size](reader[size]()),
    format: (reader) => String(reader[size]()),
    parse: (tokens, writer) => writer[size](parse(tokens.next())),
  };
}

function address(family: 4 | 6, size: number): FieldCodec {
  return {
    copy: (reader, writer) => writer.bytes(reader.bytes(size)),
    format: (reader) => formatAddress(reader.bytes(size)),
    parse(tokens, writer) {
      const text = tokens.next();
      const bytes = addressFamily(text) === family ? parseAddress(text) : undefined;
      if (bytes === undefined) throw new Malformed(`"${text}" is not an IPv${family} address`);
      writer.bytes(bytes);
    },
  };
}

function remainder(
  minBytes: number,
  format: (bytes: Uint8Array) => string,
  parse: (text: string) => Uint8Array,
): FieldCodec {
  return {
    copy: (reader, writer) => writer.bytes(reader.bytes(Math.max(minBytes, reader.remaining))),
    format: (reader) => format(reader.bytes(reader.remaining)),
    parse(tokens, writer) {
      const bytes = parse(tokens.joinedRest());
      if (bytes.length < minBytes) throw new Malformed('is missing');
      writer.bytes(bytes);
    },
  };
}

function name(prepare: (text: string) => string): FieldCodec {
  return {
    copy: (reader, writer) => writer.name(reader.name()),
    format: (reader) => `${reader.name()}.`,
    parse: (tokens, writer, origin) => writer.name(parseName(prepare(tokens.next()), origin)),
  };
}

function refuseAddress(text: string): string {
  if (parseIpv4(text) !== undefined) throw new Malformed(`"${text}" is an address, where a name is needed`);
  return text;
}

/** RFC 1035 §8: `first.last@example.org` is the name `first\.last.example.org.` */
function mailboxAsName(text: string): string {
  const [, local, domain] = /^([^@\\]+)@([^@]+?)\.?$/.exec(text) ?? [];
  return local === undefined ? text : `${local.replaceAll('.', '\\.')}.${domain}.`;
}

function writeString(writer: Writer, bytes: Uint8Array): void {
  if (bytes.length > MAX_STRING_BYTES) throw new Malformed(`is longer than ${MAX_STRING_BYTES} bytes`);
  writer.uint8(bytes.length).bytes(bytes);
}

const string: FieldCodec = {
  copy: (reader, writer) => writeString(writer, reader.bytes(reader.uint8())),
  format: (reader) => quote(reader.bytes(reader.uint8())),
  parse: (tokens, writer) => writeString(writer, unescape(tokens.next())),
};

const strings: FieldCodec = {
  copy(reader, writer) {
    do string.copy(reader, writer);
    while (reader.remaining > 0);
  },
  format(reader) {
    const parts: string[] = [];
    while (reader.remaining > 0) parts.push(string.format(reader));
    return parts.join(' ');
  },
  parse(tokens, writer) {
    if (tokens.first === undefined) throw new Malformed('is missing');
    for (const { text, quoted, commented } of tokens.rest()) {
      if (commented && !quoted) throw new Malformed('has a ";", which starts a comment unless the text is in quotes');
      // Readers of long text, such as a DKIM key, join the strings again (RFC 6376 §3.6.2.2).
      const bytes = unescape(text);
      for (let start = 0; start === 0 || start < bytes.length; start += MAX_STRING_BYTES) {
        writeString(writer, bytes.subarray(start, start + MAX_STRING_BYTES));
      }
    }
  },
};

/** RFC 8659 §4.1 */
function checkedTag(text: string): Uint8Array {
  if (!/^[a-z\d]+$/i.test(text)) throw new Malformed('is not letters and digits');
  return Buffer.from(text);
}

function readTag(reader: Reader): string {
  return String.fromCharCode(...reader.bytes(reader.uint8()));
}

function toBase64(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString('base64');
}

export const fieldCodecs: Readonly<Record<FieldKind, FieldCodec>> = {
  uint8: unsigned('uint8', (text) => parseNumber(text, 0xff)),
  uint16: unsigned('uint16', (text) => parseNumber(text, 0xff_ff)),
  uint32: unsigned('uint32', (text) => parseNumber(text, 0xff_ff_ff_ff)),
  period: unsigned('uint32', parsePeriod),
  ipv4: address(4, 4),
  ipv6: address(6, 16),
  name: name(refuseAddress),
  mailbox: name(mailboxAsName),
  tag: {
    copy: (reader, writer) => writeString(writer, checkedTag(readTag(reader))),
    format: readTag,
    parse: (tokens, writer) => writeString(writer, checkedTag(tokens.next())),
  },
  string,
  strings,
  text: { ...remainder(0, quote, unescape), parse: (tokens, writer) => writer.bytes(unescape(tokens.next())) },
  base64: remainder(1, toBase64, parseBase64),
  'optional-base64': remainder(0, toBase64, parseBase64),
  hex: remainder(1, (bytes) => toHex(bytes).toUpperCase(), parseHexDigits),
};
