/** Questions over TCP or TLS, many at a time on one connection that is kept open (RFC 7766 §6.2, RFC 7858 §3.3 and §3.4). */
import { connect, isIP, type Socket } from 'node:net';
import type { ForwarderAddress } from '@leasehold/contract';
import { Deframer, type Failure, failure, frame, type Message } from '@leasehold/dns';
import { errorCode } from '../../errors.ts';
import { networkFailure } from '../sockets.ts';
import { type Exchange, idOf, type Link, newRequest, type Waiting } from './link.ts';

const IDLE_MS = 20_000;

interface Sent extends Waiting {
  readonly sentAt: number;
  /** A server may close a connection just as a question is on its way, so each gets a second one. */
  mayRepeat: boolean;
}

function open({ address, port, tlsName }: ForwarderAddress): Socket {
  if (tlsName === undefined) return connect({ host: address, port });
  // It is loaded only now, because most sites' engines never speak TLS. Nothing is sent until the certificate is checked.
  const tls = process.getBuiltinModule('node:tls');
  const servername = isIP(tlsName) === 0 ? tlsName : undefined;
  const checkServerIdentity: typeof tls.checkServerIdentity = (_host, certificate) =>
    tls.checkServerIdentity(tlsName, certificate);
  return tls.connect({
    host: address,
    port,
    servername,
    checkServerIdentity,
    rejectUnauthorized: true,
    ALPNProtocols: ['dot'],
  });
}

function describe(error: Error | undefined, { tlsName }: ForwarderAddress): Failure {
  if (error === undefined) return failure('error', 'closed the connection before it had answered');
  const code = errorCode(error);
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID') return failure('error', `has a certificate that is not for ${tlsName}`);
  if (/CERT|ISSUER|LEAF/.test(code)) {
    return failure('error', `has a certificate that is not trusted (${code}); for a private authority, give --ca-file`);
  }
  return code.startsWith('ERR_SSL')
    ? failure('error', `does not speak TLS on that port (${code})`)
    : networkFailure(error);
}

export class StreamLink implements Link {
  readonly #server: ForwarderAddress;
  readonly #waiting = new Map<number, Sent>();
  #socket: Socket | undefined;
  #heardAt = 0;

  constructor(server: ForwarderAddress) {
    this.#server = server;
  }

  ask(message: Message, hear: Waiting['hear']): Exchange {
    const sent: Sent = {
      request: newRequest(message, (id) => this.#waiting.has(id)),
      hear,
      sentAt: performance.now(),
      mayRepeat: true,
    };
    const { id, bytes } = sent.request;
    this.#waiting.set(id, sent);
    this.#connection().write(frame(bytes));
    return {
      resend() {},
      cancel: (isOverdue) => {
        if (this.#waiting.get(id) !== sent) return;
        this.#waiting.delete(id);
        // A firewall that has forgotten a connection drops its packets without a word.
        if (isOverdue && this.#heardAt < sent.sentAt) this.#socket?.destroy();
      },
    };
  }

  close(): void {
    this.#waiting.clear();
    this.#socket?.destroy();
  }

  #connection(): Socket {
    if (this.#socket) return this.#socket;
    const socket = open(this.#server).setNoDelay(true).setTimeout(IDLE_MS);
    const deframer = new Deframer();
    const openedAt = performance.now();
    let cause: Error | undefined;
    socket.on('data', (chunk: Buffer) => {
      for (const bytes of deframer.push(chunk)) this.#receive(bytes);
    });
    socket.on('timeout', () => socket.destroy());
    socket.on('error', (error) => {
      cause = error;
    });
    socket.on('close', () => this.#onClosed(cause, this.#heardAt > openedAt));
    this.#socket = socket;
    return socket;
  }

  #receive(bytes: Uint8Array): void {
    const sent = this.#waiting.get(idOf(bytes));
    const reading = sent?.request.readNext(bytes, 0);
    if (sent === undefined || reading === undefined || reading.kind === 'stray') return;
    this.#heardAt = performance.now();
    this.#waiting.delete(sent.request.id);
    sent.hear(reading.kind === 'suspect' ? reading.failure : reading);
  }

  /** A connection that has answered something is worth opening again for the rest, as often as that takes. */
  #onClosed(cause: Error | undefined, hasAnswered: boolean): void {
    this.#socket = undefined;
    for (const [id, sent] of new Map(this.#waiting)) {
      if (hasAnswered || (sent.mayRepeat && cause === undefined)) {
        sent.mayRepeat = false;
        this.#connection().write(frame(sent.request.bytes));
      } else if (this.#waiting.delete(id)) {
        sent.hear(describe(cause, this.#server));
      }
    }
  }
}
