import type { LeaseName, LeaseRecord } from '@leasehold/contract';
import { formatIpv4, type Ipv4 } from '@leasehold/net';
import { BoundedCache } from '../../bounded-cache.ts';
import { formatOpaque } from '../../client-text.ts';
import { ownName } from '../client.ts';
import type { Facts } from '../decide/facts.ts';
import type { Placement } from '../decide/verdict.ts';
import type { Place } from '../policy/policy.ts';
import type { Origin } from '../reply/reply.ts';
import type { Terms } from '../terms.ts';
import { ETHERNET, OptionCode } from '../wire/message.ts';

const none: readonly never[] = [];

/** A million leases have few vendors and relays between them, and need only one copy of each. */
const commonTexts = new BoundedCache<string>(8192);

function shared(text: string): string {
  return commonTexts.get(text) ?? commonTexts.keep(text, text);
}

const relayTexts = new BoundedCache<string, Ipv4>(8192);

function relayText(giaddr: Ipv4): string {
  return relayTexts.get(giaddr) ?? relayTexts.keep(giaddr, formatIpv4(giaddr));
}

function opaque(bytes: Uint8Array | undefined): string | null {
  return bytes?.length ? shared(formatOpaque(bytes)) : null;
}

export interface Granted {
  readonly facts: Facts;
  readonly origin: Origin;
  readonly placement: Placement;
  readonly terms: Terms;
}

/** `earlier` is the lease that this one renews. */
export function activeLease(
  { facts, origin, placement, terms }: Granted,
  name: LeaseName,
  earlier: LeaseRecord | undefined,
  now: number,
): LeaseRecord {
  const { client, classes } = facts;
  const { message, userClasses, relayInformation } = client;
  const relay = client.isRelayed ? relayText(message.giaddr) : null;
  return {
    address: earlier?.address ?? terms.nameRequest.address,
    prefixLength: null,
    hardwareType: message.htype,
    mac: earlier?.mac ?? client.mac,
    clientId: earlier?.clientId === client.clientId ? earlier.clientId : client.clientId,
    hostname: ownName(client),
    state: 'active',
    startedAt: earlier?.startedAt ?? now,
    renewedAt: now,
    expiresAt: now + terms.times.leaseSeconds * 1000,
    subnet: placement.subnet.name,
    pool: placement.pool?.settings.range ?? null,
    reserved: placement.pool === undefined,
    overflowed: placement.overflowed,
    classes: classes.names,
    userClasses: userClasses.length === 0 ? none : userClasses.map((value) => shared(formatOpaque(value))),
    vendorClass: opaque(message.options.get(OptionCode.vendorClass)),
    interface: origin.arrival.link.interfaceName ?? null,
    relay: origin.kind === 'routed' ? (earlier?.relay ?? null) : relay,
    circuitId: opaque(relayInformation.circuitId),
    remoteId: opaque(relayInformation.remoteId),
    fqdn: name.fqdn,
    dnsStatus: name.dnsStatus,
    dnsError: name.dnsError,
    importedIn: null,
    clientFqdn: null,
    fqdnFlags: null,
    relayInformation: null,
    claimedAt: null,
  };
}

/** `mac` is the client that declined the address, or the machine that answered a probe. */
export function declinedLease(
  address: Ipv4,
  { subnet, pool }: Place,
  mac: string | null,
  now: number,
  expiresAt: number,
): LeaseRecord {
  return {
    address: formatIpv4(address),
    prefixLength: null,
    hardwareType: ETHERNET,
    mac,
    clientId: null,
    hostname: null,
    state: 'declined',
    startedAt: now,
    renewedAt: now,
    expiresAt,
    subnet: subnet.name,
    pool: pool?.settings.range ?? null,
    reserved: subnet.reservations.addresses.has(address),
    overflowed: false,
    classes: none,
    userClasses: none,
    vendorClass: null,
    interface: null,
    relay: null,
    circuitId: null,
    remoteId: null,
    fqdn: null,
    dnsStatus: 'none',
    dnsError: null,
    importedIn: null,
    clientFqdn: null,
    fqdnFlags: null,
    relayInformation: null,
    claimedAt: null,
  };
}
