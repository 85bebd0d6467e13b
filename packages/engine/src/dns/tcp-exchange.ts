import { connect, type Socket } from 'node:net';
import { setImmediate } from 'node:timers/promises';
import { Deframer, type Failure, failure, frame, type ReceivedMessage, type Request } from '@leasehold/dns';
import type { Endpoint } from '@leasehold/net';
import { cancelled, networkFailure, silence, termEnded } from './sockets.ts';

const CONNECT_EVERY_MS = 250;
const CONNECT_TRIES = 8;
const IDLE_MS = 4000;

export interface TcpOptions {
  readonly signal: AbortSignal;
  readonly now: () => number;
  /** Called with each verified message, to say whether the reply is complete. By default a reply is one message. */
  readonly isLast?: (message: ReceivedMessage) => boolean;
  readonly limitMs?: number;
  /** Checked once the connection is open. If it returns false, nothing is sent. */
  readonly maySend?: () => boolean;
}

export type TcpResult = { readonly kind: 'reply'; readonly message: ReceivedMessage } | Failure;

/** The kernel waits a second and more to repeat a lost SYN. Starting further connections is quicker. */
function connectSoon({ address, port }: Endpoint, signal: AbortSignal): Promise<Socket | Failure> {
  const { promise, resolve } = Promise.withResolvers<Socket | Failure>();
  const sockets: Socket[] = [];
  const timer = setInterval(start, CONNECT_EVERY_MS);

  function finish(result: Socket | Failure): void {
    clearInterval(timer);
    signal.removeEventListener('abort', cancel);
    for (const socket of sockets.splice(0)) if (socket !== result) socket.destroy();
    resolve(result);
  }

  function cancel(): void {
    finish(cancelled);
  }

  function start(): void {
    if (sockets.length === CONNECT_TRIES) return finish(silence);
    const socket = connect({ host: address, port, noDelay: true });
    sockets.push(socket);
    socket.on('connect', () => finish(socket)).on('error', (error) => finish(networkFailure(error)));
  }

  signal.addEventListener('abort', cancel);
  start();
  return promise;
}

async function readReplies(socket: Socket, request: Request, { now, isLast }: TcpOptions): Promise<TcpResult> {
  const deframer = new Deframer();
  for await (const chunk of socket as AsyncIterable<Buffer>) {
    for (const bytes of deframer.push(chunk)) {
      const reading = request.readNext(bytes, now());
      if (reading.kind === 'failure') return reading;
      if (reading.kind === 'suspect') return reading.failure;
      if (reading.kind !== 'reply') return failure('error', 'sent something other than the reply');
      if (isLast?.(reading.message) ?? true) return reading;
      // A large transfer must leave turns for DHCP.
      await setImmediate();
    }
  }
  return failure('error', 'closed the connection before it had answered');
}

export async function exchangeOverTcp(
  server: Endpoint,
  nextRequest: () => Request,
  options: TcpOptions,
): Promise<TcpResult> {
  const { signal, limitMs = 2 * IDLE_MS } = options;
  if (signal.aborted) return cancelled;
  const socket = await connectSoon(server, signal);
  if ('kind' in socket) return socket;

  let isLate = false;
  const stop = (): void => {
    isLate = true;
    socket.destroy();
  };
  const limit = setTimeout(stop, limitMs);
  socket.setTimeout(IDLE_MS, stop);
  signal.addEventListener('abort', stop);
  try {
    if (options.maySend?.() === false) return termEnded;
    const request = nextRequest();
    socket.write(frame(request.bytes));
    return await readReplies(socket, request, options);
  } catch (error) {
    if (signal.aborted) return cancelled;
    return isLate ? silence : networkFailure(error);
  } finally {
    clearTimeout(limit);
    signal.removeEventListener('abort', stop);
    socket.destroy();
  }
}
