import type { Arrival6, Link6 } from '@leasehold/dhcp';
import { addressBytes, type Endpoint, formatIpv6 } from '@leasehold/net';
import { BatchSocket, CONTROL_AT, PEER_BYTES } from './batch-socket.ts';
import type { Device } from './host-interfaces.ts';
import { linux } from './libc.ts';
import { inet6Address, NativeSocket, readInet6Address, readPort } from './native-socket.ts';
import type { LinkEvents } from './types.ts';

export const SERVER_PORT_6 = 547;
/** RFC 8415 §7.1: all relays and servers of a link, and all servers of a site. */
const GROUPS = ['ff02::1:2', 'ff05::1:3'];
/** `ipi6_addr`, after the `struct cmsghdr`. */
const DESTINATION_AT = CONTROL_AT + 16;

export interface Ipv6Events extends Omit<LinkEvents, 'onPacket'> {
  readonly onPacket6: (packet: Buffer, arrival: Arrival6) => void;
}

/** DHCPv6 on one interface, or on one address for relays. A reply needs no frame of our own: clients have a link-local address. */
export class Ipv6Link implements Link6 {
  readonly interfaceName: string | undefined;
  readonly interfaceIndex: number | undefined;
  addresses: readonly string[] = [];
  readonly #socket: BatchSocket;
  readonly #maySend: () => boolean;

  constructor(where: Device | Endpoint, sharesPort: boolean, events: Ipv6Events) {
    const device = 'index' in where ? where : undefined;
    const { address, port } = 'index' in where ? { address: '::', port: SERVER_PORT_6 } : where;
    this.#maySend = events.maySend;
    this.interfaceName = device?.name;
    this.interfaceIndex = device?.index;
    const socket = new NativeSocket(linux.AF_INET6, linux.SOCK_DGRAM, 0, (opened) => {
      opened.set(linux.IPV6_V6ONLY, 1, linux.IPPROTO_IPV6);
      opened.set(linux.IPV6_RECVPKTINFO, 1, linux.IPPROTO_IPV6);
      opened.set(linux.SO_REUSEADDR, Number(sharesPort));
      if (device) opened.set(linux.SO_BINDTODEVICE, Buffer.from(`${device.name}\0`));
      opened.bind(inet6Address(addressBytes(address), port));
      for (const group of device ? GROUPS : []) {
        const request = Buffer.concat([addressBytes(group), new Uint8Array(Uint32Array.of(device?.index ?? 0).buffer)]);
        opened.set(linux.IPV6_ADD_MEMBERSHIP, request, linux.IPPROTO_IPV6);
      }
    });
    const onPacket = (packet: Buffer, peers: Buffer, at: number): void =>
      events.onPacket6(packet, this.#arrival(Buffer.from(peers.subarray(at, at + PEER_BYTES))));
    this.#socket = new BatchSocket(socket, { onPacket, onSendFailure: events.onSendFailure }, PEER_BYTES - CONTROL_AT);
  }

  #arrival(peer: Buffer): Arrival6 {
    const isMulticast = peer[DESTINATION_AT] === 0xff;
    // A reply comes from the address that was asked, unless that is a group's.
    if (isMulticast) peer.fill(0, DESTINATION_AT, DESTINATION_AT + 16);
    return {
      link: this,
      fromAddress: formatIpv6(readInet6Address(peer)),
      fromPort: readPort(peer, 0),
      isMulticast,
      reply: (payload, port) => {
        peer.writeUInt16BE(port, 2);
        if (this.#maySend()) this.#socket.send(payload, peer);
      },
    };
  }

  async close(): Promise<void> {
    this.#socket.close();
  }
}
