/** What a message of either family says about its sender, and what a lease remembers of that. */
import { type ClientFqdn, duidOf, type LeaseRecord } from '@leasehold/contract';
import { type Address, type Family } from './address.ts';
import { hexBytes, parseOpaque } from './client-text.ts';
import { type Identity, macInDuid } from './device.ts';

export const ETHERNET = 1;
/** The bits of a lease's `fqdnFlags`. */
export const FqdnBit = { serverUpdates: 1, noUpdates: 4 } as const;
const RELAY_INFORMATION_OPTION = 82;

/** The part of a client by which its leases, its reservation and the block list know it. */
export interface KnownClient extends Identity {
  /** DHCPv6: the hardware address that its DUID is made of, which may be that of another of its interfaces. */
  readonly duidMac: string | null;
  readonly circuitId: Uint8Array | undefined;
}

export interface Client extends KnownClient {
  readonly family: Family;
  readonly hardwareType: number;
  /** `mac` and `duidMac`, as bytes. */
  readonly hardwareAddresses: readonly Uint8Array[];
  /** Option 12. */
  readonly hostname: string | undefined;
  /** Option 81 or 39. */
  readonly fqdn: ClientFqdn | undefined;
  readonly userClasses: readonly Uint8Array[];
  readonly vendorClasses: readonly Uint8Array[];
  /** The list of its processor architectures, two bytes each. */
  readonly architecture: Uint8Array | undefined;
  readonly remoteId: Uint8Array | undefined;
  /** The whole of option 82. */
  readonly relayInformation: Uint8Array | undefined;
  readonly options: { get(code: number): Uint8Array | undefined };
  readonly interfaceName: string | undefined;
  readonly relay: Address | undefined;
}

/** What the client calls itself, for display. */
export function ownName({ hostname, fqdn }: Pick<Client, 'hostname' | 'fqdn'>): string | null {
  return hostname ?? (fqdn?.name || null);
}

/** An option that a class matches by its code. Option 82 may be the one that the lease remembers. */
export function optionOf(client: Client, code: number, family: Family): Uint8Array | undefined {
  if (family !== client.family) return undefined;
  return family === 4 && code === RELAY_INFORMATION_OPTION ? client.relayInformation : client.options.get(code);
}

export function storedFqdn({ clientFqdn, fqdnFlags }: LeaseRecord): ClientFqdn | undefined {
  if (clientFqdn === null || fqdnFlags === null) return undefined;
  return {
    name: clientFqdn,
    serverUpdates: (fqdnFlags & FqdnBit.serverUpdates) !== 0,
    noUpdates: (fqdnFlags & FqdnBit.noUpdates) !== 0,
  };
}

/** Many clients give their name only when they first ask. A renewal that leaves it out has not changed it. */
export function withStoredName<Sender extends Client>(client: Sender, lease: LeaseRecord): Sender {
  if (client.fqdn !== undefined || (client.hostname !== undefined && client.hostname !== lease.hostname)) return client;
  const hostname = lease.hostname ?? undefined;
  const fqdn = storedFqdn(lease);
  return hostname === client.hostname && fqdn === undefined ? client : { ...client, hostname, fqdn };
}

function storedBytes(text: string | null): Uint8Array | undefined {
  return text === null ? undefined : parseOpaque(text);
}

/** What the relay said about the client when it last passed on one of its messages. */
export function storedRelayWords(lease: LeaseRecord): Pick<Client, 'circuitId' | 'remoteId' | 'relayInformation'> {
  return {
    circuitId: storedBytes(lease.circuitId),
    remoteId: storedBytes(lease.remoteId),
    relayInformation: lease.relayInformation === null ? undefined : hexBytes(lease.relayInformation),
  };
}

export function holderOf({ address, mac, clientId, circuitId }: LeaseRecord): KnownClient {
  const duidMac = address.includes(':') ? macInDuid(duidOf(clientId)) : null;
  return { mac, clientId, duidMac, circuitId: storedBytes(circuitId) };
}

/** A lease's client, as far as the lease records it. Its architecture and its other options are not known. */
export function recordedClient(lease: LeaseRecord): Client {
  const holder = holderOf(lease);
  return {
    ...holder,
    ...storedRelayWords(lease),
    family: lease.address.includes(':') ? 6 : 4,
    hardwareType: lease.hardwareType,
    hardwareAddresses: [holder.mac, holder.duidMac].flatMap((mac) => (mac === null ? [] : hexBytes(mac))),
    hostname: lease.hostname ?? undefined,
    fqdn: storedFqdn(lease),
    userClasses: lease.userClasses.flatMap((value) => storedBytes(value) ?? []),
    vendorClasses: [storedBytes(lease.vendorClass)].filter((bytes) => bytes !== undefined),
    architecture: undefined,
    options: new Map<number, Uint8Array>(),
    interfaceName: lease.interface ?? undefined,
    relay: undefined,
  };
}
