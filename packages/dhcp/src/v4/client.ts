/** What a message says about its sender. Whatever is malformed reads as absent. */
import { type Ipv4, toHex } from '@leasehold/net';
import type { Traits } from '../classes.ts';
import { decodeText } from '../client-text.ts';
import { decodeFqdn, type FqdnOption } from './wire/client-fqdn.ts';
import { type Message, messageType, NO_ADDRESS, OptionCode } from './wire/message.ts';
import { decodeAddress } from './wire/numbers.ts';
import { decodeRelayInformation, type RelayInformation } from './wire/relay-information.ts';
import { decodeUserClasses } from './wire/user-class.ts';

const MOST_CLIENT_ID_BYTES = 255;
const MOST_USER_CLASS_BYTES = 1024;
const MOST_USER_CLASSES = 32;
const none: readonly never[] = [];
const noRelayInformation: RelayInformation = {};

export interface Identity {
  readonly mac: string | null;
  readonly clientId: string | null;
}

export interface Client extends Identity {
  readonly message: Message;
  /** Undefined for BOOTP. */
  readonly type: number | undefined;
  /** Option 12. */
  readonly hostname: string | undefined;
  readonly fqdn: FqdnOption | undefined;
  readonly userClasses: readonly Uint8Array[];
  readonly isRelayed: boolean;
  readonly relayInformation: RelayInformation;
  /** Option 50. */
  readonly requested: Ipv4 | undefined;
  readonly serverId: Ipv4 | undefined;
}

function readClientId(bytes: Uint8Array | undefined): string | null {
  return bytes?.length && bytes.length <= MOST_CLIENT_ID_BYTES ? toHex(bytes, ':') : null;
}

function readUserClasses(bytes: Uint8Array | undefined): readonly Uint8Array[] {
  if (bytes === undefined || bytes.length > MOST_USER_CLASS_BYTES) return none;
  return decodeUserClasses(bytes).slice(0, MOST_USER_CLASSES);
}

/** A switch may add option 82 and leave giaddr zero (RFC 3046 §2.1). It can name a port, but not steer the server. */
function readRelayInformation(bytes: Uint8Array | undefined, isRelayed: boolean): RelayInformation {
  if (bytes === undefined) return noRelayInformation;
  const information = decodeRelayInformation(bytes);
  return isRelayed ? information : { circuitId: information.circuitId, remoteId: information.remoteId };
}

export function readClient(message: Message): Client {
  const { options, chaddr } = message;
  const hostname = options.get(OptionCode.hostName);
  const fqdn = options.get(OptionCode.clientFqdn);
  const isRelayed = message.giaddr !== NO_ADDRESS;
  return {
    message,
    type: messageType(message),
    // InfiniBand sends none (RFC 4390), and some tunnels send zeros.
    mac: chaddr.some((byte) => byte !== 0) ? toHex(chaddr, ':') : null,
    clientId: readClientId(options.get(OptionCode.clientId)),
    hostname: (hostname && decodeText(hostname)) || undefined,
    fqdn: fqdn && decodeFqdn(fqdn),
    userClasses: readUserClasses(options.get(OptionCode.userClass)),
    isRelayed,
    relayInformation: readRelayInformation(options.get(OptionCode.relayInformation), isRelayed),
    requested: decodeAddress(options.get(OptionCode.requestedAddress)),
    serverId: decodeAddress(options.get(OptionCode.serverId)),
  };
}

/** What the client calls itself, for display. */
export function ownName({ hostname, fqdn }: Client): string | null {
  return hostname ?? (fqdn?.name || null);
}

export function asksFor({ message }: Client, code: number): boolean {
  return message.options.get(OptionCode.parameterList)?.includes(code) ?? false;
}

export const traits: Traits<Client> = {
  userClasses: ({ userClasses }) => userClasses,
  vendorClasses: ({ message }) => [message.options.get(OptionCode.vendorClass)].filter((bytes) => bytes !== undefined),
  hardwareAddress: ({ message }) => message.chaddr,
  names: ({ fqdn, hostname }) => [fqdn?.name, hostname],
  architecture: ({ message }) => message.options.get(OptionCode.architecture),
  circuitId: ({ relayInformation }) => relayInformation.circuitId,
  remoteId: ({ relayInformation }) => relayInformation.remoteId,
  option: ({ message }, code, family) => (family === 4 ? message.options.get(code) : undefined),
};
