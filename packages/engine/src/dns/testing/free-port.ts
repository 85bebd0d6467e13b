import { randomInt } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:net';

/** Free on loopback for both UDP and TCP. It is below the kernel's own range, so no client takes it meanwhile. */
export async function freePort(): Promise<number> {
  for (let tries = 0; tries < 20; tries++) {
    const port = randomInt(10_000, 32_000);
    const udp = createSocket('udp4').bind(port, '127.0.0.1');
    const tcp = createServer().listen(port, '127.0.0.1');
    const results = await Promise.allSettled([once(udp, 'listening'), once(tcp, 'listening')]);
    await Promise.all([once(udp.close(), 'close'), once(tcp.close(), 'close')]);
    if (results.every(({ status }) => status === 'fulfilled')) return port;
  }
  throw new Error('no free port was found on loopback');
}
