import { toHex } from '@leasehold/net';

/** RFC 4361 §6.1: a client identifier of type 255 holds four bytes of IAID, then the DUID that a machine's interfaces share. */
const DUID_AT = 'ff:00:00:00:00:'.length;

export function duidOf(clientId: string | null): string | null {
  return clientId?.startsWith('ff:') && clientId.length > DUID_AT ? clientId.slice(DUID_AT) : null;
}

export function iaidOf(clientId: string | null): number | null {
  return clientId && duidOf(clientId) ? Number.parseInt(clientId.slice(3, DUID_AT).replaceAll(':', ''), 16) : null;
}

export function clientIdFor(iaid: number, duid: string): string {
  return [toHex(Uint8Array.of(0xff, iaid >>> 24, iaid >>> 16, iaid >>> 8, iaid), ':'), duid].join(':');
}
