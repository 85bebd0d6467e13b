import { createRequire } from 'node:module';
import { getSystemErrorName } from 'node:util';
import type * as Koffi from 'koffi';

/** Linux's numbers, which are the same on x64 and arm64. */
export const linux = {
  AF_INET: 2,
  AF_INET6: 10,
  AF_NETLINK: 16,
  AF_PACKET: 17,
  SOCK_DGRAM: 2,
  SOCK_RAW: 3,
  SOCK_NONBLOCK: 0x800,
  SOCK_CLOEXEC: 0x8_00_00,
  SOL_SOCKET: 1,
  SO_REUSEADDR: 2,
  SO_BROADCAST: 6,
  SO_SNDBUF: 7,
  SO_RCVBUF: 8,
  SO_BINDTODEVICE: 25,
  SO_ATTACH_FILTER: 26,
  SO_SNDBUFFORCE: 32,
  SO_RCVBUFFORCE: 33,
  IPPROTO_IP: 0,
  IP_PKTINFO: 8,
  IPPROTO_IPV6: 41,
  IPV6_CHECKSUM: 7,
  IPV6_ADD_MEMBERSHIP: 20,
  IPV6_V6ONLY: 26,
  IPV6_RECVPKTINFO: 49,
  IPPROTO_ICMP: 1,
  IPPROTO_UDP: 17,
  NETLINK_ROUTE: 0,
  SOL_PACKET: 263,
  PACKET_IGNORE_OUTGOING: 23,
  ETH_P_ALL: 0x00_03,
  ETH_P_IPV6: 0x86_dd,
  ETH_P_IP: 0x08_00,
  ETH_P_ARP: 0x08_06,
  ARPHRD_ETHER: 1,
  IFF_UP: 0x1,
  IFF_LOOPBACK: 0x8,
  IFF_NOARP: 0x80,
  IFF_LOWER_UP: 0x1_00_00,
} as const;

export type Pointer = bigint | null;

export interface Libc {
  readonly koffi: typeof Koffi;
  readonly socket: (family: number, type: number, protocol: number) => number;
  readonly setsockopt: (fd: number, level: number, name: number, value: Uint8Array, length: number) => number;
  readonly bind: (fd: number, address: Uint8Array, length: number) => number;
  readonly sendto: (
    fd: number,
    data: Uint8Array,
    size: number,
    flags: number,
    to: Uint8Array,
    toSize: number,
  ) => number;
  readonly recvfrom: (
    fd: number,
    data: Uint8Array,
    size: number,
    flags: number,
    from: Uint8Array,
    fromSize: Uint32Array,
  ) => number;
  readonly recvmmsg: (fd: number, headers: Uint8Array, count: number, flags: number, timeout: null) => number;
  readonly sendmmsg: (fd: number, headers: Uint8Array, count: number, flags: number) => number;
  readonly ioctl: (fd: number, request: number, argument: Uint8Array) => number;
  readonly close: (fd: number) => number;
  readonly getifaddrs: (list: [Pointer]) => number;
  readonly freeifaddrs: (list: Pointer) => void;
  readonly if_nametoindex: (name: string) => number;
}

function systemError(code: string, message: string): Error {
  return Object.assign(new Error(message), { code });
}

function load(): Libc {
  if (process.platform !== 'linux') throw systemError('ENOSYS', 'This needs Linux.');
  const koffi = createRequire(import.meta.url)('koffi') as typeof Koffi;
  // The process's own symbols, so that the name of the C library does not matter.
  const self = koffi.load(null);
  return {
    koffi,
    socket: self.func('int socket(int, int, int)'),
    setsockopt: self.func('int setsockopt(int, int, int, const void *, uint32_t)'),
    bind: self.func('int bind(int, const void *, uint32_t)'),
    sendto: self.func('intptr_t sendto(int, const void *, size_t, int, const void *, uint32_t)'),
    recvfrom: self.func('intptr_t recvfrom(int, void *, size_t, int, void *, void *)'),
    recvmmsg: self.func('int recvmmsg(int, void *, uint, int, void *)'),
    sendmmsg: self.func('int sendmmsg(int, void *, uint, int)'),
    ioctl: self.func('int ioctl(int, unsigned long, void *)'),
    close: self.func('int close(int)'),
    getifaddrs: self.func('int getifaddrs(_Out_ void **)'),
    freeifaddrs: self.func('void freeifaddrs(void *)'),
    if_nametoindex: self.func('uint if_nametoindex(const char *)'),
  };
}

let loaded: Libc | undefined;

/** Loaded at first use, so that a server with only plain sockets needs no native code. */
export function libc(): Libc {
  loaded ??= load();
  return loaded;
}

/** The name of what the last call left in `errno`. */
export function lastError(): string {
  return getSystemErrorName(-libc().koffi.errno());
}

/** Passes on a call's result, or throws its failure with a `code`, as Node's own calls do. */
export function checked(call: string, result: number): number {
  if (result >= 0) return result;
  const code = lastError();
  throw systemError(code, `${call} ${code}`);
}
