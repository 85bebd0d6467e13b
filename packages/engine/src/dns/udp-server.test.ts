import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { expect, it, onTestFinished } from 'vitest';
import { freePort } from './testing/free-port.ts';
import { openPortable, openUdpServer } from './udp-server.ts';

it.each([
  { kind: 'batched', open: openUdpServer },
  { kind: 'portable', open: openPortable },
])('a $kind socket answers its asker, also later, and refuses a port that is taken', async ({ open }) => {
  const endpoint = { address: '127.0.0.1', port: await freePort() };
  const server = await open(
    endpoint,
    (bytes, { address }, send) => void setImmediate(send, [Buffer.concat([bytes, Buffer.from(address)])]),
    () => {},
  );
  onTestFinished(() => server.close());
  const client = createSocket('udp4');
  onTestFinished(() => void client.close());

  client.send('from ', endpoint.port, endpoint.address);
  expect(String((await once(client, 'message'))[0])).toBe('from 127.0.0.1');
  await expect(
    open(
      endpoint,
      () => {},
      () => {},
    ),
  ).rejects.toMatchObject({ code: 'EADDRINUSE' });
});
