import type { Failure, Reading, Request } from '@leasehold/dns';
import type { Endpoint } from '@leasehold/net';
import { cancelled, networkFailure, silence, termEnded, udpSocketFor } from './sockets.ts';

export interface UdpOptions {
  /** How long to wait after each sending. */
  readonly waitsMs: readonly number[];
  readonly signal: AbortSignal;
  readonly now: () => number;
  readonly localAddress?: string;
  /** Checked before each transmission. If it returns false, the exchange ends. */
  readonly maySend?: () => boolean;
}

export type UdpResult = Extract<Reading, { kind: 'reply' | 'truncated' | 'failure' }>;

/**
 * Sends until something answers, and takes a late reply to any of the sendings. The socket is new, so
 * its port is random, and connected, so only the server's packets reach it (RFC 5452 §9).
 */
export function exchangeOverUdp(server: Endpoint, nextRequest: () => Request, options: UdpOptions): Promise<UdpResult> {
  const { waitsMs, signal, now, localAddress } = options;
  const { promise, resolve } = Promise.withResolvers<UdpResult>();
  const socket = udpSocketFor(server.address);
  const sent: Request[] = [];
  let doubt: Failure | undefined;
  let timer: NodeJS.Timeout | undefined;
  let isOver = false;

  function finish(result: UdpResult): void {
    if (isOver) return;
    isOver = true;
    clearTimeout(timer);
    signal.removeEventListener('abort', cancel);
    socket.close();
    resolve(result);
  }

  function cancel(): void {
    finish(cancelled);
  }

  function failOn(error: Error | null): void {
    if (error) finish(networkFailure(error));
  }

  function send(): void {
    if (isOver) return;
    if (options.maySend?.() === false) return finish(termEnded);
    const waitMs = waitsMs[sent.length];
    if (waitMs === undefined) return finish(doubt ?? silence);
    const request = nextRequest();
    sent.push(request);
    timer = setTimeout(send, waitMs);
    // A full queue or a firewall fails one sending, which is no worse than a loss on the way.
    socket.send(request.bytes, (error) => {
      if (error && 'code' in error && error.code === 'ECONNREFUSED') failOn(error);
      else if (error) doubt ??= networkFailure(error);
    });
  }

  socket.on('message', (bytes) => {
    for (const request of sent) {
      const reading = request.readDatagram(bytes, now());
      if (reading.kind === 'suspect') doubt = reading.failure;
      else if (reading.kind !== 'stray') finish(reading);
    }
  });
  socket.on('error', failOn).on('connect', send);
  signal.addEventListener('abort', cancel);
  socket.bind({ address: localAddress, port: 0 }, () => socket.connect(server.port, server.address));
  return promise;
}
