import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { LOOPBACK } from './site.ts';

const ATTEMPTS = 20;

/** Binds the port for both TCP and UDP and lets it go again. Port 0 asks the kernel for one. */
async function tryPort(wanted: number): Promise<number | undefined> {
  const tcp = createServer();
  const udp = createSocket('udp4');
  try {
    await once(tcp.listen(wanted, LOOPBACK), 'listening');
    const { port } = tcp.address() as AddressInfo;
    await once(udp.bind(port, LOOPBACK), 'listening');
    return port;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EADDRINUSE') return undefined;
    throw error;
  } finally {
    await Promise.all([once(tcp.close(), 'close'), once(udp.close(), 'close')]);
  }
}

/** A port of the loopback address that nothing uses and that is not in `taken`; the preferred one if it can be. */
export async function freePort(preferred = 0, taken: readonly number[] = []): Promise<number> {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const port = await tryPort(attempt === 0 ? preferred : 0);
    if (port !== undefined && !taken.includes(port)) return port;
  }
  throw new Error(`No free port was found on ${LOOPBACK}.`);
}
