/** What a message says about its sender. An optional part that is malformed reads as absent. */
import { type ClientFqdn, clientIdFor } from '@leasehold/contract';
import { toHex } from '@leasehold/net';
import type { Traits } from '../classes.ts';
import { asBuffer } from '../client-text.ts';
import { readLabels } from '../v4/wire/client-fqdn.ts';
import { type Association, decodeAssociation, isAssociation } from './wire/associations.ts';
import { findOption, type Message, OptionCode } from './wire/message.ts';

/** RFC 4704 §4.1. */
export const FqdnFlag = { S: 1, O: 2, N: 4 } as const;
/** A router asks for a few. More in one message would only drain a pool faster. */
const MOST_ASSOCIATIONS = 16;
const MOST_CLASSES = 32;
const ENTERPRISE_BYTES = 4;

export interface Client {
  readonly message: Message;
  readonly duid: string | null;
  readonly hardwareAddress: Uint8Array | undefined;
  readonly mac: string | null;
  /** With the first IAID, in the form that a lease has. */
  readonly clientId: string | null;
  readonly associations: readonly Association[];
  /** Of its requests for temporary addresses, which are refused. */
  readonly temporaryIaids: readonly Uint8Array[];
  readonly fqdn: ClientFqdn | undefined;
  readonly userClasses: readonly Uint8Array[];
  readonly vendorClasses: readonly Uint8Array[];
  readonly interfaceId: Uint8Array | undefined;
  readonly remoteId: Uint8Array | undefined;
}

/** RFC 8415 §21.15 and §21.16: each has two bytes of length before it. Some clients send one bare. */
function classesIn(bytes: Uint8Array | undefined): Uint8Array[] {
  if (!bytes?.length) return [];
  const classes: Uint8Array[] = [];
  let at = 0;
  while (at + 2 <= bytes.length) classes.push(bytes.subarray(at + 2, (at += 2 + asBuffer(bytes).readUInt16BE(at))));
  return at === bytes.length ? classes.filter(({ length }) => length > 0).slice(0, MOST_CLASSES) : [bytes];
}

/** From the relay on the client's link (RFC 6939), or else from a DUID that is made of one (RFC 8415 §11.2, §11.4). */
function hardwareAddressOf({ relays }: Message, duid: Uint8Array | undefined): Uint8Array | undefined {
  const relayed = findOption(relays.at(-1)?.options ?? [], OptionCode.linkLayerAddress);
  if (relayed?.length === 8 && relayed[0] === 0 && relayed[1] === 1) return relayed.subarray(2);
  const kind = duid?.length === 14 ? 0x00_01_00_01 : duid?.length === 10 ? 0x00_03_00_01 : undefined;
  return duid && kind && asBuffer(duid).readUInt32BE() === kind ? duid.subarray(-6) : undefined;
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

/** Undefined when an association is cut short. */
export function readClient(message: Message): Client | undefined {
  const { options } = message;
  const decoded = options.filter(isAssociation).slice(0, MOST_ASSOCIATIONS).map(decodeAssociation);
  if (!decoded.every((each) => each !== undefined)) return undefined;
  const associations = decoded.filter(
    (each, index) =>
      decoded.findIndex(({ iaid, isForPrefixes }) => iaid === each.iaid && isForPrefixes === each.isForPrefixes) ===
      index,
  );

  const duidBytes = findOption(options, OptionCode.clientId);
  const duid = duidBytes && duidBytes.length >= 3 && duidBytes.length <= 130 ? toHex(duidBytes, ':') : null;
  const hardwareAddress = hardwareAddressOf(message, duidBytes);
  return {
    message,
    duid,
    hardwareAddress,
    mac: hardwareAddress?.some((byte) => byte !== 0) ? toHex(hardwareAddress, ':') : null,
    clientId: duid && clientIdFor(associations[0]?.iaid ?? 0, duid),
    associations,
    temporaryIaids: options
      .filter(([code, bytes]) => code === OptionCode.iaTa && bytes.length >= 4)
      .slice(0, MOST_ASSOCIATIONS)
      .map(([, bytes]) => bytes.subarray(0, 4)),
    fqdn: fqdnIn(findOption(options, OptionCode.clientFqdn)),
    userClasses: classesIn(findOption(options, OptionCode.userClass)),
    vendorClasses: classesIn(findOption(options, OptionCode.vendorClass)?.subarray(ENTERPRISE_BYTES)),
    interfaceId: relayOption(message, OptionCode.interfaceId),
    remoteId: relayOption(message, OptionCode.remoteId)?.subarray(ENTERPRISE_BYTES),
  };
}

export const traits: Traits<Client> = {
  userClasses: ({ userClasses }) => userClasses,
  vendorClasses: ({ vendorClasses }) => vendorClasses,
  hardwareAddress: ({ hardwareAddress }) => hardwareAddress,
  names: ({ fqdn }) => [fqdn?.name],
  architecture: ({ message }) => findOption(message.options, OptionCode.architecture),
  circuitId: ({ interfaceId }) => interfaceId,
  remoteId: ({ remoteId }) => remoteId,
  option: ({ message }, code, family) =>
    family === 6 ? (findOption(message.options, code) ?? relayOption(message, code)) : undefined,
};
