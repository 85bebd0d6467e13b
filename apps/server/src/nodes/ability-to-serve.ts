/** Whether a node could answer any client. A standby has no DHCP socket to try, so it goes by the interfaces. */
import { type Config, configOfNode, type HostInterface, type Listener } from '@leasehold/contract';
import { parseEndpoint } from '@leasehold/net';

export type AbilityToServe =
  | { readonly canServe: true }
  /** `problem` is absent for a node that is configured to answer only DNS. */
  | { readonly canServe: false; readonly problem?: string };

function dhcpListenersOf({ dhcp }: Config): string[] {
  return [...(dhcp.interfaces ?? []), ...(dhcp.listen ?? [])];
}

function addressOf(endpoint: string): string {
  return parseEndpoint(endpoint, 67)?.address ?? '';
}

/** `listeners` are this node's sockets. They include DHCP sockets only while it is the active node. */
export function abilityToServe(
  site: Config,
  name: string,
  present: readonly HostInterface[],
  listeners: readonly Listener[],
): AbilityToServe {
  const own = configOfNode(site, name);
  if (dhcpListenersOf(own).length === 0) {
    return {
      canServe: [site, ...site.nodes.map((node) => configOfNode(site, node.name))].every(
        (each) => dhcpListenersOf(each).length === 0,
      ),
    };
  }

  const { interfaces = [], listen = [], floatingAddresses = [] } = own.dhcp;
  const sockets = listeners.filter(({ service }) => service === 'dhcp');
  if (sockets.length > 0 && sockets.every(({ state }) => state === 'failed')) return { canServe: false };

  const working = present.filter(({ up }) => up);
  const addresses = working
    .flatMap((each) => [...each.addresses, ...each.ipv6Addresses])
    .map((text) => text.split('/')[0]);
  const isUsable = (address: string): boolean =>
    address.startsWith('127.') || floatingAddresses.includes(address) || addresses.includes(address);
  if (working.some((each) => interfaces.includes(each.name)) || listen.map(addressOf).some(isUsable))
    return { canServe: true };
  return {
    canServe: false,
    problem: `It cannot answer DHCP: ${dhcpListenersOf(own).join(', ')} must be there, up and plugged in.`,
  };
}
