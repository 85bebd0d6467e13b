import { once } from 'node:events';
import { get as getHttp, type IncomingMessage } from 'node:http';
import { get as getHttps } from 'node:https';
import { text } from 'node:stream/consumers';
import { type Endpoint, formatEndpoint } from '@leasehold/net';
import { messageOf, StartupError } from '../startup-error.ts';
import type { HealthFlags } from './flags.ts';

const TIMEOUT_MS = 10_000;

/** What comes of speaking HTTP to a TLS port, and TLS to an HTTP port. */
const wrongProtocolCodes = ['ECONNRESET', 'EPROTO'];

/** It does not verify the certificate, which does not name loopback, and it sends nothing secret. */
async function askIfReady({ address, port }: Endpoint, overTls: boolean): Promise<IncomingMessage> {
  const host = ['0.0.0.0', '::'].includes(address) ? '127.0.0.1' : address;
  const options = { host, port, path: '/readyz', rejectUnauthorized: false, signal: AbortSignal.timeout(TIMEOUT_MS) };
  const [response] = (await once((overTls ? getHttps : getHttp)(options), 'response')) as [IncomingMessage];
  return response;
}

/** For a container's health check, which does not see the server's flags, and so finds out whether TLS is in use. */
export async function healthCommand({ http, tlsCert }: HealthFlags): Promise<void> {
  const expectsTls = tlsCert !== undefined;
  const response = await askIfReady(http, expectsTls)
    .catch((error: NodeJS.ErrnoException) => {
      if (!wrongProtocolCodes.includes(error.code ?? '')) throw error;
      return askIfReady(http, !expectsTls);
    })
    .catch((error: unknown) => {
      throw new StartupError(`Leasehold does not answer at ${formatEndpoint(http)} (${messageOf(error)}).`);
    });
  console.log(await text(response));
  if (response.statusCode !== 200) process.exitCode = 1;
}
