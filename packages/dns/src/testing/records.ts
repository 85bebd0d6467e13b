import type { ZoneRecord } from '@leasehold/contract';
import { parseData } from '../rdata/text.ts';
import { parseType } from '../rdata/types.ts';
import { RecordClass, type ResourceRecord } from '../record.ts';

/** From `name [ttl] TYPE data`. */
export function zoneRecord(line: string): ZoneRecord {
  const [, name, ttl, type, data] = /^(\S+)\s+(?:(\d+)\s+)?(\S+)\s+(.*)$/s.exec(line)!;
  return { name: name!, type: type!, data: data!, ...(ttl === undefined ? {} : { ttlSeconds: Number(ttl) }) };
}

/** From `full.name [ttl] TYPE data`. */
export function rr(line: string): ResourceRecord {
  const { name, type: typeText, data: text, ttlSeconds = 300 } = zoneRecord(line);
  const type = parseType(typeText)!;
  const data = parseData(type, text, { zone: '' });
  if (!data.ok) throw new Error(`${line}: ${data.reason}`);
  return { name: name.replace(/\.$/, ''), type, class: RecordClass.IN, ttlSeconds, data: data.value };
}
