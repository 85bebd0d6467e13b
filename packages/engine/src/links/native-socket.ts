import { formatIpv4, formatIpv6, type Ipv4, ipv4 } from '@leasehold/net';
import { checked, lastError, libc, linux } from './libc.ts';

export const BUFFER_BYTES = 4 * 1024 * 1024;
export const EVERY_STATION: Uint8Array = new Uint8Array(6).fill(0xff);
/** A flood must not keep `drain` from returning. */
const MOST_DRAINED = 10_000;

/** `struct sockaddr_in`. */
export function inetAddress(address: Ipv4, port: number, bytes: Buffer = Buffer.alloc(16)): Buffer {
  bytes.writeUInt16LE(linux.AF_INET, 0);
  bytes.writeUInt16BE(port, 2);
  bytes.writeUInt32BE(address, 4);
  return bytes;
}

export function readInetAddress(bytes: Buffer, at = 0): Ipv4 {
  return ipv4(bytes.readUInt32BE(at + 4));
}

/** `struct sockaddr_in6`. A link-local address means something only with its interface. */
export function inet6Address(address: Uint8Array, port: number, interfaceIndex = 0, bytes = Buffer.alloc(28)): Buffer {
  bytes.writeUInt16LE(linux.AF_INET6, 0);
  bytes.writeUInt16BE(port, 2);
  bytes.set(address, 8);
  bytes.writeUInt32LE(interfaceIndex, 24);
  return bytes;
}

export function readInet6Address(bytes: Buffer, at = 0): Buffer {
  return bytes.subarray(at + 8, at + 24);
}

/** The address in a `struct sockaddr_in` or a `struct sockaddr_in6`, as text. */
export function formatSocketAddress(bytes: Buffer, at = 0): string {
  const isIpv4 = bytes.readUInt16LE(at) === linux.AF_INET;
  return isIpv4 ? formatIpv4(readInetAddress(bytes, at)) : formatIpv6(readInet6Address(bytes, at));
}

/** The port in a socket address of either family. */
export function readPort(bytes: Buffer, at: number): number {
  return bytes.readUInt16BE(at + 2);
}

/** `struct sockaddr_ll`, for Ethernet. */
export function stationAddress(interfaceIndex: number, etherType: number, station = EVERY_STATION): Buffer {
  const bytes = Buffer.alloc(20);
  bytes.writeUInt16LE(linux.AF_PACKET, 0);
  bytes.writeUInt16BE(etherType, 2);
  bytes.writeInt32LE(interfaceIndex, 4);
  bytes.writeUInt8(station.length, 11);
  bytes.set(station, 12);
  return bytes;
}

const received = Buffer.alloc(65_536);
const sender = Buffer.alloc(32);
const senderSize = new Uint32Array(1);

/** A socket of a kind that `node:dgram` cannot make. It never blocks, and nothing tells when it has data. */
export class NativeSocket {
  readonly fd: number;

  /** `prepare` sets options and binds. If it throws, the socket is closed. */
  constructor(family: number, type: number, protocol: number, prepare?: (socket: NativeSocket) => void) {
    this.fd = checked('socket', libc().socket(family, type | linux.SOCK_NONBLOCK | linux.SOCK_CLOEXEC, protocol));
    try {
      this.#enlarge(linux.SO_RCVBUFFORCE, linux.SO_RCVBUF);
      this.#enlarge(linux.SO_SNDBUFFORCE, linux.SO_SNDBUF);
      prepare?.(this);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Going past net.core.rmem_max or wmem_max takes CAP_NET_ADMIN. Without it we get what they allow. */
  #enlarge(forced: number, capped: number): void {
    try {
      this.set(forced, BUFFER_BYTES);
    } catch {
      this.set(capped, BUFFER_BYTES);
    }
  }

  set(option: number, value: number | Uint8Array, level: number = linux.SOL_SOCKET): void {
    const bytes = typeof value === 'number' ? new Uint8Array(Int32Array.of(value).buffer) : value;
    checked('setsockopt', libc().setsockopt(this.fd, level, option, bytes, bytes.length));
  }

  bind(address: Uint8Array): void {
    checked('bind', libc().bind(this.fd, address, address.length));
  }

  /** Gives the name of the error, if there was one. */
  send(data: Uint8Array, to: Uint8Array): string | undefined {
    return libc().sendto(this.fd, data, data.length, 0, to, to.length) < 0 ? lastError() : undefined;
  }

  /** The next packet, if one has arrived. Its memory is reused by the next read of any socket. */
  receive(): Buffer | undefined {
    senderSize[0] = sender.length;
    const size = libc().recvfrom(this.fd, received, received.length, 0, sender, senderSize);
    return size < 0 ? undefined : received.subarray(0, size);
  }

  /** Hands over what has arrived. Both buffers are reused once `take` returns. */
  drain(take: (data: Buffer, from: Buffer) => void): void {
    for (let count = 0; count < MOST_DRAINED; count++) {
      const data = this.receive();
      if (data === undefined) return;
      take(data, sender);
    }
  }

  close(): void {
    libc().close(this.fd);
  }
}
