import { bytesEqual, contains, formatIpv4, type Ipv4, ipv4 } from '@leasehold/net';
import { BatchSocket, DHCP_RUSH_INTERVAL_MS } from './batch-socket.ts';
import { CLIENT_PORT, EVERY_HOST, encodeDatagram, NO_ADDRESS, SERVER_PORT } from './frames.ts';
import type { Device } from './host-interfaces.ts';
import { linux } from './libc.ts';
import {
  EVERY_STATION,
  inetAddress,
  NativeSocket,
  readInetAddress,
  readPort,
  stationAddress,
} from './native-socket.ts';
import { ipv4PacketInfo, newIpv4Peer } from './packet-info.ts';
import { byArp } from './probe-methods.ts';
import { Prober, silent } from './prober.ts';
import { ReplyRouter } from './reply-router.ts';
import type { Link, LinkEvents, OpenLink, ProbeResult } from './types.ts';

/** A machine can be made to accept a whole network as its own, so the addresses that are asked have no natural bound. */
const MOST_ASKED_ADDRESSES = 256;

const peer = newIpv4Peer();
const peerAddress = peer.subarray(4, 8);
const sourceAddress = peer.subarray(ipv4PacketInfo.localAt, ipv4PacketInfo.localAt + 4);

/** The address of ours that a packet was sent to, or none for a broadcast, whose destination is not a local address. */
function askedAddress(peers: Buffer, at: number): Ipv4 {
  const local = peers.readUInt32BE(at + ipv4PacketInfo.localAt);
  return local === peers.readUInt32BE(at + ipv4PacketInfo.destinationAt) ? ipv4(local) : NO_ADDRESS;
}

/** An interface as the requests to one of our addresses see it. Their replies are sent from that address. */
export class AskedLink implements Link {
  readonly interfaceName: string;
  readonly isBroadcast: boolean;
  readonly owner: InterfaceLink;
  readonly #asked: Ipv4;

  constructor(owner: InterfaceLink, asked: Ipv4) {
    this.interfaceName = owner.interfaceName;
    this.isBroadcast = asked === NO_ADDRESS;
    this.owner = owner;
    this.#asked = asked;
  }

  get addresses(): Link['addresses'] {
    return this.owner.addresses;
  }

  sendTo(payload: Uint8Array, address: Ipv4, port: number): void {
    this.owner.send(payload, this.#asked, address, port);
  }

  broadcast(payload: Uint8Array, from: Ipv4): void {
    this.owner.sendToHardware(payload, from, EVERY_HOST, EVERY_STATION);
  }

  sendToHardware(payload: Uint8Array, from: Ipv4, to: Ipv4, hardwareAddress: Uint8Array): void {
    if (hardwareAddress.length === EVERY_STATION.length) this.owner.sendToHardware(payload, from, to, hardwareAddress);
    else this.broadcast(payload, from);
  }
}

/** Port 67 of one interface. On Ethernet it also reaches clients that have no address yet. */
export class InterfaceLink implements OpenLink {
  readonly interfaceName: string;
  addresses: Link['addresses'];
  readonly #events: LinkEvents;
  #socket: BatchSocket | undefined;
  readonly #device: Device;
  readonly #router: ReplyRouter;
  readonly #byAskedAddress = new Map<Ipv4, AskedLink>();
  /** Only for sending. Undefined where the link is not Ethernet. */
  #frames: NativeSocket | undefined;
  #prober: Prober | undefined;

  constructor(socket: NativeSocket, frames: NativeSocket | undefined, device: Device, events: LinkEvents) {
    this.interfaceName = device.name;
    this.addresses = device.addresses;
    this.#device = device;
    this.#router = new ReplyRouter(device);
    this.#frames = frames;
    this.#events = events;
    const onPacket = (packet: Buffer, peers: Buffer, at: number): void =>
      events.onPacket(packet, this.#linkFor(askedAddress(peers, at)), readInetAddress(peers, at), readPort(peers, at));
    this.#socket = new BatchSocket(
      socket,
      { onPacket, onSendFailure: events.onSendFailure },
      { controlBytes: ipv4PacketInfo.bytes, rushIntervalMs: DHCP_RUSH_INTERVAL_MS },
    );
  }

