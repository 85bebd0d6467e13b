import { addressBytes, networkContains, parseNetwork } from '@leasehold/net';
import { parseForwarder } from './forwarding.ts';

/** Private, shared, link-local and loopback addresses. A server at one of them may know a site's private names. */
const innerNetworks = [
  '0.0.0.0/8',
  '10.0.0.0/8',
  '100.64.0.0/10',
  '127.0.0.0/8',
  '169.254.0.0/16',
  '172.16.0.0/12',
  '192.168.0.0/16',
  '::/127',
  'fc00::/7',
  'fe80::/10',
].flatMap((text) => parseNetwork(text) ?? []);

function isPublic(forwarder: string): boolean {
  const address = parseForwarder(forwarder)?.address;
  return address !== undefined && !innerNetworks.some((network) => networkContains(network, addressBytes(address)));
}

/** True if there are forwarders, and every one is on the Internet. */
export function areForwardersPublic(forwarders: readonly string[] = []): boolean {
  return forwarders.length > 0 && forwarders.every((forwarder) => isPublic(forwarder));
}
