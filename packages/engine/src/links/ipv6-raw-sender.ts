import { type BatchEvents, BatchSocket } from './batch-socket.ts';
import { linux } from './libc.ts';
import { NativeSocket, readPort } from './native-socket.ts';
import { ipv6PacketInfo } from './packet-info.ts';
import { bpf, socketFilter } from './socket-filter.ts';

const udp = { fromPortAt: 0, toPortAt: 2, lengthAt: 4, checksumAt: 6, headerBytes: 8 } as const;
const dropEverything = socketFilter([[bpf.keepBytes, 0, 0, 0]]);

/**
 * Sends UDP over IPv6 from one of our ports, by any interface. Unlike an IPv4 one, an IPv6 socket that is tied to an
 * interface cannot send by another. An untied UDP socket would take the port on every interface, and a raw one does not.
 */
export class Ipv6RawSender {
  readonly #fromPort: number;
  readonly #socket: BatchSocket;

  /** Throws without CAP_NET_RAW. */
  constructor(fromPort: number, onSendFailure: BatchEvents['onSendFailure']) {
    const socket = new NativeSocket(linux.AF_INET6, linux.SOCK_RAW, linux.IPPROTO_UDP, (opened) => {
      opened.set(linux.SO_ATTACH_FILTER, dropEverything());
      opened.set(linux.IPV6_CHECKSUM, udp.checksumAt, linux.IPPROTO_IPV6);
    });
    this.#fromPort = fromPort;
    this.#socket = new BatchSocket(socket, { onPacket() {}, onSendFailure }, { controlBytes: ipv6PacketInfo.bytes });
  }

  /** `peer` is as for a UDP socket. The kernel adds the IP header and the checksum, and fragments if it must. */
  send(payload: Uint8Array, peer: Buffer): void {
    const datagram = Buffer.concat([new Uint8Array(udp.headerBytes), payload]);
    datagram.writeUInt16BE(this.#fromPort, udp.fromPortAt);
    datagram.writeUInt16BE(readPort(peer, 0), udp.toPortAt);
    datagram.writeUInt16BE(datagram.length, udp.lengthAt);
    // A raw socket refuses an address that has a port.
    this.#socket.send(datagram, Buffer.from(peer).fill(0, 2, 4));
  }

  close(): void {
    this.#socket.close();
  }
}
