import { bytesEqual, type Ipv4 } from '@leasehold/net';
import { BatchSocket } from './batch-socket.ts';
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
import { byArp } from './probe-methods.ts';
import { Prober, silent } from './prober.ts';
import type { Link, LinkEvents, OpenLink, ProbeResult } from './types.ts';

const destination = Buffer.alloc(16);

/** Port 67 of one interface. On Ethernet it also reaches clients that have no address yet. */
export class InterfaceLink implements OpenLink {
  readonly interfaceName: string;
  addresses: Link['addresses'];
  readonly #events: LinkEvents;
  #socket: BatchSocket | undefined;
  readonly #device: Device;
  /** Only for sending. Undefined where the link is not Ethernet. */
  #frames: NativeSocket | undefined;
  #prober: Prober | undefined;

  constructor(socket: NativeSocket, frames: NativeSocket | undefined, device: Device, events: LinkEvents) {
    this.interfaceName = device.name;
    this.addresses = device.addresses;
    this.#device = device;
    this.#frames = frames;
    this.#events = events;
    this.#socket = new BatchSocket(socket, {
      onPacket: (packet, from, at) => events.onPacket(packet, this, readInetAddress(from, at), readPort(from, at)),
      onSendFailure: events.onSendFailure,
    });
  }

  sendTo(payload: Uint8Array, address: Ipv4, port: number): void {
    if (this.#events.maySend()) this.#socket?.send(payload, inetAddress(address, port, destination));
  }

  /** Whether the sockets still fit the interface that now has this name. */
  isOn({ index, mac = EVERY_STATION }: Device): boolean {
    return index === this.#device.index && bytesEqual(mac, this.#device.mac ?? EVERY_STATION);
  }

  broadcast(payload: Uint8Array, from: Ipv4): void {
    this.sendToHardware(payload, from, EVERY_HOST, EVERY_STATION);
  }

  sendToHardware(payload: Uint8Array, from: Ipv4, to: Ipv4, hardwareAddress: Uint8Array): void {
    if (this.#frames === undefined) return this.sendTo(payload, EVERY_HOST, CLIENT_PORT);
    if (hardwareAddress.length !== EVERY_STATION.length) return this.broadcast(payload, from);
    if (!this.#events.maySend()) return;

    const packet = encodeDatagram({ from, fromPort: SERVER_PORT, to, toPort: CLIENT_PORT, payload });
    const failure = this.#frames.send(packet, stationAddress(this.#device.index, linux.ETH_P_IP, hardwareAddress));
    if (failure !== undefined) this.#events.onSendFailure(failure);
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
