/** The facts of a DHCPv4 message. */
import {
  type Address,
  type Facts as AnyFacts,
  type Circumstances,
  findHeld,
  gatherFacts,
  ownLease,
  type Scene,
  storedRelayWords,
  withStoredName,
} from '@leasehold/leases';
import type { Ipv4 } from '@leasehold/net';
import type { Client } from '../client.ts';
import { MessageType } from '../wire/message.ts';

type LinkAddresses = readonly { readonly address: Ipv4 }[];

export interface Facts extends AnyFacts<Client> {
  /** The address that the client says it is using. */
  readonly addressInUse: Ipv4 | undefined;
  /** Ours, where the message came in. */
  readonly linkAddresses: LinkAddresses;
}

function isAmong(addresses: LinkAddresses, address: Address): boolean {
  return addresses.some((own) => own.address === address);
}

/** A client that goes on with its lease leaves out some of what it said at first, and must be treated as it was then. */
function withWhatItsLeaseRemembers(around: Circumstances, client: Client, inUse: Ipv4 | undefined): Client {
  const isRebooting = around.isRequest && client.serverId === undefined;
  const address = inUse ?? (isRebooting ? client.requested : undefined);
  const lease = address === undefined ? undefined : ownLease(around, client, address);
  if (lease === undefined) return client;

  const named = around.isRequest ? withStoredName(client, lease) : client;
  // A unicast message passes no relay, and so lacks the option 82 that the client's classes may depend on.
  const isUnicast = inUse !== undefined && !client.isRelayed && client.relayInformation === undefined;
  const hadRelay = (lease.relayInformation ?? lease.circuitId ?? lease.remoteId) !== null;
  return isUnicast && hadRelay ? { ...named, ...storedRelayWords(lease) } : named;
}

export function factsOf(
  sender: Client,
  scene: Scene,
  addressInUse: Ipv4 | undefined,
  linkAddresses: LinkAddresses,
): Facts {
  const { inventory, segment, time, ownAddresses } = scene;
  const around: Circumstances = {
    inventory,
    segment,
    time,
    isForPrefix: false,
    isRequest: sender.type === MessageType.REQUEST,
    avoid: (address) => address === sender.relay || isAmong(linkAddresses, address) || ownAddresses.areIn(address),
  };
  const client = withWhatItsLeaseRemembers(around, sender, addressInUse);
  return Object.assign(gatherFacts(around, client, findHeld(around, client)), { addressInUse, linkAddresses });
}

/** True too when the message names no server. RFC 5107 §4: a relay may have lent us its own address. */
export function isForUs({ client, linkAddresses }: Facts): boolean {
  const { serverId, relayOptions } = client;
  return serverId === undefined || serverId === relayOptions.serverIdOverride || isAmong(linkAddresses, serverId);
}
