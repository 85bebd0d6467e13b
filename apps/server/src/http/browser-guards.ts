/** What keeps another site from using an admin's browser against us. */
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import { normaliseName } from '@leasehold/net';
import type { FastifyRequest } from 'fastify';
import type { Api } from './api.ts';
import { ApiProblem } from './problem.ts';

/** Mantine writes its theme into style elements, so styles may be inline. Scripts may not. */
const contentSecurityPolicy = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "font-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'self'",
  "frame-ancestors 'none'",
].join('; ');

const headers = {
  'content-security-policy': contentSecurityPolicy,
  'x-content-type-options': 'nosniff',
  'x-frame-options': 'DENY',
  'referrer-policy': 'no-referrer',
  'cross-origin-resource-policy': 'same-origin',
  'cache-control': 'no-store',
};

/**
 * Health probes use whatever host name their orchestrator has for us. These routes reveal nothing, so any name is
 * accepted.
 */
const anyHostRoutes = ['/healthz', '/readyz', '/activez'];

export function isReading({ method }: FastifyRequest): boolean {
  return method === 'GET' || method === 'HEAD';
}

/** Browsers say where a request comes from in these two headers. Other programs send neither, and are let through. */
function isFromAnotherSite({ headers: { origin, 'sec-fetch-site': site }, host, publicUrl }: FastifyRequest): boolean {
  if (site !== undefined) return site !== 'same-origin' && site !== 'none';
  return origin !== undefined && origin !== publicUrl?.origin && URL.parse(origin)?.host !== host.toLowerCase();
}

export function guardBrowsers(app: Api, allowedHosts: readonly string[] = []): void {
  const names = new Set(['localhost', hostname(), ...allowedHosts].map(normaliseName));

  /** DNS rebinding needs a name that the attacker controls. An address is never one. */
  function isOurs(name: string): boolean {
    return isIP(name.replace(/^\[(.*)\]$/, '$1')) !== 0 || names.has(normaliseName(name));
  }

  app.addHook('onRequest', async (request, reply) => {
    reply.headers(headers);
    if (!isOurs(request.hostname) && !anyHostRoutes.includes(request.url)) {
      throw new ApiProblem('unknown-host', 'To reach Leasehold by this name, add it to --allowed-hosts.');
    }
    if (!isReading(request) && isFromAnotherSite(request)) {
      throw new ApiProblem('cross-site', "A browser may make changes only from Leasehold's own console.");
    }
  });
}
