import { type BindOptions, createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import { networkInterfaces } from 'node:os';
import { cidr, type Endpoint, formatIpv4, type Ipv4, ip, ipv4Network } from '@leasehold/net';
import { errorCode } from '../errors.ts';
import { BUFFER_BYTES } from './native-socket.ts';
import type { Link, LinkEvents, OpenLink } from './types.ts';

/** Replies that the network cannot take are dropped past this, as it would drop them. */
const MAX_QUEUED_REPLIES = 10_000;

/** It is given only addresses, so it skips the resolver and a turn of the event loop. */
async function bindUdp(where: BindOptions, reuseAddr: boolean): Promise<Socket> {
  const socket = createSocket({ type: 'udp4', reuseAddr, lookup: (host, _options, found) => found(null, host, 4) });
  try {
    // With that `lookup`, the outcome is known before `bind` returns.
    const bound = once(socket, 'listening');
    socket.bind(where);
    await bound;
    return socket;
  } catch (error) {
    socket.close();
    throw error;
  }
}

/** A socket on one of our addresses. Its replies come from that address, and the kernel routes them. */
class UdpLink implements Link, OpenLink {
  readonly interfaceName = undefined;
  addresses: Link['addresses'];
  #socket: Socket | undefined;
  readonly #events: LinkEvents;

  constructor(socket: Socket, addresses: Link['addresses'], events: LinkEvents) {
    this.#socket = socket;
    this.addresses = addresses;
    this.#events = events;
    socket.on('message', (packet, { address, port }) => events.onPacket(packet, this, ip(address), port));
    socket.on('error', (error) => events.onSendFailure(errorCode(error), 'a relay'));
  }

  sendTo(payload: Uint8Array, address: Ipv4, port: number): void {
    const { maySend, onSendFailure } = this.#events;
    if (this.#socket === undefined || !maySend()) return;
    const to = formatIpv4(address);
    // Nothing can be sent to port 0, and trying throws.
    if (port === 0) onSendFailure('EINVAL', to);
    else if (this.#socket.getSendQueueCount() > MAX_QUEUED_REPLIES) onSendFailure('ENOBUFS', to);
    else this.#socket.send(Buffer.from(payload), port, to, (error) => error && onSendFailure(errorCode(error), to));
  }

  /** A plain socket belongs to no one link, and a broadcast could leave by the wrong interface. */
  broadcast(_payload: Uint8Array, _from: Ipv4): void {
    this.#events.onSendFailure('EOPNOTSUPP', '255.255.255.255');
  }

  sendToHardware(payload: Uint8Array, from: Ipv4, _to: Ipv4, _hardwareAddress: Uint8Array): void {
    this.broadcast(payload, from);
  }

  async close(): Promise<void> {
    const socket = this.#socket;
    this.#socket = undefined;
    if (socket !== undefined) await once(socket.close(), 'close');
  }
}

/** Where a socket bound to `bound` is reached. For 0.0.0.0 that is every address, with loopback last. */
export function addressesBehind(bound: string): Link['addresses'] {
  const own = Object.values(networkInterfaces())
    .flatMap((entries) => entries ?? [])
    .filter(({ family, address }) => family === 'IPv4' && (bound === '0.0.0.0' || bound === address))
    .toSorted((left, right) => Number(left.internal) - Number(right.internal))
    .map((entry) => ({ address: ip(entry.address), network: cidr(entry.cidr ?? `${entry.address}/32`) }));
  return own.length > 0 || bound === '0.0.0.0' ? own : [{ address: ip(bound), network: ipv4Network(ip(bound), 32) }];
}

export async function openPlainLink(endpoint: Endpoint, sharesPort: boolean, events: LinkEvents): Promise<OpenLink> {
  const addresses = addressesBehind(endpoint.address);
  const socket = await bindUdp(endpoint, sharesPort);
  socket.setRecvBufferSize(BUFFER_BYTES);
  socket.setSendBufferSize(BUFFER_BYTES);
  return new UdpLink(socket, addresses, events);
}
