import { isIP } from 'node:net';
import type { Api } from './api.ts';

/** Reads 192.0.2.1:5000, [2001:db8::1]:5000, [2001:db8::1], a bare address, and IPv6 with a port but no brackets. */
function addressIn(entry: string): string | undefined {
  const forms = [entry, /^\[(.*)\](?::\d+)?$/.exec(entry)?.[1], /^(.*):\d+$/.exec(entry)?.[1]];
  return forms.find((form) => form !== undefined && isIP(form) !== 0);
}

/**
 * The header with addresses alone. An entry that is not one, such as "unknown", breaks the chain of proxies, so it is
 * dropped with everything before it.
 */
export function bareAddresses(header: string): string {
  const addresses = header.split(',').map((entry) => addressIn(entry.trim()));
  return addresses.slice(addresses.lastIndexOf(undefined) + 1).join(', ');
}

/**
 * Some proxies write a port after each address. Fastify would take each connection for another client, and would not
 * know a trusted proxy further along the chain. Call this before adding any hook that reads `request.ip`.
 */
export function readForwardedAddresses(app: Api): void {
  app.addHook('onRequest', async ({ raw: { headers } }) => {
    const header = headers['x-forwarded-for'];
    if (typeof header === 'string') headers['x-forwarded-for'] = bareAddresses(header);
  });
}
