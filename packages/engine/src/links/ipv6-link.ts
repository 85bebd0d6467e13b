import type { Arrival6, Link6 } from '@leasehold/dhcp';
import { addressBytes, type Endpoint, formatIpv6 } from '@leasehold/net';
import type { EngineContext } from '../context.ts';
import { errorCode } from '../errors.ts';
import { BatchSocket, DHCP_RUSH_INTERVAL_MS } from './batch-socket.ts';
import type { Device } from './host-interfaces.ts';
import { Ipv6RawSender } from './ipv6-raw-sender.ts';
import { linux } from './libc.ts';
import { formatSocketAddress, inet6Address, NativeSocket, readInet6Address, readPort } from './native-socket.ts';
import { ipv6PacketInfo } from './packet-info.ts';
import { ReplyRouter } from './reply-router.ts';
import { SenderMacs } from './sender-macs.ts';
import { PEER_BYTES } from './slots.ts';
import type { LinkEvents } from './types.ts';

export const SERVER_PORT_6 = 547;
/** RFC 8415 §7.1: all relays and servers of a link, and all servers of a site. */
const GROUPS = ['ff02::1:2', 'ff05::1:3'];
/** Relay-forward and Relay-reply (RFC 8415 §7.3), whose sender is not the client. */
const RELAY_MESSAGE_TYPES = [12, 13];
const ANY_INTERFACE = 0;

export interface Ipv6Events extends Omit<LinkEvents, 'onPacket'> {
  readonly onPacket6: (packet: Buffer, arrival: Arrival6) => void;
  readonly context: Pick<EngineContext, 'log'>;
}

/** Whether the address at that offset is link-local, or a multicast group of link scope. */
function hasLinkScope(bytes: Buffer, at: number): boolean {
  const prefix = bytes.readUInt16BE(at);
  return (prefix & 0xff_c0) === 0xfe_80 || prefix === 0xff_02;
}

/** DHCPv6 is served even where the frames cannot be read. */
function watchSenders({ index, name }: Device, { context }: Ipv6Events): SenderMacs | undefined {
  try {
    return new SenderMacs(index);
  } catch (error) {
    const message = `The MACs of DHCPv6 clients on ${name} cannot be learned; run as root, or grant CAP_NET_RAW`;
    context.log('warn', 'dhcp.macs-unavailable', message, { listener: name, code: errorCode(error) });
    return undefined;
  }
}

/** DHCPv6 on one interface, or on one address for relays. A reply needs no frame of our own: clients have a link-local address. */
export class Ipv6Link implements Link6 {
  readonly interfaceName: string | undefined;
  readonly interfaceIndex: number | undefined;
  addresses: readonly string[] = [];
  readonly #socket: BatchSocket;
  readonly #events: Ipv6Events;
  /** Undefined for a plain socket, which is tied to no interface, so that the kernel routes its replies. */
  readonly #router: ReplyRouter | undefined;
  readonly #senders: SenderMacs | undefined;
  /** Opened when a reply first has to leave by another interface. */
  #rawSender: Ipv6RawSender | undefined;
  #isClosed = false;

  constructor(where: Device | Endpoint, sharesPort: boolean, events: Ipv6Events) {
    const device = 'index' in where ? where : undefined;
    const { address, port } = 'index' in where ? { address: '::', port: SERVER_PORT_6 } : where;
    this.#events = events;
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
    this.#router = device && new ReplyRouter(device);
    this.#senders = device?.mac && watchSenders(device, events);
    this.#socket = new BatchSocket(
      socket,
      {
        onBatch: () => this.#senders?.readFrames(),
        onPacket: (packet, peers, at) =>
          events.onPacket6(packet, this.#arrival(packet, Buffer.from(peers.subarray(at, at + PEER_BYTES)))),
        onSendFailure: events.onSendFailure,
      },
      { controlBytes: ipv6PacketInfo.bytes, rushIntervalMs: DHCP_RUSH_INTERVAL_MS },
    );
  }

  #arrival(packet: Buffer, peer: Buffer): Arrival6 {
    const from = readInet6Address(peer);
    const isMulticast = peer[ipv6PacketInfo.localAt] === 0xff;
    // A packet to or from an address of link scope has crossed no router.
    const isOnLink = hasLinkScope(from, 0) || hasLinkScope(peer, ipv6PacketInfo.localAt);
    const isRelayed = RELAY_MESSAGE_TYPES.includes(packet[0] ?? 0);
    // A reply comes from the address that was asked, unless that is a group's.
    if (isMulticast) peer.fill(0, ipv6PacketInfo.localAt, ipv6PacketInfo.interfaceAt);
    return {
      link: this,
      fromAddress: formatIpv6(from),
      fromPort: readPort(peer, 0),
      isMulticast,
      senderMac: isRelayed ? undefined : this.#senders?.macOf(from),
      reply: (payload, port) => this.#reply(payload, peer, port, isOnLink),
    };
  }

  #reply(payload: Uint8Array, peer: Buffer, port: number, isOnLink: boolean): void {
    if (this.#isClosed || !this.#events.maySend()) return;
    peer.writeUInt16BE(port, 2);
    if (!isOnLink) {
      const source = peer.subarray(ipv6PacketInfo.localAt, ipv6PacketInfo.interfaceAt);
      const route = this.#router?.route(readInet6Address(peer), source) ?? ANY_INTERFACE;
      if (typeof route === 'string') return this.#events.onSendFailure(route, formatSocketAddress(peer));
      peer.writeUInt32LE(route, ipv6PacketInfo.interfaceAt);
      if (route !== ANY_INTERFACE && route !== this.interfaceIndex) return this.#sendByAnotherInterface(payload, peer);
    }
    this.#socket.send(payload, peer);
  }

  #sendByAnotherInterface(payload: Uint8Array, peer: Buffer): void {
    const { onSendFailure } = this.#events;
    try {
      this.#rawSender ??= new Ipv6RawSender(SERVER_PORT_6, onSendFailure);
    } catch (error) {
      return onSendFailure(errorCode(error), formatSocketAddress(peer));
    }
    this.#rawSender.send(payload, peer);
  }

  async close(): Promise<void> {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.#socket.close();
    this.#router?.close();
    this.#senders?.close();
    this.#rawSender?.close();
  }
}
