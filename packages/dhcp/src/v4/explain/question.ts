/** From what an admin typed to the DISCOVER that such a device would send. */
import type { ExplainRequest } from '@leasehold/contract';
import { parseHex, parseIpv4, parseIpv4Network } from '@leasehold/net';
import { encodeText, parseOpaque } from '../../client-text.ts';
import { type Client, readClient } from '../client.ts';
import type { Subnet } from '../policy/subnet.ts';
import type { Topology } from '../policy/topology.ts';
import { encodeFqdn } from '../wire/client-fqdn.ts';
import { clientMessage, MessageType, OptionCode } from '../wire/message.ts';
import { encodeUint16 } from '../wire/numbers.ts';
import { encodeRelayInformation } from '../wire/relay-information.ts';
import { encodeUserClasses } from '../wire/user-class.ts';

/** From the block that RFC 7042 §2.1.2 keeps for documentation, so that no real device has it. */
export const ANY_MAC = '00:00:5e:00:53:00';
const MOST_BYTES = 255;

export interface Mistake {
  readonly field: string;
  readonly message: string;
}

export function findSubnet(topology: Topology, wanted: string | undefined): Subnet | Mistake {
  const { subnets } = topology;
  const field = 'subnet';
  if (subnets.length === 0) return { field, message: 'There is no subnet yet.' };
  if (!wanted) return (subnets.length === 1 && subnets[0]) || { field, message: 'Say which subnet the device is on.' };

  const address = parseIpv4Network(wanted)?.first ?? parseIpv4(wanted);
  const subnet = subnets.find(({ name }) => name === wanted) ?? (address && topology.subnetAt(address));
  return subnet || { field, message: `There is no subnet "${wanted}".` };
}

export function findMistake(request: ExplainRequest): Mistake | undefined {
  for (const field of ['userClass', 'vendorClass', 'circuitId', 'remoteId'] as const) {
    for (const text of [request[field] ?? []].flat()) {
      const bytes = parseOpaque(text);
      if (bytes === undefined) return { field, message: `"${text}" starts with 0x but is not hexadecimal bytes.` };
      if (bytes.length > MOST_BYTES) return { field, message: `At most ${MOST_BYTES} bytes fit.` };
    }
  }
  return undefined;
}

function opaque(text: string | undefined): Uint8Array | undefined {
  return text === undefined ? undefined : parseOpaque(text);
}

function fqdnOption({ fqdn, fqdnUpdates }: ExplainRequest): Uint8Array | undefined {
  if (fqdn === undefined && fqdnUpdates === undefined) return undefined;
  const serverUpdates = (fqdnUpdates ?? 'server') === 'server';
  return encodeFqdn({ name: fqdn ?? '', encoding: 'ascii', serverUpdates, noUpdates: fqdnUpdates === 'none' });
}

export function imaginedClient(request: ExplainRequest): Client {
  const { mac = ANY_MAC, clientId, hostname, architecture, requestedOptions } = request;
  const userClasses = [request.userClass ?? []].flat().flatMap((text) => parseOpaque(text) ?? []);
  const port = { circuitId: opaque(request.circuitId), remoteId: opaque(request.remoteId) };
  const values: [number, Uint8Array | undefined][] = [
    [OptionCode.clientId, clientId === undefined ? undefined : parseHex(clientId)],
    [OptionCode.hostName, encodeText(hostname ?? '')],
    [OptionCode.clientFqdn, fqdnOption(request)],
    [OptionCode.userClass, encodeUserClasses(userClasses)],
    [OptionCode.vendorClass, opaque(request.vendorClass)],
    [OptionCode.architecture, architecture === undefined ? undefined : encodeUint16(architecture)],
    [OptionCode.parameterList, Uint8Array.from(requestedOptions?.filter((code) => code < 255) ?? [])],
    [OptionCode.relayInformation, encodeRelayInformation(port)],
  ];
  const options = values.flatMap(([code, value]) => (value?.length ? [[code, value] as const] : []));
  return readClient(clientMessage(MessageType.DISCOVER, { chaddr: parseHex(mac) ?? new Uint8Array(), options }));
}
