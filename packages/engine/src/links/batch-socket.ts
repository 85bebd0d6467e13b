import type { node } from 'koffi';
import { lastError, libc } from './libc.ts';
import { formatSocketAddress, type NativeSocket } from './native-socket.ts';
import { header, PEER_BYTES, SLOTS, Slots, vector } from './slots.ts';

/** Nothing that we speak over UDP is longer. */
const SLOT_BYTES = 4096;
/**
 * After reading for this long, other sockets, timers and commits get their turn. It is a time and not a count, because
 * packets take many times longer while the garbage of a large heap is being collected.
 */
const TURN_MS = 5;
/** A read that finds this many packets shows a rush, in which waking for each few costs more than serving them. */
const RUSH_PACKETS = 4;

export interface BatchEvents {
  /** The receiver may keep the packet. Its peer is in `addresses` at offset `at`, and is overwritten after the call. */
  readonly onPacket: (packet: Buffer, addresses: Buffer, at: number) => void;
  /** Called after each read that found packets, before any of them is handed over. */
  readonly onBatch?: () => void;
  /** `code` is such as ENETUNREACH, and `to` is the address that the packet was for. */
  readonly onSendFailure: (code: string, to: string) => void;
}

export interface BatchOptions {
  /** The size of the control message that every packet has, in both directions. */
  readonly controlBytes: number;
  /** In a rush, the socket is read this often and not whenever a packet comes. */
  readonly rushIntervalMs?: number;
  /** Packets are sent at the end of the event loop's turn, so that those from many callbacks share a system call. */
  readonly sendsOnceATurn?: boolean;
}

/** DHCP clients wait seconds for a reply, so none is the worse for this. */
export const DHCP_RUSH_INTERVAL_MS = 2;

/** Node aborts the whole process, with no word of why, if a thread ends while one of these is open. */
const polls = new Set<node.PollHandle>();
process.once('exit', () => {
  for (const poll of polls) poll.close();
});

/** A UDP socket that takes and gives many packets in one system call, which `node:dgram` cannot. */
export class BatchSocket {
  readonly #socket: NativeSocket;
  readonly #events: BatchEvents;
  readonly #incoming: Slots;
  readonly #outgoing: Slots;
  readonly #rushIntervalMs: number | undefined;
  readonly #defer: (flush: () => void) => void;
  /** Set while the poll is stopped for a rush. */
  #nextRead: NodeJS.Timeout | undefined;
  #poll: node.PollHandle | undefined;
  #queued = 0;

  constructor(
    socket: NativeSocket,
    events: BatchEvents,
    { controlBytes, rushIntervalMs, sendsOnceATurn }: BatchOptions,
  ) {
    this.#defer = sendsOnceATurn ? (flush) => setImmediate(flush) : (flush) => queueMicrotask(flush);
    this.#rushIntervalMs = rushIntervalMs;
    this.#incoming = new Slots(controlBytes, SLOT_BYTES);
    this.#outgoing = new Slots(controlBytes, SLOT_BYTES);
    this.#socket = socket;
    this.#events = events;
    this.#poll = libc().koffi.node.poll(socket.fd, { readable: true }, this.#onReadable);
    polls.add(this.#poll);
  }

  /** Queues a copy of the payload for that peer. The queue is sent when the code that is running now has finished. */
  send(payload: Uint8Array, to: Buffer): void {
    if (this.#poll === undefined) return;
    if (payload.length > SLOT_BYTES) return this.#events.onSendFailure('EMSGSIZE', formatSocketAddress(to));
    const slot = this.#queued++;
    const { vectors, addresses, data } = this.#outgoing;
    data.set(payload, slot * SLOT_BYTES);
    addresses.set(to, slot * PEER_BYTES);
    vectors.writeUInt32LE(payload.length, slot * vector.size + vector.length);
    if (slot === 0) this.#defer(this.#flush);
    else if (this.#queued === SLOTS) this.#flush();
  }

  close(): void {
    if (this.#poll === undefined) return;
    this.#flush();
    clearTimeout(this.#nextRead);
    this.#poll.close();
    polls.delete(this.#poll);
    this.#poll = undefined;
    this.#socket.close();
  }

  /** A packet that cannot be sent is dropped, as the network would drop it, and the rest go on. */
  readonly #flush = (): void => {
    const { headers, addresses } = this.#outgoing;
    const count = this.#queued;
    this.#queued = 0;
    for (let slot = 0; slot < count; ) {
      const rest = slot === 0 ? headers : headers.subarray(slot * header.size);
      const sent = libc().sendmmsg(this.#socket.fd, rest, count - slot, 0);
      if (sent < 0) this.#events.onSendFailure(lastError(), formatSocketAddress(addresses, slot * PEER_BYTES));
      slot += Math.max(1, sent);
    }
  };

  readonly #onReadable = (): void => {
    const { total, isEmptied } = this.#receive();
    const isRush = this.#rushIntervalMs !== undefined && total >= RUSH_PACKETS && isEmptied;
    if (this.#poll === undefined) return;
    if (isRush) {
      if (this.#nextRead === undefined) this.#poll.stop();
      this.#nextRead = setTimeout(this.#onReadable, this.#rushIntervalMs);
    } else if (this.#nextRead !== undefined) {
      this.#nextRead = undefined;
      this.#poll.start({ readable: true }, this.#onReadable);
    }
  };

  #receive(): { total: number; isEmptied: boolean } {
    const { headers, addresses, data } = this.#incoming;
    let total = 0;
    let count = SLOTS;
    for (const until = performance.now() + TURN_MS; count === SLOTS && performance.now() < until && this.#poll; ) {
      count = libc().recvmmsg(this.#socket.fd, headers, SLOTS, 0, null);
      if (count > 0) this.#events.onBatch?.();
      for (let slot = 0; slot < count; slot++, total++) {
        const size = headers.readUInt32LE(slot * header.size + header.transferred);
        const packet = Buffer.allocUnsafe(size);
        data.copy(packet, 0, slot * SLOT_BYTES, slot * SLOT_BYTES + size);
        this.#events.onPacket(packet, addresses, slot * PEER_BYTES);
      }
    }
    this.#flush();
    return { total, isEmptied: count < SLOTS };
  }
}
