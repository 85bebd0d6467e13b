import { setMaxListeners } from 'node:events';
import {
  encodeRequest,
  failure,
  MAX_MESSAGE_BYTES,
  type Message,
  PLAIN_UDP_BYTES,
  Request,
  type TsigKey,
} from '@leasehold/dns';
import { cancelled, dnsEndpoint } from './sockets.ts';
import { exchangeOverTcp, type TcpOptions, type TcpResult } from './tcp-exchange.ts';
import type { Reply } from './types.ts';
import { exchangeOverUdp } from './udp-exchange.ts';

export interface AskOptions {
  readonly key?: TsigKey;
  readonly localAddress?: string;
  readonly maySend?: () => boolean;
}

/** A list of equivalent DNS servers, of which any one may be asked. */
export class Upstreams {
  readonly servers: readonly string[];
  readonly #waitsMs: readonly number[];
  readonly #now: () => number;
  readonly #closing = new AbortController();
  #preferred = 0;

  /** `waitsMs` is how long to wait after each sending over UDP. */
  constructor(servers: readonly string[], waitsMs: readonly number[], now: () => number) {
    this.servers = servers;
    this.#waitsMs = waitsMs;
    this.#now = now;
    setMaxListeners(0, this.#closing.signal);
  }

  /** Over UDP when it fits, else over TCP. Each sending is signed afresh. */
  async ask(server: string, message: Message, { key, localAddress, maySend }: AskOptions = {}): Promise<TcpResult> {
    const { signal } = this.#closing;
    if (signal.aborted) return cancelled;
    const now = this.#now;
    const create = (): Request => new Request(message, key, now(), encodeRequest);
    const unsent = [create()];
    const size = unsent[0]?.bytes.length ?? 0;
    if (size > MAX_MESSAGE_BYTES) return failure('error', `cannot be sent a message of ${size} bytes`);

    const endpoint = dnsEndpoint(server);
    const nextRequest = (): Request => unsent.pop() ?? create();
    if (size <= PLAIN_UDP_BYTES) {
      const result = await exchangeOverUdp(endpoint, nextRequest, {
        waitsMs: this.#waitsMs,
        signal,
        now,
        localAddress,
        maySend,
      });
      if (result.kind !== 'truncated') return result;
    }
    return exchangeOverTcp(endpoint, nextRequest, { signal, now, maySend });
  }

  /** Asks over TCP for a reply of many messages, such as a zone transfer. */
  stream(
    server: string,
    message: Message,
    options: AskOptions & Pick<TcpOptions, 'isLast' | 'limitMs'>,
  ): Promise<TcpResult> {
    const now = this.#now;
    const nextRequest = (): Request => new Request(message, options.key, now());
    return exchangeOverTcp(dnsEndpoint(server), nextRequest, { ...options, signal: this.#closing.signal, now });
  }

  /** Tries each server until one serves, starting with the last that did. */
  async first<Value>(attempt: (server: string) => Promise<Reply<Value>>): Promise<Reply<Value>> {
    const errors: string[] = [];
    for (const server of [...this.servers.slice(this.#preferred), ...this.servers.slice(0, this.#preferred)]) {
      const reply = await attempt(server);
      if (reply.ok) {
        this.#preferred = this.servers.indexOf(server);
        return reply;
      }
      errors.push(`${server} ${reply.error}`);
    }
    return { ok: false, error: errors.toSorted().join('. ') };
  }

  close(): void {
    this.#closing.abort();
  }
}
