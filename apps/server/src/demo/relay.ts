import { randomInt } from 'node:crypto';
import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import { decodeMessage, encodeMessage, encodeRelayInformation, type Message, OptionCode } from '@leasehold/dhcp';
import { type Endpoint, type Ipv4, ip } from '@leasehold/net';
import { LOOPBACK } from './site.ts';

const REPLY_WAIT_MS = 3000;

/** `link` is an address on the device's network. */
export interface Relay {
  /** For a message that has no reply. */
  tell(message: Message, link: Ipv4): void;
  /** Gives the reply, or undefined if none comes in time. */
  ask(message: Message, link: Ipv4): Promise<Message | undefined>;
  close(): Promise<void>;
}

export function newXid(): number {
  return randomInt(2 ** 32);
}

/**
 * The server answers giaddr (RFC 2131 §4.1), so with loopback there it never sends to a device. Link selection
 * (RFC 3527) then names the subnet, and RFC 8357 spares us port 67, which would need root.
 */
function relayed(message: Message, link: Ipv4, giaddr: Ipv4): Uint8Array {
  const information = encodeRelayInformation({ linkSelection: link, usesSourcePort: true });
  const options = new Map([...message.options, [OptionCode.relayInformation, information]]);
  return encodeMessage({ ...message, hops: 1, giaddr, options });
}

export async function openRelay(serverPort: number): Promise<Relay> {
  const socket = createSocket('udp4');
  await once(socket.bind(0, LOOPBACK), 'listening');
  return relayOver(socket, [{ address: LOOPBACK, port: serverPort }]);
}

/** It sends each message to every server, and takes the first reply. */
export function relayOver(socket: Socket, servers: readonly Endpoint[], waitMs = REPLY_WAIT_MS): Relay {
  const giaddr = ip(socket.address().address);
  const waiting = new Map<number, (reply: Message | undefined) => void>();
  let isOpen = true;
  socket.on('message', (packet) => {
    const decoded = decodeMessage(packet);
    if (decoded.ok) waiting.get(decoded.value.xid)?.(decoded.value);
  });

  function tell(message: Message, link: Ipv4): void {
    for (const { address, port } of isOpen ? servers : []) socket.send(relayed(message, link, giaddr), port, address);
  }

  async function ask(message: Message, link: Ipv4): Promise<Message | undefined> {
    const { promise, resolve } = Promise.withResolvers<Message | undefined>();
    const timer = setTimeout(resolve, waitMs, undefined).unref();
    waiting.set(message.xid, resolve);
    tell(message, link);
    const reply = await promise;
    clearTimeout(timer);
    waiting.delete(message.xid);
    return reply;
  }

  async function close(): Promise<void> {
    isOpen = false;
    await once(socket.close(), 'close');
  }

  return { tell, ask, close };
}
