/** The few headers that we must write ourselves, because the kernel will not talk to a host without an address. */
import { type Ipv4, ipv4 } from '@leasehold/net';
import { linux } from './libc.ts';

export const SERVER_PORT = 67;
export const CLIENT_PORT = 68;
export const NO_ADDRESS = ipv4(0);
export const EVERY_HOST = ipv4(0xff_ff_ff_ff);

const IP_HEADER_BYTES = 20;
const UDP_HEADER_BYTES = 8;
const TIME_TO_LIVE = 64;
const ARP_BYTES = 28;
const ARP_REQUEST = 1;
const ICMP_ECHO = 8;
export const ICMP_ECHO_REPLY = 0;

export interface Datagram {
  readonly from: Ipv4;
  readonly fromPort: number;
  readonly to: Ipv4;
  readonly toPort: number;
  readonly payload: Uint8Array;
}

/** RFC 1071, from `start` to `end`, on top of `sum`. */
export function checksum(bytes: Uint8Array, start = 0, end = bytes.length, sum = 0): number {
  let total = sum;
  for (let index = start; index < end; index += 2) {
    total += ((bytes[index] ?? 0) << 8) | (index + 1 < end ? (bytes[index + 1] ?? 0) : 0);
  }
  while (total > 0xff_ff) total = (total & 0xff_ff) + (total >>> 16);
  return ~total & 0xff_ff;
}

/** RFC 791 §3.1 and RFC 768. */
export function encodeDatagram({ from, fromPort, to, toPort, payload }: Datagram): Buffer {
  const udpLength = UDP_HEADER_BYTES + payload.length;
  const packet = Buffer.allocUnsafe(IP_HEADER_BYTES + udpLength).fill(0, 0, IP_HEADER_BYTES + UDP_HEADER_BYTES);
  packet.writeUInt8(0x45, 0);
  packet.writeUInt16BE(packet.length, 2);
  packet.writeUInt8(TIME_TO_LIVE, 8);
  packet.writeUInt8(linux.IPPROTO_UDP, 9);
  packet.writeUInt32BE(from, 12);
  packet.writeUInt32BE(to, 16);
  packet.writeUInt16BE(checksum(packet, 0, IP_HEADER_BYTES), 10);

  packet.writeUInt16BE(fromPort, 20);
  packet.writeUInt16BE(toPort, 22);
  packet.writeUInt16BE(udpLength, 24);
  packet.set(payload, 28);
  // The sum covers both addresses, the protocol and the length too. Zero would mean that there is none.
  packet.writeUInt16BE(checksum(packet, 12, packet.length, linux.IPPROTO_UDP + udpLength) || 0xff_ff, 26);
  return packet;
}

export function ipPayload(packet: Buffer): Buffer {
  return packet.subarray(((packet[0] ?? 0) & 0x0f) * 4);
}

/** Undefined for anything but a whole UDP datagram. The payload is a view of the packet. */
export function decodeDatagram(packet: Buffer): Datagram | undefined {
  if (packet.length < IP_HEADER_BYTES || packet[9] !== linux.IPPROTO_UDP) return undefined;
  const udp = ipPayload(packet);
  if (udp.length < UDP_HEADER_BYTES || udp.length < udp.readUInt16BE(4)) return undefined;
  return {
    from: ipv4(packet.readUInt32BE(12)),
    fromPort: udp.readUInt16BE(0),
    to: ipv4(packet.readUInt32BE(16)),
    toPort: udp.readUInt16BE(2),
    payload: udp.subarray(UDP_HEADER_BYTES, udp.readUInt16BE(4)),
  };
}

/** RFC 826. */
export function encodeArpRequest(senderMac: Uint8Array, sender: Ipv4, target: Ipv4): Buffer {
  const packet = Buffer.alloc(ARP_BYTES);
  packet.writeUInt16BE(linux.ARPHRD_ETHER, 0);
  packet.writeUInt16BE(linux.ETH_P_IP, 2);
  packet.set([senderMac.length, 4], 4);
  packet.writeUInt16BE(ARP_REQUEST, 6);
  packet.set(senderMac, 8);
  packet.writeUInt32BE(sender, 14);
  packet.writeUInt32BE(target, 24);
  return packet;
}

/** Who sent a request or a reply. Either shows that the address is in use (RFC 5227 §2.1.1). */
export function arpSender(packet: Buffer): { address: Ipv4; mac: Uint8Array } | undefined {
  const isIpv4OverEthernet =
    packet.length >= ARP_BYTES && packet.readUInt16BE(2) === linux.ETH_P_IP && packet[4] === 6 && packet[5] === 4;
  return isIpv4OverEthernet ? { address: ipv4(packet.readUInt32BE(14)), mac: packet.subarray(8, 14) } : undefined;
}

/** RFC 792. */
export function encodeEcho(identifier: number, sequence: number): Buffer {
  const packet = Buffer.alloc(8);
  packet.writeUInt8(ICMP_ECHO, 0);
  packet.writeUInt16BE(identifier, 4);
  packet.writeUInt16BE(sequence, 6);
  packet.writeUInt16BE(checksum(packet), 2);
  return packet;
}
