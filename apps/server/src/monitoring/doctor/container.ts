import { existsSync } from 'node:fs';
import type { Checkup } from '@leasehold/contract';
import { libc, linux, listInterfaces, NativeSocket } from '@leasehold/engine/network';

const SIOCETHTOOL = 0x89_46;
const ETHTOOL_GDRVINFO = 3;

/** The interface's driver, such as veth or macvlan, as `ethtool -i` gives it. */
function driverOf(name: string): string {
  const information = Buffer.alloc(256);
  const request = Buffer.alloc(40);
  information.writeUInt32LE(ETHTOOL_GDRVINFO);
  request.write(name);
  request.writeBigUInt64LE(libc().koffi.address(information), 16);
  const socket = new NativeSocket(linux.AF_INET, linux.SOCK_DGRAM, 0);
  libc().ioctl(socket.fd, SIOCETHTOOL, request);
  socket.close();
  return information.toString('latin1', 4, information.indexOf(0, 4));
}

function isInContainer(): boolean {
  return process.env.container !== undefined || ['/.dockerenv', '/run/.containerenv'].some((path) => existsSync(path));
}

/**
 * Warns of a container that has only veth interfaces. With the host's network or macvlan, it would have another kind.
 */
export function checkContainer(): Checkup[] {
  if (!isInContainer()) return [];
  const drivers = listInterfaces().flatMap(({ name, up, loopback }) => (up && !loopback ? [driverOf(name)] : []));
  if (drivers.some((driver) => driver !== 'veth')) {
    return [
      { check: 'container', result: 'ok', message: "The container is on the host's network, or on one of its own." },
    ];
  }
  const message =
    "The container seems to be on a bridge of its own, which the clients' broadcasts do not reach, even with port 67 " +
    'published. Give it host networking, or a macvlan network.';
  return [{ check: 'container', result: 'warning', message }];
}