  #linkFor(asked: Ipv4): AskedLink {
    let link = this.#byAskedAddress.get(asked);
    if (link === undefined) {
      if (this.#byAskedAddress.size >= MOST_ASKED_ADDRESSES) this.#byAskedAddress.clear();
      link = new AskedLink(this, asked);
      this.#byAskedAddress.set(asked, link);
    }
    return link;
  }

  /** A client that broadcast its request, or whose address is in one of this interface's networks, is on this link. */
  #isAttachedClient(asked: Ipv4, to: Ipv4, port: number): boolean {
    if (port !== CLIENT_PORT) return false;
    return asked === NO_ADDRESS || this.addresses.some(({ network }) => contains(network, to));
  }

  /** Sends from the address that was asked. Relays, and the clients behind them, are reached by the routing table. */
  send(payload: Uint8Array, asked: Ipv4, to: Ipv4, port: number): void {
    if (this.#socket === undefined || !this.#events.maySend()) return;
    inetAddress(to, port, peer);
    sourceAddress.writeUInt32BE(asked);
    const route = this.#isAttachedClient(asked, to, port)
      ? this.#device.index
      : this.#router.route(peerAddress, sourceAddress);
    if (typeof route === 'string') return this.#events.onSendFailure(route, formatIpv4(to));
    peer.writeUInt32LE(route, ipv4PacketInfo.interfaceAt);
    this.#socket.send(payload, peer);
  }

  /** Whether the sockets still fit the interface that now has this name. */
  isOn({ index, mac = EVERY_STATION }: Device): boolean {
    return index === this.#device.index && bytesEqual(mac, this.#device.mac ?? EVERY_STATION);
  }

  sendToHardware(payload: Uint8Array, from: Ipv4, to: Ipv4, hardwareAddress: Uint8Array): void {
    if (this.#frames === undefined) return this.send(payload, NO_ADDRESS, EVERY_HOST, CLIENT_PORT);
    if (!this.#events.maySend()) return;

    const packet = encodeDatagram({ from, fromPort: SERVER_PORT, to, toPort: CLIENT_PORT, payload });
    const failure = this.#frames.send(packet, stationAddress(this.#device.index, linux.ETH_P_IP, hardwareAddress));
    if (failure !== undefined) this.#events.onSendFailure(failure, formatIpv4(to));
  }

  /** Undefined where the link has no ARP. */
  probe(address: Ipv4): Promise<ProbeResult> | undefined {
    const { index, mac } = this.#device;
    if (mac === undefined) return undefined;
    if (this.#socket === undefined) return Promise.resolve(silent);
    // We do not hear our own ARP.
    if (this.addresses.some((own) => own.address === address)) return Promise.resolve({ inUse: true, mac: undefined });
    this.#prober ??= new Prober(byArp(this, index, mac));
    return this.#prober.probe(address);
  }

  async close(): Promise<void> {
    this.#socket?.close();
    this.#router.close();
    this.#prober?.close();
    this.#frames?.close();
    this.#prober = undefined;
    this.#frames = undefined;
    this.#socket = undefined;
  }
}

/** `node:dgram` cannot tie a socket to an interface. */
function bindToDevice(name: string, sharesPort: boolean): NativeSocket {
  return new NativeSocket(linux.AF_INET, linux.SOCK_DGRAM, 0, (opened) => {
    opened.set(linux.SO_BINDTODEVICE, Buffer.from(`${name}\0`));
    opened.set(linux.SO_BROADCAST, 1);
    opened.set(linux.IP_PKTINFO, 1, linux.IPPROTO_IP);
    opened.set(linux.SO_REUSEADDR, Number(sharesPort));
    opened.bind(inetAddress(NO_ADDRESS, SERVER_PORT));
  });
}

export function openInterfaceLink(device: Device, sharesPort: boolean, events: LinkEvents): InterfaceLink {
  const frames = device.mac && new NativeSocket(linux.AF_PACKET, linux.SOCK_DGRAM, 0);
  try {
    return new InterfaceLink(bindToDevice(device.name, sharesPort), frames, device, events);
  } catch (error) {
    frames?.close();
    throw error;
  }
}
