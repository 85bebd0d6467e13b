/** Keeps to the limit of connections by closing idle ones, so that a health probe always finds room. */
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { Api } from './api.ts';
import { limits } from './limits.ts';
import { ApiProblem } from './problem.ts';

interface Connection {
  readonly socket: Socket;
  /** Requests that have begun and are not yet answered. An event stream is one for as long as it is open. */
  requests: number;
}

/** Under TLS a request's socket is not the one that was accepted, but it has the same two ends. */
function endsOf({ remoteAddress, remotePort, localAddress }: Socket): string {
  return `${remoteAddress} ${remotePort} ${localAddress}`;
}

export function limitConnections(app: Api): void {
  const open = new Map<string, Connection>();
  /** The one that has been idle longest comes first. One that has not finished its handshake or headers is idle. */
  const idle = new Set<Connection>();

  function forget(ends: string, connection: Connection): void {
    if (open.get(ends) === connection) open.delete(ends);
    idle.delete(connection);
  }

  app.server.prependListener('connection', (socket: Socket) => {
    const ends = endsOf(socket);
    const connection = { socket, requests: 0 };
    open.set(ends, connection);
    idle.add(connection);
    socket.once('close', () => forget(ends, connection));

    const [oldest] = idle;
    if (open.size <= limits.connections || oldest === undefined) return;
    forget(endsOf(oldest.socket), oldest);
    oldest.socket.destroy();
  });

  app.server.prependListener('request', ({ socket }: IncomingMessage, response: ServerResponse) => {
    const ends = endsOf(socket);
    const connection = open.get(ends);
    if (connection === undefined) return;
    connection.requests++;
    idle.delete(connection);
    response.once('close', () => {
      if (--connection.requests === 0 && open.get(ends) === connection) idle.add(connection);
    });
  });

  // Requests in progress may not take every connection, or there would be no idle one to close.
  app.addHook('onRequest', async (request, reply) => {
    if (open.size - idle.size <= limits.requestsInProgress || request.routeOptions.config.isProbe) return;
    reply.header('connection', 'close').header('retry-after', 1);
    throw new ApiProblem('unavailable', `${limits.requestsInProgress} requests are in progress. Try again shortly.`);
  });
}
