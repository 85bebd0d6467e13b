/** From what an admin typed to the Solicit that such a device would send. */
import { clientIdFor, duidOf, type ExplainRequest, iaidOf } from '@leasehold/contract';
import { ANY_MAC, hexBytes, macInDuid, type Scene, typedBytes, typedFqdn } from '@leasehold/leases';
import { encodeUint16 } from '../../wire/numbers.ts';
import { type Client, readClient } from '../client.ts';
import { encodeAssociation } from '../wire/associations.ts';
import { MessageType, type Option, OptionCode } from '../wire/message.ts';

/** What was not typed is taken from the device's lease on that link, if it has one. */
function identityOf(
  request: ExplainRequest,
  { inventory, segment }: Scene,
): { duid: string; iaid: number; mac: string | undefined } {
  const typedDuid = request.duid ?? request.clientId;
  const identity = typedDuid
    ? { mac: null, clientId: clientIdFor(0, typedDuid) }
    : { mac: request.mac ?? null, clientId: null };
  const lease = inventory.holdings.devices
    .sharing(identity)
    .map((slot) => slot.lease)
    .find(({ address }) => address.includes(':') && inventory.policy.topology.segmentAt(address) === segment);
  const clientId = lease?.clientId ?? null;
  const duid = typedDuid ?? duidOf(clientId) ?? `00:03:00:01:${request.mac ?? ANY_MAC}`;
  return {
    duid,
    iaid: request.iaid ?? iaidOf(clientId) ?? 0,
    mac: request.mac ?? lease?.mac ?? macInDuid(duid) ?? undefined,
  };
}

/** It asks for an address and for a prefix. */
export function imaginedClient(request: ExplainRequest, scene: Scene): Client {
  const { architecture, requestedOptions = [] } = request;
  const { duid, iaid, mac } = identityOf(request, scene);
  const options: Option[] = [
    [OptionCode.clientId, hexBytes(duid)],
    [OptionCode.optionRequest, Buffer.concat(requestedOptions.map(encodeUint16))],
    ...[false, true].map((isForPrefixes) => encodeAssociation({ isForPrefixes, iaid, items: [] })),
    ...(architecture === undefined ? [] : [[OptionCode.architecture, encodeUint16(architecture)] as const]),
  ];
  const message = { type: MessageType.SOLICIT, transactionId: 0, options, relays: [] };
  const client = readClient(message, { link: { interfaceName: undefined, addresses: [] }, senderMac: mac });
  if (client === undefined) throw new Error('An imagined Solicit could not be read');
  return {
    ...client,
    fqdn: typedFqdn(request.fqdn ?? request.hostname, request.fqdnUpdates),
    userClasses: typedBytes(request.userClass),
    vendorClasses: typedBytes(request.vendorClass),
    circuitId: typedBytes(request.circuitId)[0],
    remoteId: typedBytes(request.remoteId)[0],
  };
}
