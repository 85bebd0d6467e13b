import { randomInt } from 'node:crypto';
import type { Socket } from 'node:dgram';
import { EDNS_UDP_BYTES, type Message } from '@leasehold/dns';
import type { Endpoint } from '@leasehold/net';
import { networkFailure, udpSocketFor } from '../sockets.ts';
import { type Exchange, type Heard, idOf, type Link, newRequest, type Waiting } from './link.ts';

/** Opening a socket costs more than all the rest of a question, so no more than this many are opened. */
const NEW_PORTS_PER_SECOND = 500;
/** In a rush beyond that, each question takes one of this many, which are replaced at that rate. */
const SHARED_PORTS = 32;
const SHARED_MS = 200;

/** A socket on a random port. It is connected, so only the server's packets reach it (RFC 5452 §9). */
class Port {
  readonly #socket: Socket;
  /** A plain object, because a busy map's old tables would keep every finished question alive until a full collection. */
  #waiting: Record<number, Waiting> = {};
  #count = 0;
  /** Undefined once the socket is connected. */
  #unsent: Uint8Array[] | undefined = [];
  #isShared = false;
  isOpen = true;

  constructor({ address, port }: Endpoint) {
    this.#socket = udpSocketFor(address);
    this.#socket.on('message', (bytes) => this.#receive(bytes)).on('error', (error) => this.#fail(error));
    this.#socket.on('connect', () => {
      const unsent = this.#unsent ?? [];
      this.#unsent = undefined;
      for (const bytes of unsent) this.#send(bytes);
    });
    this.#socket.connect(port, address);
  }

  ask(message: Message, hear: Waiting['hear']): Exchange {
    const waiting = { request: newRequest(message, (id) => id in this.#waiting), hear };
    const { request } = waiting;
    this.#waiting[request.id] = waiting;
    this.#count++;
    this.#send(request.bytes);
    return { resend: () => this.#send(request.bytes), cancel: () => this.#forget(waiting) };
  }

  share(isShared: boolean): void {
    this.#isShared = isShared;
    this.#closeIfUnused();
  }

  /** A full queue or a firewall fails one sending, which is no worse than a loss on the way. */
  #send(bytes: Uint8Array): void {
    if (this.#unsent) this.#unsent.push(bytes);
    else if (this.isOpen) this.#socket.send(bytes);
  }

  #receive(bytes: Uint8Array): void {
    const waiting = this.#waiting[idOf(bytes)];
    const reading = waiting?.request.readDatagram(bytes, 0);
    // After a reply that is wrong, the true one may still come.
    if (waiting === undefined || reading === undefined || reading.kind === 'stray' || reading.kind === 'suspect')
      return;
    this.#forget(waiting);
    // A reply that is larger than we allowed may have come in fragments, which are easy to forge.
    waiting.hear(bytes.length > EDNS_UDP_BYTES ? { kind: 'truncated' } : reading);
  }

  #fail(error: Error): void {
    const failed = Object.values(this.#waiting);
    this.#waiting = {};
    this.#count = 0;
    this.share(false);
    const heard: Heard = networkFailure(error);
    for (const { hear } of failed) hear(heard);
  }

  #forget(waiting: Waiting): void {
    const { id } = waiting.request;
    if (this.#waiting[id] !== waiting) return;
    delete this.#waiting[id];
    this.#count--;
    this.#closeIfUnused();
  }

  #closeIfUnused(): void {
    if (!this.isOpen || this.#isShared || this.#count > 0) return;
    this.isOpen = false;
    this.#socket.close();
  }
}

/** Each question has a port of its own, except in a rush. */
export class UdpLink implements Link {
  readonly #server: Endpoint;
  readonly #shared: Port[] = [];
  #allowance = NEW_PORTS_PER_SECOND;
  #countedAt = performance.now();
  #endOfRush: NodeJS.Timeout | undefined;

  constructor(server: Endpoint) {
    this.#server = server;
  }

  ask(message: Message, hear: Waiting['hear']): Exchange {
    return this.#port().ask(message, hear);
  }

  close(): void {
    clearTimeout(this.#endOfRush);
    this.#endOfRush = undefined;
    for (const port of this.#shared.splice(0)) port.share(false);
  }

  #port(): Port {
    const now = performance.now();
    this.#allowance = Math.min(
      NEW_PORTS_PER_SECOND,
      this.#allowance + ((now - this.#countedAt) * NEW_PORTS_PER_SECOND) / 1000,
    );
    this.#countedAt = now;
    const shared =
      this.#allowance < 1 && this.#shared.length > 0 ? this.#shared[randomInt(this.#shared.length)] : undefined;
    if (shared?.isOpen) return shared;

    const port = new Port(this.#server);
    this.#allowance = Math.max(0, this.#allowance - 1);
    if (this.#allowance < SHARED_PORTS) {
      port.share(true);
      if (this.#shared.push(port) > SHARED_PORTS) this.#shared.shift()?.share(false);
      this.#endOfRush = this.#endOfRush?.refresh() ?? setTimeout(() => this.close(), SHARED_MS).unref();
    }
    return port;
  }
}
