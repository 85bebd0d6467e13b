import { once } from 'node:events';
import { get as getHttp, type IncomingMessage } from 'node:http';
import { get as getHttps } from 'node:https';
import { text } from 'node:stream/consumers';
import { messageOf, StartupError } from '../startup-error.ts';
import type { HealthFlags } from './flags.ts';

const TIMEOUT_MS = 10_000;

/**
 * For a container's health check. It does not verify the certificate, which does not name loopback, and it sends
 * nothing secret.
 */
export async function healthCommand({ http, tlsCert }: HealthFlags): Promise<void> {
  const host = ['0.0.0.0', '::'].includes(http.address) ? '127.0.0.1' : http.address;
  const options = {
    host,
    port: http.port,
    path: '/readyz',
    rejectUnauthorized: false,
    signal: AbortSignal.timeout(TIMEOUT_MS),
  };
  const [response] = (await once((tlsCert ? getHttps : getHttp)(options), 'response').catch((error: unknown) => {
    throw new StartupError(`Leasehold does not answer (${messageOf(error)}).`);
  })) as [IncomingMessage];
  console.log(await text(response));
  if (response.statusCode !== 200) process.exitCode = 1;
}
