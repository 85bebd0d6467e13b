import { networkInterfaces } from 'node:os';
import type { HostInterface } from '@leasehold/contract';
import { formatIpv4, formatIpv6, ipv4Network, toHex } from '@leasehold/net';
import type { TypeObject } from 'koffi';
import { checked, libc, linux, type Pointer } from './libc.ts';
import { readInet6Address, readInetAddress } from './native-socket.ts';
import type { Link } from './types.ts';

/** An interface as the kernel has it now. */
export interface Device {
  readonly name: string;
  /** One that is deleted and made again keeps its name, but not its index. */
  readonly index: number;
  readonly flags: number;
  /** Undefined unless it is Ethernet, as Wi-Fi, bridges and VLANs are. */
  readonly mac: Uint8Array | undefined;
  readonly addresses: Link['addresses'][number][];
  /** Link-local ones too. */
  readonly ipv6Addresses: string[];
}

interface Entry {
  readonly next: Pointer;
  readonly name: string;
  readonly flags: number;
  readonly address: Pointer;
  readonly netmask: Pointer;
}

/** The start of `struct ifaddrs`. */
const entryFields = { next: 'void *', name: 'str', flags: 'uint', address: 'void *', netmask: 'void *' };
let entryType: TypeObject | undefined;

function copyOf(pointer: Pointer, length: number): Buffer {
  return Buffer.from(libc().koffi.decode(pointer, 'uint8_t', length) as Uint8Array);
}

function* entriesOf(list: Pointer): Generator<Entry> {
  const { koffi } = libc();
  entryType ??= koffi.struct(entryFields);
  for (let pointer = list; pointer; ) {
    const entry = koffi.decode(pointer, entryType) as Entry;
    yield entry;
    pointer = entry.next;
  }
}

function deviceOf({ name, flags, address }: Entry): Device {
  // A tunnel has no hardware address, and so no `struct sockaddr_ll`.
  const station = address ? copyOf(address, 20) : undefined;
  const mac = station?.readUInt16LE(8) === linux.ARPHRD_ETHER ? station.subarray(12, 18) : undefined;
  return {
    name,
    index: station?.readInt32LE(4) ?? libc().if_nametoindex(name),
    flags,
    mac,
    addresses: [],
    ipv6Addresses: [],
  };
}

/** By name. Node's own list leaves out those that are down or have no address. */
export function readDevices(): Map<string, Device> {
  const devices = new Map<string, Device>();
  const list: [Pointer] = [null];
  checked('getifaddrs', libc().getifaddrs(list));
  try {
    // Every interface is listed before any address.
    for (const entry of entriesOf(list[0])) {
      const family = entry.address ? libc().koffi.decode.uint16(entry.address) : linux.AF_PACKET;
      if (family === linux.AF_PACKET && !devices.has(entry.name)) devices.set(entry.name, deviceOf(entry));
      if (family === linux.AF_INET6)
        devices.get(entry.name)?.ipv6Addresses.push(formatIpv6(readInet6Address(copyOf(entry.address, 28))));
      if (family !== linux.AF_INET || !entry.netmask) continue;

      const address = readInetAddress(copyOf(entry.address, 8));
      const prefixLength = Math.clz32(~readInetAddress(copyOf(entry.netmask, 8)));
      // An address may carry a label such as eth0:1 in place of the interface's name.
      const [name = ''] = entry.name.split(':');
      devices.get(name)?.addresses.push({ address, network: ipv4Network(address, prefixLength) });
    }
  } finally {
    libc().freeifaddrs(list[0]);
  }
  return devices;
}

export function isLinkLocal(address: string): boolean {
  return /^fe[89ab].:/.test(address);
}

export function formatAddresses(addresses: Link['addresses']): string[] {
  return addresses.map(({ address, network }) => `${formatIpv4(address)}/${network.prefixLength}`);
}

function listWithNode(): HostInterface[] {
  return Object.entries(networkInterfaces()).map(([name, entries = []]) => {
    const loopback = entries.some(({ internal }) => internal);
    const addresses = entries.flatMap(({ family, cidr }) => (family === 'IPv4' && cidr !== null ? [cidr] : []));
    return { name, mac: loopback ? null : (entries[0]?.mac ?? null), up: true, loopback, addresses, ipv6Addresses: [] };
  });
}

/** Every interface, with its IPv4 addresses. One is `up` when it is switched on and has a carrier. */
export function listInterfaces(): HostInterface[] {
  if (process.platform !== 'linux') return listWithNode();
  return Array.from(readDevices().values(), ({ name, mac, flags, addresses, ipv6Addresses }) => ({
    name,
    mac: mac === undefined ? null : toHex(mac, ':'),
    up: (flags & linux.IFF_LOWER_UP) !== 0,
    loopback: (flags & linux.IFF_LOOPBACK) !== 0,
    addresses: formatAddresses(addresses),
    ipv6Addresses: ipv6Addresses.filter((address) => !isLinkLocal(address)),
  }));
}
