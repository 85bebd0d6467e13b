/** New lease records. */
import type { ClientFqdn, LeaseRecord } from '@leasehold/contract';
import { toHex } from '@leasehold/net';
import { type Address, type AddressKey, keyOf, lengthOf, textOf } from '../address.ts';
import { type Client, ETHERNET, FqdnBit, ownName } from '../client.ts';
import { formatOpaque } from '../client-text.ts';
import { BoundedCache } from '../collections/bounded-cache.ts';
import type { Place } from '../policy/subnet.ts';
import type { Placement } from './entitlement.ts';
import type { Facts } from './facts.ts';

/** A record that is not in the lease table yet, so that naming's answer can still be filled in. */
export type DraftLease = { -readonly [Field in keyof LeaseRecord]: LeaseRecord[Field] };

const none: readonly never[] = [];

/** A million leases have few vendors and relays between them, and need only one copy of each. */
const commonTexts = new BoundedCache<string>(8192);
const relayTexts = new BoundedCache<string, AddressKey>(8192);

function shared(text: string): string {
  return commonTexts.get(text) ?? commonTexts.keep(text, text);
}

function relayText(relay: Address): string {
  return relayTexts.get(keyOf(relay)) ?? relayTexts.keep(keyOf(relay), textOf(relay));
}

function opaque(bytes: Uint8Array | undefined): string | null {
  return bytes?.length ? shared(formatOpaque(bytes)) : null;
}

function flagsOf({ serverUpdates, noUpdates }: ClientFqdn): number {
  return (serverUpdates ? FqdnBit.serverUpdates : 0) | (noUpdates ? FqdnBit.noUpdates : 0);
}

/** Whether a new lease goes on from this one. An IPv4 client's identifier may change as it boots. */
export function continues(client: Client, lease: LeaseRecord | undefined): lease is LeaseRecord {
  if (lease?.state !== 'active') return false;
  return client.family === 4 ? lease.mac === client.mac : lease.clientId === client.clientId;
}

/** The lease that the client is to get. It has no name yet. */
export function draftLease(
  facts: Facts,
  { address, subnet, pool, overflowed }: Placement,
  leaseSeconds: number,
): DraftLease {
  const { client, classes, inventory } = facts;
  const { fqdn, userClasses, relayInformation, relay } = client;
  const now = facts.time.wall;
  const present = inventory.holdings.lease(address);
  // The earlier record's copy of a text is kept where the text is the same, since the indexes hold that copy.
  const earlier = continues(client, present) ? present : undefined;
  return {
    address: earlier?.address ?? textOf(address),
    prefixLength: lengthOf(address),
    hardwareType: client.hardwareType,
    mac: earlier?.mac === client.mac ? earlier.mac : client.mac,
    clientId: earlier?.clientId === client.clientId ? earlier.clientId : client.clientId,
    hostname: ownName(client),
    clientFqdn: fqdn?.name ?? null,
    fqdnFlags: fqdn ? flagsOf(fqdn) : null,
    state: 'active',
    startedAt: earlier?.startedAt ?? now,
    renewedAt: now,
    expiresAt: now + leaseSeconds * 1000,
    subnet: subnet.name,
    pool: pool?.settings.range ?? null,
    reserved: pool === undefined,
    overflowed,
    classes: classes.names,
    userClasses: userClasses.length === 0 ? none : userClasses.map((value) => shared(formatOpaque(value))),
    vendorClass: opaque(client.vendorClasses[0]),
    interface: client.interfaceName ?? null,
    relay: relay === undefined ? null : relayText(relay),
    circuitId: opaque(client.circuitId),
    remoteId: opaque(client.remoteId),
    relayInformation: relayInformation?.length ? shared(toHex(relayInformation, ':')) : null,
    fqdn: null,
    claimedAt: earlier?.claimedAt ?? null,
    dnsStatus: 'none',
    dnsError: null,
    importedIn: null,
  };
}

/** An address that is set aside. `mac` is the client that declined it, or the machine that answered a probe. */
export function declinedLease(
  address: Address,
  { subnet, pool, isReserved }: Place & { readonly isReserved: boolean },
  mac: string | null,
  now: number,
  expiresAt: number,
): LeaseRecord {
  return {
    address: textOf(address),
    prefixLength: lengthOf(address),
    hardwareType: ETHERNET,
    mac,
    clientId: null,
    hostname: null,
    clientFqdn: null,
    fqdnFlags: null,
    state: 'declined',
    startedAt: now,
    renewedAt: now,
    expiresAt,
    subnet: subnet.name,
    pool: pool?.settings.range ?? null,
    reserved: isReserved,
    overflowed: false,
    classes: none,
    userClasses: none,
    vendorClass: null,
    interface: null,
    relay: null,
    circuitId: null,
    remoteId: null,
    relayInformation: null,
    fqdn: null,
    claimedAt: null,
    dnsStatus: 'none',
    dnsError: null,
    importedIn: null,
  };
}
