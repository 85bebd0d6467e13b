/** From what an admin typed to the DISCOVER that such a device would send. */
import type { ExplainRequest } from '@leasehold/contract';
import { ANY_MAC, encodeText, typedBytes, typedFqdn } from '@leasehold/leases';
import { parseHex } from '@leasehold/net';
import { encodeUint16 } from '../../wire/numbers.ts';
import { type Client, readClient } from '../client.ts';
import { encodeFqdn } from '../wire/client-fqdn.ts';
import { clientMessage, MessageType, OptionCode } from '../wire/message.ts';
import { encodeRelayInformation } from '../wire/relay-information.ts';
import { encodeUserClasses } from '../wire/user-class.ts';

export function imaginedClient(request: ExplainRequest): Client {
  const { mac = ANY_MAC, clientId, hostname, architecture, requestedOptions } = request;
  const fqdn = typedFqdn(request.fqdn, request.fqdnUpdates);
  const port = { circuitId: typedBytes(request.circuitId)[0], remoteId: typedBytes(request.remoteId)[0] };
  const values: [number, Uint8Array | undefined][] = [
    [OptionCode.clientId, clientId === undefined ? undefined : parseHex(clientId)],
    [OptionCode.hostName, encodeText(hostname ?? '')],
    [OptionCode.clientFqdn, fqdn && encodeFqdn({ ...fqdn, encoding: 'ascii' })],
    [OptionCode.userClass, encodeUserClasses(typedBytes(request.userClass))],
    [OptionCode.vendorClass, typedBytes(request.vendorClass)[0]],
    [OptionCode.architecture, architecture === undefined ? undefined : encodeUint16(architecture)],
    [OptionCode.parameterList, Uint8Array.from(requestedOptions?.filter((code) => code < 255) ?? [])],
    [OptionCode.relayInformation, encodeRelayInformation(port)],
  ];
  const options = values.flatMap(([code, value]) => (value?.length ? [[code, value] as const] : []));
  return readClient(clientMessage(MessageType.DISCOVER, { chaddr: parseHex(mac) ?? new Uint8Array(), options }));
}
