import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import type { Lab } from './lab.ts';

export const UPSTREAM_ANSWER = '203.0.113.80';
const HEADER_BYTES = 12;
/** An A record at the question's name, good for an hour. */
const record = Buffer.from([0xc0, 12, 0, 1, 0, 1, 0, 0, 14, 16, 0, 4, ...UPSTREAM_ANSWER.split('.').map(Number)]);

/** Makes a bound socket a forwarder that has one address for every name, and gives its endpoint. */
export function answerEveryName(socket: Socket): string {
  socket.on('message', (query, { port, address }) => {
    const question = query.subarray(HEADER_BYTES, query.indexOf(0, HEADER_BYTES) + 5);
    const header = Buffer.from([...query.subarray(0, 2), 0x81, 0x80, 0, 1, 0, 1, 0, 0, 0, 0]);
    socket.send(Buffer.concat([header, question, record]), port, address);
  });
  return `127.0.0.1:${socket.address().port}`;
}

/** Such a forwarder on the machine's loopback. */
export async function startPlainUpstream(lab: Lab): Promise<string> {
  const socket = createSocket('udp4').bind(0, '127.0.0.1');
  await once(socket, 'listening');
  lab.defer(() => void socket.close());
  return answerEveryName(socket);
}
