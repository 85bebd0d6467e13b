/** Record data in presentation format: what follows the type in a zone file. */
import { toHex } from '@leasehold/net';
import { Malformed, type Parsed, parsed } from '../malformed.ts';
import type { ResourceRecord } from '../record.ts';
import { Reader } from '../wire/reader.ts';
import { Writer } from '../wire/writer.ts';
import { describing, fieldCodecs, parseHexDigits } from './fields.ts';
import type { Origin } from './name-text.ts';
import { formatServiceBinding, parseServiceBinding } from './service-binding.ts';
import { Tokens, tokenize } from './tokens.ts';
import { typeName, typeSpec } from './types.ts';
import { readData } from './wire.ts';

/** Leaves room in one message for the longest question, owner name and signature. */
export const MAX_DATA_BYTES = 64_000;

/** RFC 3597 §5: `\#`, a length, and that many bytes. It serves for any type. */
function parseGeneric(type: number, tokens: Tokens): Uint8Array {
  tokens.next();
  const length = describing('the length', () => tokens.next());
  const bytes = describing('the data', () => parseHexDigits(tokens.joinedRest()));
  if (!/^\d+$/.test(length) || Number(length) !== bytes.length) {
    throw new Malformed(`the length is given as ${length}, but ${bytes.length} bytes follow`);
  }
  return describing(`these bytes are not ${typeName(type)} data:`, () =>
    readData(new Reader(bytes), type, bytes.length),
  );
}

function parseFields(type: number, tokens: Tokens, origin: Origin): Uint8Array {
  if (typeSpec(type)?.isServiceBinding) return parseServiceBinding(tokens, origin);
  const fields = typeSpec(type)?.fields;
  if (fields === undefined) {
    throw new Malformed(`write ${typeName(type)} data as \\#, its length and its bytes, such as \\# 2 0a0b`);
  }
  const labels = Object.keys(fields);
  const hint = labels.length > 1 ? `; ${typeName(type)} data is: ${labels.join(', ')}` : '';
  const writer = new Writer();
  for (const [label, kind] of Object.entries(fields)) {
    describing(`the ${label}`, () => fieldCodecs[kind].parse(tokens, writer, origin), hint);
  }
  if (tokens.first) throw new Malformed(`"${tokens.first.text}" is left over after the ${labels.at(-1)}${hint}`);
  return writer.copy();
}

export function parseData(type: number, text: string, origin: Origin): Parsed<Uint8Array> {
  return parsed(() => {
    const tokens = new Tokens(tokenize(text));
    const isGeneric = tokens.first?.text === '\\#' && !tokens.first.quoted;
    const data = isGeneric ? parseGeneric(type, tokens) : parseFields(type, tokens, origin);
    if (data.length > MAX_DATA_BYTES) throw new Malformed(`the data is longer than ${MAX_DATA_BYTES} bytes`);
    return data;
  });
}

/** Names are full, with a final dot. */
export function formatData({ type, data }: Pick<ResourceRecord, 'type' | 'data'>): string {
  const binding = typeSpec(type)?.isServiceBinding && formatServiceBinding(data);
  if (binding) return binding;
  const fields = typeSpec(type)?.fields;
  if (fields !== undefined && data.length > 0) {
    const reader = new Reader(data);
    const words = parsed(() => Object.values(fields).map((kind) => fieldCodecs[kind].format(reader)));
    if (words.ok && reader.remaining === 0) return words.value.join(' ').trimEnd();
  }
  return `\\# ${data.length} ${toHex(data).toUpperCase()}`.trimEnd();
}

/** One line of a zone file. */
export function formatRecord(record: ResourceRecord): string {
  return `${record.name}. ${record.ttlSeconds} ${typeName(record.type)} ${formatData(record)}`;
}
