import { RecordType, type ResourceRecord } from '@leasehold/dns';
import { formatAddress } from '@leasehold/net';
import { isOwnerRecord, namesDevice } from './owner-record.ts';

/** Somebody who has a name in DNS and is not one of our bindings. */
export interface Stranger {
  readonly kind: 'hand-made' | 'foreign-owner';
  readonly address: string | null;
}

/**
 * Whose the records at a name are.
 * `ours`: an owner record, in some format, names the client.
 * `agrees`: they have no owner, but already point to the client's address, so nothing needs doing.
 */
export type Occupant =
  | { readonly kind: 'nobody' }
  | { readonly kind: 'agrees' }
  | { readonly kind: 'ours'; readonly owners: readonly ResourceRecord[] }
  | { readonly kind: 'foreign-owner'; readonly owners: readonly ResourceRecord[]; readonly address: string | null }
  | { readonly kind: 'hand-made'; readonly address: string | null };

export function addressesIn(records: readonly ResourceRecord[]): string[] {
  return records
    .filter(({ type }) => type === RecordType.A || type === RecordType.AAAA)
    .map(({ data }) => formatAddress(data));
}

/** `devices` are the keys by which the client may be known. */
export function occupantOf(records: readonly ResourceRecord[], address: string, devices: readonly string[]): Occupant {
  if (records.length === 0) return { kind: 'nobody' };
  const addresses = addressesIn(records);
  const owners = records.filter(isOwnerRecord);

  if (owners.some((record) => devices.some((device) => namesDevice(record, device)))) return { kind: 'ours', owners };
  if (owners.length > 0) return { kind: 'foreign-owner', owners, address: addresses[0] ?? null };
  return addresses.includes(address) ? { kind: 'agrees' } : { kind: 'hand-made', address: addresses[0] ?? null };
}
