/** Where the site listens, and where each node does. */
import { parseEndpoint } from '@leasehold/net';
import type { Config } from './document.ts';
import type { FieldPath, Findings } from './findings.ts';
import type { NodeSettings } from './node.ts';
import { isExternal } from './zone.ts';

function checkLists({ dhcp, dns }: Omit<NodeSettings, 'name'>, path: FieldPath, findings: Findings): void {
  findings.unique([...path, 'dhcp', 'interfaces'], dhcp?.interfaces, undefined, (name) => [name]);
  findings.unique([...path, 'dhcp', 'listen'], dhcp?.listen, undefined, (endpoint) => [endpoint]);
  findings.unique([...path, 'dns', 'listen'], dns?.listen, undefined, (endpoint) => [endpoint]);
  for (const [index, endpoint] of (dhcp?.listen ?? []).entries()) {
    if (endpoint.startsWith('[::]:') || endpoint.startsWith('0.0.0.0:')) {
      findings.error(
        [...path, 'dhcp', 'listen', index],
        'give one address of this machine: replies must come from where relays send',
      );
    }
  }
}

/** A listener on every address also hears what is sent to loopback. */
function isOwnListener(forwarder: string, listen: ReadonlySet<string>): boolean {
  const { address = '', port } = parseEndpoint(forwarder, 53) ?? {};
  if (address.startsWith('127.') && listen.has(`0.0.0.0:${port}`)) return true;
  return listen.has(forwarder) || (address === '::1' && listen.has(`[::]:${port}`));
}

/** Where the site names no interface and its nodes do, only theirs count. */
function checkPinnedSubnets(config: Config, findings: Findings): void {
  const { dhcp, nodes, subnets } = config;
  const places = nodes
    .filter((node) => node.dhcp?.interfaces)
    .map((node) => ({ list: `the interfaces of ${node.name}`, interfaces: new Set(node.dhcp?.interfaces) }));
  if (places.length === 0 || dhcp.interfaces?.length)
    places.unshift({ list: 'dhcp.interfaces', interfaces: new Set(dhcp.interfaces) });
  for (const [index, { interface: name }] of subnets.entries()) {
    const lacking = name && places.find(({ interfaces }) => !interfaces.has(name));
    if (lacking)
      findings.warn(['subnets', index, 'interface'], `${name} is not in ${lacking.list}, so nobody is answered there`);
  }
}

/** Every endpoint at which some node answers DNS. */
export function dnsListenersOf({ dns, nodes = [] }: Pick<Config, 'dns'> & Partial<Pick<Config, 'nodes'>>): string[] {
  return [...new Set([{ dns }, ...nodes].flatMap((place) => place.dns?.listen ?? []))];
}

export function checkListeners(config: Config, findings: Findings): void {
  const { dhcp, dns, nodes, zones } = config;
  checkLists(config, [], findings);
  findings.unique(['dhcp', 'floatingAddresses'], dhcp.floatingAddresses, undefined, (address) => [address]);
  findings.unique(['nodes'], nodes, 'name', (node) => [node.name]);
  for (const [index, node] of nodes.entries()) checkLists(node, ['nodes', index], findings);
  checkPinnedSubnets(config, findings);

  const listen = new Set(dnsListenersOf(config));
  const checkForwarders = (forwarders: readonly string[] = [], ...path: FieldPath): void => {
    for (const [index, forwarder] of forwarders.entries()) {
      if (!isOwnListener(forwarder, listen)) continue;
      findings.error(
        ['dns', ...path, 'forwarders', index],
        `${forwarder} is this server's own listener, so queries would loop`,
      );
    }
  };
  checkForwarders(dns.forwarders);
  findings.unique(['dns', 'forwardZones'], dns.forwardZones, 'name', ({ name }) => [name]);
  for (const [index, zone] of (dns.forwardZones ?? []).entries())
    checkForwarders(zone.forwarders, 'forwardZones', index);
  if (listen.size === 0 && zones.some((zone) => !isExternal(zone))) {
    findings.warn(['dns', 'listen'], 'there are built-in zones, but no address on which to answer for them');
  }
}
