import { once } from 'node:events';
import { type AddressInfo, connect, createServer } from 'node:net';
import { frame } from '@leasehold/dns';
import { describe, expect, it, onTestFinished } from 'vitest';
import { TcpConnections, type TcpLimits } from './tcp-connections.ts';

async function echoServer(limits: TcpLimits) {
  const connections = new TcpConnections((bytes, _client, send) => send([bytes]), limits);
  const server = createServer({ allowHalfOpen: true }, (socket) => connections.accept(socket)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => {
    connections.close();
    server.close();
  });
  return async () => {
    const socket = connect((server.address() as AddressInfo).port, '127.0.0.1').on('error', () => {});
    const closed = new Promise((resolve) => socket.on('close', resolve));
    await once(server, 'connection');
    return { socket, closed };
  };
}

describe('TCP connections', () => {
  it('answer every request of a client that sends them together and then ends its side', async () => {
    const open = await echoServer({ maxConnections: 2, idleMs: 20_000 });
    const { socket } = await open();
    const requests = Buffer.concat([1, 2, 3].map((byte) => frame(Uint8Array.of(byte))));
    socket.end(requests);
    expect(Buffer.concat(await socket.toArray())).toEqual(requests);
  });

  it('end when a request never completes, however steadily it trickles', async () => {
    const open = await echoServer({ maxConnections: 2, idleMs: 100 });
    const { socket, closed } = await open();
    const trickle = setInterval(() => socket.write(Uint8Array.of(255)), 10);
    socket.resume();
    await closed;
    clearInterval(trickle);
    expect(socket.bytesRead).toBe(0);
  });

  it('make room by ending the one that has been idle longest', async () => {
    const open = await echoServer({ maxConnections: 2, idleMs: 60_000 });
    const busy = await open();
    const idle = await open();
    busy.socket.write(frame(Uint8Array.of(1)));
    await once(busy.socket, 'data');
    await open();
    idle.socket.resume();
    await idle.closed;
    busy.socket.write(frame(Uint8Array.of(2)));
    expect(await once(busy.socket, 'data')).toEqual([frame(Uint8Array.of(2))]);
  });
});
