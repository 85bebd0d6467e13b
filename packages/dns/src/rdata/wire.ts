/** RDATA between a message, where its names may be compressed, and a record, where they never are. */
import { Malformed } from '../malformed.ts';
import type { ResourceRecord } from '../record.ts';
import { Reader } from '../wire/reader.ts';
import { Writer } from '../wire/writer.ts';
import { fieldCodecs } from './fields.ts';
import { typeSpec } from './types.ts';

/** Checks the data against its type. Names in it become lower case, so that equal data has equal bytes. */
export function readData(reader: Reader, type: number, length: number): Uint8Array {
  const fields = typeSpec(type)?.fields;
  if (fields === undefined) return reader.bytes(length);
  if (length > reader.remaining) throw new Malformed('the data ends too soon');

  const messageEnd = reader.end;
  reader.end = reader.offset + length;
  const writer = new Writer();
  for (const kind of Object.values(fields)) fieldCodecs[kind].copy(reader, writer);
  if (reader.remaining > 0) throw new Malformed('the data is longer than its type allows');
  reader.end = messageEnd;
  return writer.copy();
}

export function writeData(writer: Writer, { type, data }: ResourceRecord): void {
  const spec = typeSpec(type);
  if (!spec?.compress || spec.fields === undefined || data.length === 0) {
    writer.bytes(data);
    return;
  }
  const reader = new Reader(data);
  for (const kind of Object.values(spec.fields)) {
    if (kind === 'name' || kind === 'mailbox') writer.compressedName(reader.name());
    else fieldCodecs[kind].copy(reader, writer);
  }
}

/** The first name in the data: where an NS, CNAME, PTR, MX or SRV record points. */
export function targetOf({ type, data }: ResourceRecord): string | undefined {
  const reader = new Reader(data);
  for (const kind of Object.values(typeSpec(type)?.fields ?? {})) {
    if (kind === 'name') return reader.name();
    fieldCodecs[kind].copy(reader, new Writer());
  }
  return undefined;
}
