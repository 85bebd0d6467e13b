import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { decodeMessage, encodeMessage, Flag, type Message, type ReceivedMessage } from '@leasehold/dns';
import { onTestFinished } from 'vitest';

/** Gives the changes that turn a request into each of its replies. None is silence. */
type Script = (request: ReceivedMessage, number: number) => Partial<Message>[];

/** A UDP server on loopback that lasts for the test. */
export async function scriptedServer(script: Script) {
  const socket = createSocket('udp4').bind(0, '127.0.0.1');
  const requests: (ReceivedMessage & { port: number })[] = [];
  socket.on('message', (bytes, { address, port }) => {
    const request = decodeMessage(bytes);
    if (!request.ok) throw new Error(request.reason);
    requests.push({ ...request.value, port });
    for (const parts of script(request.value, requests.length)) {
      socket.send(encodeMessage({ ...request.value, flags: Flag.QR | Flag.RA, ...parts }), port, address);
    }
  });
  await once(socket, 'listening');
  onTestFinished(() => void socket.close());
  return { endpoint: `127.0.0.1:${socket.address().port}`, requests };
}
