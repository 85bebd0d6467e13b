/** The records that every zone needs, for an admin who gives none. */
import { addressBytes, addressFamily } from '@leasehold/net';
import { RecordClass, RecordType, type ResourceRecord } from '../record.ts';
import { Writer } from '../wire/writer.ts';

/** Leaves room for the labels that are put before a zone's name here. */
export const MAX_ZONE_NAME_LENGTH = 242;

const REFRESH_SECONDS = 900;
const RETRY_SECONDS = 60;
const EXPIRE_SECONDS = 1_209_600;
/** Short, because a name that is missing now may be leased in a moment. */
const NEGATIVE_TTL_SECONDS = 30;

function record(name: string, type: number, ttlSeconds: number, data: Uint8Array): ResourceRecord {
  return { name, type, class: RecordClass.IN, ttlSeconds, data };
}

/** Its serial is filled in when it is served. */
export function automaticSoa(zone: string, server: string, ttlSeconds: number): ResourceRecord {
  const data = new Writer().name(server).name(`hostmaster.${zone}`).uint32(0);
  data.uint32(REFRESH_SECONDS).uint32(RETRY_SECONDS).uint32(EXPIRE_SECONDS).uint32(NEGATIVE_TTL_SECONDS);
  return record(zone, RecordType.SOA, ttlSeconds, data.copy());
}

export function automaticNs(zone: string, server: string, ttlSeconds: number): ResourceRecord {
  return record(zone, RecordType.NS, ttlSeconds, new Writer().name(server).copy());
}

export function isLoopback(address: string): boolean {
  return address === '::1' || address.startsWith('127.');
}

/** A secondary refuses a zone whose own name server has no address, so there is always one. */
export function automaticAddresses(server: string, listening: readonly string[], ttlSeconds: number): ResourceRecord[] {
  const specific = [...new Set(listening)].filter((address) => address !== '0.0.0.0' && address !== '::');
  const reachable = specific.filter((address) => !isLoopback(address));
  const addresses = [reachable, specific].find((list) => list.length > 0) ?? ['127.0.0.1'];
  return addresses.map((address) => {
    const type = addressFamily(address) === 4 ? RecordType.A : RecordType.AAAA;
    return record(server, type, ttlSeconds, addressBytes(address));
  });
}
