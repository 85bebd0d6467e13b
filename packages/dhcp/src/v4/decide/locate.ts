/** Which link a client is on. */

import type { Policy, Segment } from '@leasehold/leases';
import type { Ipv4 } from '@leasehold/net';
import { decodeAddress } from '../../wire/numbers.ts';
import type { Client } from '../client.ts';
import type { Arrival } from '../link.ts';
import { MessageType, NO_ADDRESS, OptionCode } from '../wire/message.ts';
import { type Drop, drop } from './verdict.ts';

/** RFC 1542 §4.1.1. */
const MOST_HOPS = 16;

export interface Location {
  /** `routed`: a client behind a relay that speaks to us directly, from the address that it holds. */
  readonly kind: 'attached' | 'relayed' | 'routed';
  readonly segment: Segment;
}

/** The address that the client says it is using. Some leave ciaddr zero in an INFORM, and some fill it too early. */
export function addressInUse({ type, message, requested, isRelayed }: Client, arrival: Arrival): Ipv4 | undefined {
  const { ciaddr } = message;
  if (ciaddr === NO_ADDRESS) {
    return type === MessageType.INFORM && !isRelayed ? arrival.fromAddress || undefined : undefined;
  }
  const wantsAnother = type === MessageType.REQUEST && (requested ?? ciaddr) !== ciaddr;
  return type === MessageType.DISCOVER || wantsAnother ? undefined : ciaddr;
}

function locateRelayed(policy: Policy, { message, relayOptions }: Client): Location | Drop {
  if (message.hops > MOST_HOPS) return drop('too-many-hops');
  if (!policy.trustsRelay(message.giaddr)) return drop('untrusted-relay');

  // RFC 3527 §3: the relay's word outranks the client's (RFC 3011), and both outrank giaddr.
  const selected = relayOptions.linkSelection ?? decodeAddress(message.options.get(OptionCode.subnetSelection));
  const segment = policy.topology.segmentAt(selected ?? message.giaddr);
  return segment ? { kind: 'relayed', segment } : drop('no-subnet', selected ?? message.giaddr);
}

export function locate(policy: Policy, client: Client, arrival: Arrival): Location | Drop {
  const { link } = arrival;
  if (link.addresses.length === 0) return drop('no-server-address');
  if (client.isRelayed) return locateRelayed(policy, client);

  // RFC 2131 §4.3.2: a renewal passes no relay, so ciaddr is all there is to go by. A client that rebinds by
  // broadcast is on this link, whatever its address says.
  const attached = policy.topology.attachedTo(link, 4);
  const inUse = link.isBroadcast && client.type === MessageType.REQUEST ? undefined : addressInUse(client, arrival);
  const home = inUse === undefined ? undefined : policy.topology.segmentAt(inUse);
  if (home && !attached?.subnets.includes(home.subnets[0])) return { kind: 'routed', segment: home };

  if (attached) return { kind: 'attached', segment: attached };
  return drop(link.interfaceName === undefined ? 'not-relayed' : 'no-subnet');
}
