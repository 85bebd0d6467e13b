/**
 * A DHCPv6 message has no field for the client's MAC, a UDP socket does not see the frame, and the neighbour table has
 * no entry for a client that we have not yet answered. So a packet socket reads the frames' source addresses.
 */
import { bytesEqual, toHex } from '@leasehold/net';
import { lastError, libc, linux } from './libc.ts';
import { NativeSocket, stationAddress } from './native-socket.ts';
import { PEER_BYTES, SLOTS, Slots } from './slots.ts';
import { ancillary, bpf, socketFilter } from './socket-filter.ts';

/** Offsets in the IPv6 header, which is all that we read of a packet. */
const SOURCE_AT = 8;
const DESTINATION_AT = 24;
const HEADER_BYTES = 40;
/** `sll_addr` in a `struct sockaddr_ll`. */
const MAC_AT = 12;
/** More than a socket's buffer holds, so a sender is not forgotten while its message still waits to be read. */
const GENERATION_SIZE = 16_384;

/** Keeps what a link-local address sends to ff02::1:2, as every client does (RFC 8415 §7.1). No router forwards that. */
const fromClients = socketFilter([
  [bpf.loadWord, 0, 0, ancillary.protocol],
  [bpf.ifEqual, 0, 11, linux.ETH_P_IPV6],
  [bpf.loadWord, 0, 0, DESTINATION_AT],
  [bpf.ifEqual, 0, 9, 0xff_02_00_00],
  [bpf.loadWord, 0, 0, DESTINATION_AT + 12],
  [bpf.ifEqual, 0, 7, 0x00_01_00_02],
  [bpf.loadHalfWord, 0, 0, SOURCE_AT],
  [bpf.ifEqual, 0, 5, 0xfe_80],
  // A trunk also shows us the frames of its VLANs, which are other links.
  [bpf.loadWord, 0, 0, ancillary.hasVlanTag],
  [bpf.ifEqual, 2, 0, 0],
  [bpf.loadWord, 0, 0, ancillary.vlanTag],
  [bpf.ifAnyBit, 1, 0, 0x0f_ff],
  [bpf.keepBytes, 0, 0, HEADER_BYTES],
  [bpf.keepBytes, 0, 0, 0],
]);

/** The MAC that an address was made from, if it is in the modified EUI-64 format (RFC 4291, appendix A). */
function macInside(address: Buffer): Uint8Array | undefined {
  if (address.readUInt16BE(11) !== 0xff_fe) return undefined;
  return Uint8Array.of(address.readUInt8(8) ^ 0x02, ...address.subarray(9, 11), ...address.subarray(13));
}

/** The MAC from which each link-local address on one Ethernet interface last sent a DHCPv6 message. */
export class SenderMacs {
  readonly #socket: NativeSocket;
  readonly #slots = new Slots(0, HEADER_BYTES);
  #recent = new Map<string, string | null>();
  #older = new Map<string, string | null>();

  /** Throws without CAP_NET_RAW. */
  constructor(interfaceIndex: number) {
    this.#socket = new NativeSocket(linux.AF_PACKET, linux.SOCK_DGRAM, 0, (opened) => {
      opened.set(linux.SO_ATTACH_FILTER, fromClients());
      ignoreOutgoing(opened);
      // Only a socket for all protocols is sure to get a frame before the UDP socket gets its message.
      opened.bind(stationAddress(interfaceIndex, linux.ETH_P_ALL));
    });
  }

  /** Call this after reading messages from the UDP socket, and before asking who sent them. */
  readFrames(): void {
    const { headers, addresses, data } = this.#slots;
    for (let total = 0; total < GENERATION_SIZE; total += SLOTS) {
      const count = libc().recvmmsg(this.#socket.fd, headers, SLOTS, 0, null);
      // After the interface has been down, one read fails to say so, though frames may be waiting.
      if (count < 0 && lastError() === 'ENETDOWN') continue;
      for (let slot = 0; slot < count; slot++) {
        const sourceAt = slot * HEADER_BYTES + SOURCE_AT;
        const macAt = slot * PEER_BYTES + MAC_AT;
        this.#learn(data.subarray(sourceAt, sourceAt + 16), addresses.subarray(macAt, macAt + 6));
      }
      if (count < SLOTS) return;
    }
  }

  /** In lower case, with colons. */
  macOf(address: Buffer): string | undefined {
    const key = address.toString('latin1');
    return (this.#recent.has(key) ? this.#recent : this.#older).get(key) ?? undefined;
  }

  close(): void {
    this.#socket.close();
  }

  #learn(address: Buffer, mac: Buffer): void {
    if (this.#recent.size >= GENERATION_SIZE) {
      this.#older = this.#recent;
      this.#recent = new Map();
    }
    // A Wi-Fi repeater sends its clients' frames from its own MAC. That shows when the address is made of another MAC.
    const isOwn = bytesEqual(macInside(address) ?? mac, mac);
    this.#recent.set(address.toString('latin1'), isOwn ? toHex(mac, ':') : null);
  }
}

/** Spares the kernel a copy of every packet that the interface sends. */
function ignoreOutgoing(socket: NativeSocket): void {
  try {
    socket.set(linux.PACKET_IGNORE_OUTGOING, 1, linux.SOL_PACKET);
  } catch {
    // Linux before 4.20 lacks the option, and then the filter drops those packets.
  }
}
