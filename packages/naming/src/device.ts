import { duidOf, type LeaseRecord } from '@leasehold/contract';

export type Identity = Pick<LeaseRecord, 'hardwareType' | 'mac' | 'clientId'>;

export const ETHERNET = 1;

/** `hw:MAC`, or `hw:TYPE/ADDRESS` on a link other than Ethernet. */
export function hardwareKey({ hardwareType, mac }: Identity): string {
  return hardwareType === ETHERNET ? `hw:${mac ?? ''}` : `hw:${hardwareType}/${mac ?? ''}`;
}

/** What a client is known by in DNS: its client identifier, or else its hardware (RFC 4701 §3.5). */
export function deviceKey(identity: Identity): string {
  return identity.clientId === null ? hardwareKey(identity) : `id:${identity.clientId}`;
}

export type Identifier =
  | { readonly kind: 'client-id'; readonly bytes: Buffer }
  | { readonly kind: 'hardware'; readonly hardwareType: number; readonly bytes: Buffer };

export function identifierOf(key: string): Identifier {
  const slash = key.indexOf('/');
  const bytes = Buffer.from(key.slice(slash === -1 ? 3 : slash + 1).replaceAll(':', ''), 'hex');
  if (key.startsWith('id:')) return { kind: 'client-id', bytes };
  return { kind: 'hardware', hardwareType: slash === -1 ? ETHERNET : Number(key.slice(3, slash)), bytes };
}

/**
 * Whether two clients that want one name are one machine. The hardware address counts too, so that a
 * machine whose client identifier changes between installer and system does not conflict with itself.
 */
export function isSameMachine(left: Identity, right: Identity): boolean {
  if (left.mac !== null && left.mac === right.mac) return true;
  if (left.clientId === null || right.clientId === null) return false;
  return (duidOf(left.clientId) ?? left.clientId) === (duidOf(right.clientId) ?? right.clientId);
}
