/**
 * The control messages IP_PKTINFO and IPV6_PKTINFO. On a packet that arrives, they say which address and interface it
 * came to. On one that leaves, they choose its source address and interface. The offsets are into a peer (slots.ts).
 */
import { linux } from './libc.ts';
import { CONTROL_AT, PEER_BYTES } from './slots.ts';

/** `struct cmsghdr`. */
const header = { lengthAt: CONTROL_AT, levelAt: CONTROL_AT + 8, typeAt: CONTROL_AT + 12, bytes: 16 } as const;
const DATA_AT = CONTROL_AT + header.bytes;
const IN_PKTINFO_BYTES = 12;

/** `struct in_pktinfo`. `bytes` is the size of the whole message, with its padding. */
export const ipv4PacketInfo = {
  interfaceAt: DATA_AT,
  localAt: DATA_AT + 4,
  destinationAt: DATA_AT + 8,
  bytes: 32,
} as const;

/** `struct in6_pktinfo`. */
export const ipv6PacketInfo = { localAt: DATA_AT, interfaceAt: DATA_AT + 16, bytes: 40 } as const;

/** A peer with an empty IP_PKTINFO, for the sender to fill in. */
export function newIpv4Peer(): Buffer {
  const peer = Buffer.alloc(PEER_BYTES);
  peer.writeUInt32LE(header.bytes + IN_PKTINFO_BYTES, header.lengthAt);
  peer.writeUInt32LE(linux.IPPROTO_IP, header.levelAt);
  peer.writeUInt32LE(linux.IP_PKTINFO, header.typeAt);
  return peer;
}
