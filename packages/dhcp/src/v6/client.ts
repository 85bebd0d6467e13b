/** What a message says about its sender. An optional part that is malformed reads as absent. */
import { type ClientFqdn, clientIdFor } from '@leasehold/contract';
import { type Client as AnyClient, asBuffer, ETHERNET, hexBytes, macInDuid, type Sender } from '@leasehold/leases';
import { formatIpv6, toHex } from '@leasehold/net';
import { readLabels } from '../wire/labels.ts';
import type { Arrival6 } from './link.ts';
import { type Association, decodeAssociation, isAssociation } from './wire/associations.ts';
import { findOption, type Message, MessageType, OptionCode } from './wire/message.ts';

/** RFC 4704 §4.1. */
export const FqdnFlag = { S: 1, O: 2, N: 4 } as const;
/** A router asks for a few. More in one message would only drain a pool faster. */
const MOST_ASSOCIATIONS = 16;
const MOST_CLASSES = 32;
const ENTERPRISE_BYTES = 4;

export const messageNames = new Map<number, string>(Object.entries(MessageType).map(([name, type]) => [type, name]));

/** Its `clientId` has the IAID of the first association, and its `circuitId` is the relay's interface id. */
export interface Client extends AnyClient, Sender {
  readonly message: Message;
  readonly duid: string | null;
  /** Its `mac` came from a relay or from the link, and not from its DUID. */
  readonly isMacSeen: boolean;
  readonly associations: readonly Association[];
  /** Of its requests for temporary addresses, which are refused. */
  readonly temporaryIaids: readonly Uint8Array[];
  /** The link address of the relay nearest the client that gives one. A switch's is zero (RFC 8415 §13.1, RFC 6221). */
  readonly relay: string | undefined;
}

/** RFC 8415 §21.15 and §21.16: each has two bytes of length before it. Some clients send one bare. */
function classesIn(bytes: Uint8Array | undefined): Uint8Array[] {
  if (!bytes?.length) return [];
  const classes: Uint8Array[] = [];
  let at = 0;
  while (at + 2 <= bytes.length) classes.push(bytes.subarray(at + 2, (at += 2 + asBuffer(bytes).readUInt16BE(at))));
  return at === bytes.length ? classes.filter(({ length }) => length > 0).slice(0, MOST_CLASSES) : [bytes];
}

/** From the relay on the client's link (RFC 6939), or for a direct client, from the link itself. */
function seenMac({ relays }: Message, senderMac: string | undefined): string | undefined {
  const nearest = relays.at(-1);
  if (nearest === undefined) return senderMac;
  const bytes = findOption(nearest.options, OptionCode.linkLayerAddress);
  const isEthernet = bytes?.length === 8 && bytes[0] === 0 && bytes[1] === ETHERNET;
  return isEthernet && bytes.subarray(2).some(Boolean) ? toHex(bytes.subarray(2), ':') : undefined;
}

function fqdnIn(bytes: Uint8Array | undefined): ClientFqdn | undefined {
  const flags = bytes?.[0] ?? 0;
  const name = bytes?.length && bytes.length <= 256 ? readLabels(bytes.subarray(1)) : undefined;
  return name === undefined
    ? undefined
    : { name, serverUpdates: (flags & FqdnFlag.S) !== 0, noUpdates: (flags & FqdnFlag.N) !== 0 };
}

/** From the relay nearest the client that has one. */
function relayOption({ relays }: Message, code: number): Uint8Array | undefined {
  return relays.map(({ options }) => findOption(options, code)).findLast((value) => value !== undefined);
}

/** Undefined when one is cut short. Of several with the same IAID, the first counts. */
function associationsIn({ options }: Message): Association[] | undefined {
  const decoded = options.filter(isAssociation).slice(0, MOST_ASSOCIATIONS).map(decodeAssociation);
  if (!decoded.every((each) => each !== undefined)) return undefined;
  return decoded.filter(
    (each, index) =>
      decoded.findIndex(({ iaid, isForPrefixes }) => iaid === each.iaid && isForPrefixes === each.isForPrefixes) ===
      index,
  );
}

export function hardwareAddressesOf(mac: string | null, duidMac: string | null): Uint8Array[] {
  if (mac === null) return [];
  return duidMac === null || duidMac === mac ? [hexBytes(mac)] : [hexBytes(mac), hexBytes(duidMac)];
}

/** Undefined when an association is cut short. */
export function readClient(message: Message, arrival: Pick<Arrival6, 'link' | 'senderMac'>): Client | undefined {
  const { type, options, relays } = message;
  const associations = associationsIn(message);
  if (associations === undefined) return undefined;

  const duidBytes = findOption(options, OptionCode.clientId);
  const duid = duidBytes && duidBytes.length >= 3 && duidBytes.length <= 130 ? toHex(duidBytes, ':') : null;
  const duidMac = macInDuid(duid);
  const seen = seenMac(message, arrival.senderMac);
  const mac = seen ?? duidMac;
  const linkBytes = relays.findLast(({ linkAddress }) => linkAddress.some(Boolean))?.linkAddress;
  return {
    family: 6,
    message,
    messageName: messageNames.get(type) ?? `TYPE ${type}`,
    logKey: duid ?? '',
    duid,
    clientId: duid && clientIdFor(associations[0]?.iaid ?? 0, duid),
    mac,
    duidMac,
    isMacSeen: seen !== undefined,
    hardwareType: ETHERNET,
    hardwareAddresses: hardwareAddressesOf(mac, duidMac),
    associations,
    temporaryIaids: options
      .filter(([code, bytes]) => code === OptionCode.iaTa && bytes.length >= 4)
      .slice(0, MOST_ASSOCIATIONS)
      .map(([, bytes]) => bytes.subarray(0, 4)),
    hostname: undefined,
    fqdn: fqdnIn(findOption(options, OptionCode.clientFqdn)),
    userClasses: classesIn(findOption(options, OptionCode.userClass)),
    vendorClasses: classesIn(findOption(options, OptionCode.vendorClass)?.subarray(ENTERPRISE_BYTES)),
    architecture: findOption(options, OptionCode.architecture),
    options: { get: (code) => findOption(options, code) ?? relayOption(message, code) },
    interfaceName: arrival.link.interfaceName,
    relay: linkBytes && formatIpv6(linkBytes),
    relayInformation: undefined,
    circuitId: relayOption(message, OptionCode.interfaceId),
    remoteId: relayOption(message, OptionCode.remoteId)?.subarray(ENTERPRISE_BYTES),
  };
}
