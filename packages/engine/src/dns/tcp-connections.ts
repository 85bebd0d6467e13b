import type { Socket } from 'node:net';
import { setImmediate } from 'node:timers/promises';
import { type Client, Deframer, frame } from '@leasehold/dns';

/** `send` is called exactly once, with the reply's messages, which may be none. Undefined among them marks a place to pause. */
export type Handler = (
  bytes: Uint8Array,
  client: Client,
  send: (messages: Iterable<Uint8Array | undefined>) => void,
) => void;

export interface TcpLimits {
  readonly maxConnections: number;
  /** The time allowed for a whole request to arrive, or for a message to be taken (RFC 7766 §6.2.3). */
  readonly idleMs: number;
}

const MOST_OPEN_REQUESTS = 32;

/** The TCP clients of all the listeners. */
export class TcpConnections {
  readonly #handle: Handler;
  readonly #limits: TcpLimits;
  /** The longest idle first. */
  readonly #sockets = new Set<Socket>();

  constructor(handle: Handler, limits: TcpLimits = { maxConnections: 256, idleMs: 10_000 }) {
    this.#handle = handle;
    this.#limits = limits;
  }

  accept(socket: Socket): void {
    // Making room, rather than refusing, keeps idle connections from locking everybody out.
    const [idlest] = this.#sockets;
    if (idlest && this.#sockets.size >= this.#limits.maxConnections) this.#end(idlest);
    this.#sockets.add(socket);

    const deadline = setTimeout(() => this.#end(socket), this.#limits.idleMs);
    const progressed = (): void => {
      deadline.refresh();
      if (this.#sockets.delete(socket)) this.#sockets.add(socket);
    };
    const end = (): void => {
      clearTimeout(deadline);
      this.#end(socket);
    };
    socket.on('error', end);
    this.#serve(socket, progressed).then(end, end);
  }

  #end(socket: Socket): void {
    this.#sockets.delete(socket);
    socket.destroy();
  }

  /** RFC 7766 §6.2.1.1: each reply is sent when it is ready, so a slow question holds up no other. */
  async #serve(socket: Socket, progressed: () => void): Promise<void> {
    const client: Client = { address: socket.remoteAddress ?? '', transport: 'tcp' };
    const deframer = new Deframer();
    const open = new Set<Promise<void>>();
    for await (const chunk of socket.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      for (const request of deframer.push(chunk)) {
        if (open.size >= MOST_OPEN_REQUESTS) await Promise.race(open);
        if (socket.destroyed) return;
        progressed();
        const answering: Promise<void> = this.#answer(request, client, socket, progressed)
          .catch(() => this.#end(socket))
          .then(() => void open.delete(answering));
        open.add(answering);
        await setImmediate();
      }
    }
    await Promise.all(open);
  }

  /** One message a turn: a client that does not read holds up only itself. */
  async #answer(request: Uint8Array, client: Client, socket: Socket, progressed: () => void): Promise<void> {
    const replies = await new Promise<Iterable<Uint8Array | undefined>>((resolve) =>
      this.#handle(request, client, resolve),
    );
    let wasAnswered = false;
    for (const reply of replies) {
      if (wasAnswered) await setImmediate();
      if (reply) await new Promise((written) => socket.write(frame(reply), written));
      if (socket.destroyed) return;
      wasAnswered = true;
      progressed();
    }
    if (!wasAnswered) this.#end(socket);
  }

  close(): void {
    for (const socket of this.#sockets) this.#end(socket);
  }
}
