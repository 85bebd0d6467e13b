/** The usual causes of "it doesn't answer". */
import {
  type Checkup,
  type Config,
  familyOf,
  type HostInterface,
  isExternal,
  type Subnet,
  type Zone,
} from '@leasehold/contract';
import { createZoneClient, listInterfaces } from '@leasehold/engine/network';
import { addressBytes, networkContains, parseNetwork } from '@leasehold/net';
import { checkContainer } from './container.ts';
import { checkCapabilities, checkPorts } from './sockets.ts';

function checkInterface(name: string, device: HostInterface | undefined, { subnets }: Config): Omit<Checkup, 'check'> {
  if (device === undefined)
    return { result: 'error', message: `There is no interface ${name}. Change dhcp.interfaces.` };
  if (!device.up) return { result: 'error', message: `${name} is down, or has no cable.` };
  const addresses = [...device.addresses, ...device.ipv6Addresses];
  if (addresses.length === 0) return { result: 'error', message: `${name} has no address. Give it a fixed one.` };

  const own = addresses.map((text) => addressBytes(text.split('/')[0] ?? ''));
  const served = subnets.filter((subnet) => {
    const network = parseNetwork(subnet.cidr);
    return subnet.interface === name || own.some((address) => network && networkContains(network, address));
  });
  if (served.length > 0)
    return { result: 'ok', message: `${name} serves ${served.map((subnet) => subnet.name).join(', ')}.` };
  const message = `No subnet holds an address of ${name} (${addresses.join(', ')}), so only relayed clients are answered there. Add one.`;
  return { result: 'warning', message };
}

function checkInterfaces(config: Config): Checkup[] {
  const { interfaces = [], listen = [] } = config.dhcp;
  if (interfaces.length + listen.length === 0) {
    return [{ check: 'interface', result: 'warning', message: 'DHCP is on no interface, so no device is answered.' }];
  }
  const devices = listInterfaces();
  return interfaces.map((name) => ({
    check: 'interface',
    ...checkInterface(
      name,
      devices.find((device) => device.name === name),
      config,
    ),
  }));
}

const MOST_REMINDERS = 20;

/** Reminds the admin which flags the router's advertisements need for DHCPv6, since we cannot check them from here. */
function remindOfFlags({ name, cidr, pools = [], reservations = [] }: Subnet): Checkup {
  const givesAddresses =
    pools.some((pool) => pool.delegatedLength === undefined) || reservations.some(({ address }) => address);
  const flags = givesAddresses
    ? `the M (managed) and O (other) flags, and ${cidr} as on-link; with its A flag, devices make up a second address that has no name`
    : 'the O (other) flag';
  return {
    check: 'router-advertisements',
    result: 'ok',
    message: `Clients of ${name} ask only if their router advertises ${flags}.`,
  };
}

async function checkZone(zone: Zone, { keys }: Config): Promise<Checkup[]> {
  const client = createZoneClient(
    zone,
    keys.find(({ name }) => name === zone.key),
    Date.now,
  );
  const { servers } = await client.test();
  client.close();
  return servers.map(({ result, detail }) => ({
    check: 'zone',
    result: result === 'ok' ? 'ok' : 'error',
    message: `Zone ${zone.name}: ${detail}`,
  }));
}

/** It sends nothing but an update that changes nothing to each external zone's servers. */
export async function examine(config: Config, serverPid: number | undefined): Promise<Checkup[]> {
  const zones = await Promise.all(config.zones.filter(isExternal).map((zone) => checkZone(zone, config)));
  return [
    ...checkContainer(),
    checkCapabilities(config, serverPid),
    ...checkPorts(config, serverPid),
    ...checkInterfaces(config),
    ...config.subnets
      .filter((subnet) => familyOf(subnet) === 6)
      .slice(0, MOST_REMINDERS)
      .map(remindOfFlags),
    ...zones.flat(),
  ];
}
