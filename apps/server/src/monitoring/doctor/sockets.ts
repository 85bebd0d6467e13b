/** Whether the server may open the sockets that it is told to, and whether anybody else has them. */

import type { Checkup, Config } from '@leasehold/contract';
import { familyOf } from '@leasehold/contract';
import { type Endpoint, formatEndpoint, parseEndpoint } from '@leasehold/net';
import { type Capability, firstUnprivilegedPort, hasCapability, ownerOf, socketsOn } from './processes.ts';

const EVERY_ADDRESS = ['0.0.0.0', '::'];

interface Wanted extends Endpoint {
  readonly service: 'DHCP' | 'DNS';
}

/**
 * The sockets to check. For a service that is not set up yet, its usual port is checked, since the admin is about to
 * need it.
 */
function wantedSockets({ dhcp, dns, subnets }: Config): Wanted[] {
  const of = (service: Wanted['service'], port: number, endpoints: readonly string[]): Wanted[] =>
    (endpoints.length > 0 ? endpoints : ['0.0.0.0']).flatMap((text) => {
      const endpoint = parseEndpoint(text, port);
      return endpoint ? [{ ...endpoint, service }] : [];
    });
  const dhcpEndpoints = [...(dhcp.interfaces?.length ? ['0.0.0.0'] : []), ...(dhcp.listen ?? [])];
  const ipv6 = dhcp.interfaces?.length && subnets.some((subnet) => familyOf(subnet) === 6) ? ['::'] : [];
  return [
    ...of('DHCP', 67, dhcpEndpoints),
    ...(ipv6.length > 0 ? of('DHCP', 547, ipv6) : []),
    ...of('DNS', 53, dns.listen ?? []),
  ];
}

function isConfigured({ dhcp, dns }: Config, service: Wanted['service']): boolean {
  return (service === 'DNS' ? [dns.listen] : [dhcp.interfaces, dhcp.listen]).some((list) => list?.length);
}

export function checkCapabilities(config: Config, serverPid: number | undefined): Checkup {
  const isNew = !isConfigured(config, 'DHCP');
  const inUse = wantedSockets(config).filter(({ service }) => isNew || isConfigured(config, service));
  const needed: Capability[] = [];
  if (inUse.some(({ port }) => port < firstUnprivilegedPort())) needed.push('CAP_NET_BIND_SERVICE');
  if (isNew || config.dhcp.interfaces?.length) needed.push('CAP_NET_RAW');

  const who = serverPid === undefined ? 'This user' : 'The server';
  const lacking = needed.filter((name) => !hasCapability(serverPid ?? 'self', name));
  if (lacking.length === 0)
    return { check: 'capabilities', result: 'ok', message: `${who} has the privileges that it needs.` };
  const remedy = 'Use cap_add in Compose, AmbientCapabilities in systemd, or run as root.';
  return {
    check: 'capabilities',
    result: isNew ? 'warning' : 'error',
    message: `${who} lacks ${lacking.join(' and ')}. ${remedy}`,
  };
}

export function checkPorts(config: Config, serverPid: number | undefined): Checkup[] {
  return wantedSockets(config).map((wanted): Checkup => {
    const { service, address, port } = wanted;
    const overlapping = socketsOn(port, service === 'DHCP' ? ['udp'] : ['udp', 'udp6', 'tcp', 'tcp6']).filter(
      (socket) => socket.address === address || [socket.address, address].some((each) => EVERY_ADDRESS.includes(each)),
    );
    // /proc hides the sockets of a process that has capabilities. So while the server runs, a socket with no known
    // owner is taken to be the server's.
    const owners = overlapping.map((socket) => ({ socket, owner: ownerOf(socket) }));
    const rival = owners.find(({ owner }) => (owner ? owner.pid !== serverPid : serverPid === undefined));
    const name = EVERY_ADDRESS.includes(address) ? `Port ${port}` : formatEndpoint(wanted);
    if (rival === undefined)
      return {
        check: 'port',
        result: 'ok',
        message: `${name} is ${owners.length > 0 ? 'ours' : 'free'}, for ${service}.`,
      };

    const who = rival.owner
      ? `${rival.owner.name} (process ${rival.owner.pid})`
      : 'a program that this user may not see';
    const remedy =
      service === 'DNS' ? 'Stop it, or have Leasehold listen on an address that it does not use.' : 'Stop it.';
    const message = `Port ${port} is taken by ${who}, on ${rival.socket.address}. ${remedy}`;
    return { check: 'port', result: isConfigured(config, service) ? 'error' : 'warning', message };
  });
}
