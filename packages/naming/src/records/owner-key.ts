/** A client's identity as text, which owner records are made from and rules are filed under. */
import type { LeaseRecord } from '@leasehold/contract';

type Identity = Pick<LeaseRecord, 'hardwareType' | 'mac' | 'clientId'>;

export const ETHERNET = 1;

/** What stands for a static host in an owner record: a hardware address of type zero, with no bytes. */
export const staticIdentity = { hardwareType: 0, mac: null, clientId: null } as const satisfies Identity;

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

/** The reverse of `deviceKey`, for a rule's device. */
export function identityOf(key: string): Pick<Identity, 'mac' | 'clientId'> {
  if (key.startsWith('id:')) return { mac: null, clientId: key.slice(3) };
  return { mac: key.slice(Math.max(3, key.indexOf('/') + 1)) || null, clientId: null };
}

/** The keys by which an owner record may name the client. */
export function keysOf(client: Identity & { readonly owner: string }): string[] {
  return client.mac === null
    ? [client.owner, deviceKey(client)]
    : [client.owner, deviceKey(client), hardwareKey(client)];
}
