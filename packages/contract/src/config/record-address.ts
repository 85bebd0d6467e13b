/** Which address a hand-made record names. The leases, the zones and the address index all go by this. */
import { addressFamily, canonicalAddress, formatAddress, parseHex } from '@leasehold/net';
import type { ZoneRecord } from './zone.ts';

/** Undefined for any type but A and AAAA, which may also be written by number (RFC 3597 §5). */
export function familyOfRecord({ type }: Pick<ZoneRecord, 'type'>): 4 | 6 | undefined {
  if (type === 'A' || /^TYPE0*1$/.test(type)) return 4;
  return type === 'AAAA' || /^TYPE0*28$/.test(type) ? 6 : undefined;
}

/** Data is written as in a zone file, so an address may have quotes, brackets or a comment, or be given as bytes. */
function addressInZoneFileText(data: string): string | undefined {
  const [first = '', , ...digits] = data.replaceAll(/;.*/g, '').match(/[^\s()"]+/g) ?? [];
  if (first !== '\\#') return canonicalAddress(first);
  const bytes = parseHex(digits.join(''));
  return bytes?.length === 4 || bytes?.length === 16 ? formatAddress(bytes) : undefined;
}

/** The canonical address of an A or AAAA record, a wildcard's too. Undefined for any other record. */
export function addressOfRecord(record: Pick<ZoneRecord, 'type' | 'data'>): string | undefined {
  const family = familyOfRecord(record);
  if (family === undefined) return undefined;
  const address = canonicalAddress(record.data) ?? addressInZoneFileText(record.data);
  return address !== undefined && addressFamily(address) === family ? address : undefined;
}
