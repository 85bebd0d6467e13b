/** What a message says about its sender. Whatever is malformed reads as absent. */
import { type Client as AnyClient, decodeText, type Sender } from '@leasehold/leases';
import { type Ipv4, toHex } from '@leasehold/net';
import { decodeAddress } from '../wire/numbers.ts';
import { decodeFqdn, type FqdnOption } from './wire/client-fqdn.ts';
import { type Message, MessageType, messageType, NO_ADDRESS, OptionCode } from './wire/message.ts';
import { decodeRelayInformation, type RelayInformation } from './wire/relay-information.ts';
import { decodeUserClasses } from './wire/user-class.ts';

const MOST_CLIENT_ID_BYTES = 255;
const MOST_USER_CLASS_BYTES = 1024;
const MOST_USER_CLASSES = 32;
const none: readonly never[] = [];
const noRelayInformation: RelayInformation = {};

export const messageNames = new Map<number | undefined, string>([
  ...Object.entries(MessageType).map(([name, type]) => [type, name] as const),
  [undefined, 'BOOTP'],
]);

export interface Client extends AnyClient, Sender {
  readonly message: Message;
  /** Undefined for BOOTP. */
  readonly type: number | undefined;
  /** Option 81 of this very message. `fqdn` may be the one that the client's lease remembers. */
  readonly sentFqdn: FqdnOption | undefined;
  readonly isRelayed: boolean;
  /** The sub-options of this very message's option 82. */
  readonly relayOptions: RelayInformation;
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

export function readClient(message: Message, interfaceName?: string): Client {
  const { options, chaddr, giaddr } = message;
  const type = messageType(message);
  // InfiniBand sends none (RFC 4390), and some tunnels send zeros.
  const mac = chaddr.some((byte) => byte !== 0) ? toHex(chaddr, ':') : null;
  const clientId = readClientId(options.get(OptionCode.clientId));
  const hostname = options.get(OptionCode.hostName);
  const fqdnBytes = options.get(OptionCode.clientFqdn);
  const fqdn = fqdnBytes && decodeFqdn(fqdnBytes);
  const vendorClass = options.get(OptionCode.vendorClass);
  const isRelayed = giaddr !== NO_ADDRESS;
  const relayInformation = options.get(OptionCode.relayInformation);
  const relayOptions = readRelayInformation(relayInformation, isRelayed);
  return {
    family: 4,
    message,
    type,
    messageName: messageNames.get(type) ?? `TYPE ${type}`,
    logKey: mac ?? clientId ?? '',
    mac,
    clientId,
    duidMac: null,
    hardwareType: message.htype,
    hardwareAddresses: [chaddr],
    hostname: (hostname && decodeText(hostname)) || undefined,
    fqdn,
    sentFqdn: fqdn,
    userClasses: readUserClasses(options.get(OptionCode.userClass)),
    vendorClasses: vendorClass ? [vendorClass] : none,
    architecture: options.get(OptionCode.architecture),
    options,
    interfaceName,
    isRelayed,
    relay: isRelayed ? giaddr : undefined,
    relayInformation,
    relayOptions,
    circuitId: relayOptions.circuitId,
    remoteId: relayOptions.remoteId,
    requested: decodeAddress(options.get(OptionCode.requestedAddress)),
    serverId: decodeAddress(options.get(OptionCode.serverId)),
  };
}

export function asksFor({ options }: Client, code: number): boolean {
  return options.get(OptionCode.parameterList)?.includes(code) ?? false;
}
