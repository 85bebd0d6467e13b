/** What a binding's fields mean: its records, the work it still needs, and its status. */
import { type BindingRecord, type DnsStatus, type Publication, ptrName, type ZoneRef } from '@leasehold/contract';
import { RecordClass, RecordType, type ResourceRecord } from '@leasehold/dns';
import { addressBytes, addressFamily, nameToWire } from '@leasehold/net';
import { staticIdentity } from '../records/owner-key.ts';
import { ownerData } from '../records/owner-record.ts';

export type Binding = BindingRecord;

/** A lease's or a reservation's wish for a name. Its `owner` and `ownerRecord` are what it would use if it had the name alone. */
export type Claim = Pick<
  Binding,
  | 'requestedFqdn'
  | 'address'
  | 'hardwareType'
  | 'mac'
  | 'clientId'
  | 'hostname'
  | 'subnet'
  | 'classes'
  | 'origin'
  | 'onConflict'
  | 'ownerRecord'
  | 'ttlSeconds'
  | 'wantsForward'
  | 'owner'
  | 'since'
> & {
  readonly renewedAt?: number;
  /** Set while the client is being acknowledged. One that `arrived` may have been with another server meanwhile. */
  readonly ack?: 'arrived' | 'renewed' | undefined;
};

export function isReserved({ origin }: Claim): boolean {
  return origin === 'reservation' || origin === 'reserved-lease';
}

/** Whether it is the claim of a static host. */
export function isStatic({ origin, hardwareType }: Claim): boolean {
  return origin === 'reservation' && hardwareType === staticIdentity.hardwareType;
}

/** Whether it is a static host that has its name beside other records. It writes nothing, and has no owner record there. */
export function isStaticBeside(binding: Binding): boolean {
  return binding.forward === 'skipped' && binding.role === 'holder' && binding.wantsForward && isStatic(binding);
}

/** Whether it asks for a name that it does not have. */
export function hasLost({ role, fqdn, requestedFqdn }: Binding): boolean {
  return role === 'waiting' || (role !== 'ended' && fqdn !== requestedFqdn);
}

export function isSameFamily(left: { address: string }, right: { address: string }): boolean {
  return addressFamily(left.address) === addressFamily(right.address);
}

export function hasName({ role }: Binding): boolean {
  return role === 'holder' || role === 'superseded';
}

/** Whether DNS holds, or may hold, records that we wrote. */
export function isWritten(publication: Publication): boolean {
  return publication === 'attempted' || publication === 'held' || publication === 'served';
}

export function isSettled(publication: Publication): boolean {
  return publication !== 'none' && publication !== 'attempted';
}

/** An update to another server is on record before it is sent, since a lost reply may hide a success. */
export function unpublished(zone: ZoneRef | undefined): Publication {
  return zone?.external ? 'attempted' : 'none';
}

export function needsForward(binding: Binding): boolean {
  return binding.role === 'holder' && binding.forwardZone !== null && !isSettled(binding.forward);
}

/** The PTR waits for the forward name, which a conflict found in DNS may still change. */
export function needsReverse(binding: Binding): boolean {
  return hasName(binding) && binding.reverseZone !== null && !isSettled(binding.reverse) && !needsForward(binding);
}

export function statusOf(binding: Binding, hasFailed: boolean): DnsStatus {
  if (binding.role === 'ended') return 'none';
  if (binding.role === 'waiting') return 'conflict';
  if (needsForward(binding) || needsReverse(binding)) return hasFailed ? 'failed' : 'pending';
  if (binding.role === 'superseded' || binding.forward === 'yielded') return 'superseded';
  if (!binding.wantsForward) return 'client-updates';
  return binding.forwardZone === null ? 'no-zone' : 'published';
}

export function addressType(address: string): number {
  return addressFamily(address) === 4 ? RecordType.A : RecordType.AAAA;
}

function record(name: string, type: number, ttlSeconds: number, data: Uint8Array): ResourceRecord {
  return { name, type, class: RecordClass.IN, ttlSeconds, data };
}

export function addressRecord({
  fqdn,
  address,
  ttlSeconds,
}: Pick<Binding, 'fqdn' | 'address' | 'ttlSeconds'>): ResourceRecord {
  return record(fqdn, addressType(address), ttlSeconds, addressBytes(address));
}

export function ownerRecord({ ownerRecord: style, owner, fqdn, ttlSeconds }: Binding): ResourceRecord {
  const { type, data } = ownerData(style, owner, fqdn);
  return record(fqdn, type, ttlSeconds, data);
}

/** The PTR, then the owner record if its format stands there too. */
export function reverseRecords(binding: Binding, zone: string): [ptr: ResourceRecord, ...owner: ResourceRecord[]] {
  const name = ptrName(binding.address, zone);
  const ptr = record(name, RecordType.PTR, binding.ttlSeconds, nameToWire(binding.fqdn));
  const { type, data, atPtr } = ownerData(binding.ownerRecord, binding.owner, binding.fqdn);
  return atPtr ? [ptr, record(name, type, binding.ttlSeconds, data)] : [ptr];
}
