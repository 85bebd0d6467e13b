import { once } from 'node:events';
import { addressBytes, addressFamily, type Endpoint, formatIpv4, formatIpv6, ip } from '@leasehold/net';
import { errorCode } from '../errors.ts';
import { BatchSocket } from '../links/batch-socket.ts';
import { linux } from '../links/libc.ts';
import { inet6Address, inetAddress, NativeSocket, readInet6Address, readInetAddress } from '../links/native-socket.ts';
import { ipv4PacketInfo, ipv6PacketInfo } from '../links/packet-info.ts';
import { CONTROL_AT, PEER_BYTES } from '../links/slots.ts';
import { udpSocketFor } from './sockets.ts';
import type { Handler } from './tcp-connections.ts';

export interface UdpServer {
  close(): Promise<void>;
}

type Open = (endpoint: Endpoint, handle: Handler, onFailure: (code: string) => void) => Promise<UdpServer>;

function bindNative({ address, port }: Endpoint, tellsDestination: boolean): NativeSocket {
  if (addressFamily(address) === 4) {
    return new NativeSocket(linux.AF_INET, linux.SOCK_DGRAM, 0, (socket) => {
      socket.set(linux.IP_PKTINFO, Number(tellsDestination), linux.IPPROTO_IP);
      socket.bind(inetAddress(ip(address), port));
    });
  }
  return new NativeSocket(linux.AF_INET6, linux.SOCK_DGRAM, 0, (socket) => {
    socket.set(linux.IPV6_V6ONLY, 1, linux.IPPROTO_IPV6);
    socket.set(linux.IPV6_RECVPKTINFO, Number(tellsDestination), linux.IPPROTO_IPV6);
    socket.bind(inet6Address(addressBytes(address), port));
  });
}

/** On every address at once, a reply must come from the one that was asked (RFC 2181 §4.1). */
const openBatched: Open = async (endpoint, handle, onSendFailure) => {
  const family = addressFamily(endpoint.address);
  const isWildcard = addressBytes(endpoint.address).every((byte) => byte === 0);

  function onPacket(bytes: Buffer, peers: Buffer, at: number): void {
    const peer = Buffer.allocUnsafe(isWildcard ? PEER_BYTES : CONTROL_AT);
    for (let index = 0; index < peer.length; index++) peer[index] = peers[at + index] ?? 0;
    // The reply is routed as any other, which need not be by the way that the query came.
    if (isWildcard && family === 4) peer.writeUInt32LE(0, ipv4PacketInfo.interfaceAt);
    const address = family === 4 ? formatIpv4(readInetAddress(peer)) : formatIpv6(readInet6Address(peer));
    handle(bytes, { address, transport: 'udp' }, (replies) => {
      for (const reply of replies) if (reply) socket.send(reply, peer);
    });
  }

  const controlBytes = isWildcard ? (family === 4 ? ipv4PacketInfo : ipv6PacketInfo).bytes : 0;
  const socket = new BatchSocket(
    bindNative(endpoint, isWildcard),
    { onPacket, onSendFailure },
    { controlBytes, sendsOnceATurn: true },
  );
  return { close: async () => socket.close() };
};

/** Slower, but it lets the demo run where the system is not Linux. */
export const openPortable: Open = async (endpoint, handle, onFailure) => {
  const udp = udpSocketFor(endpoint.address);
  const bound = once(udp, 'listening');
  udp.bind(endpoint);
  await bound.catch((error: unknown) => {
    udp.close();
    throw error;
  });

  let isOpen = true;
  udp.on('error', (error) => onFailure(errorCode(error)));
  udp.on('message', (bytes, { address, port }) =>
    handle(bytes, { address, transport: 'udp' }, (replies) => {
      // Nothing can be sent to port 0, and trying throws.
      if (isOpen && port !== 0) for (const reply of replies) if (reply) udp.send(reply, port, address);
    }),
  );
  return {
    async close() {
      isOpen = false;
      await once(udp.close(), 'close');
    },
  };
};

export const openUdpServer: Open = process.platform === 'linux' ? openBatched : openPortable;
