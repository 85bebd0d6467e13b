import { Role } from '@leasehold/contract';
import type { FastifyRequest } from 'fastify';
import type { Api, Principal } from './api.ts';
import { limits } from './limits.ts';
import { ApiProblem } from './problem.ts';
import { requestMeter } from './rate-limit.ts';
import { refuseClosedRoute } from './scoped-routes.ts';

export type Authenticate = (request: FastifyRequest) => Promise<Principal | undefined>;

export function hasRole(held: Role, needed: Role): boolean {
  return Role.options.indexOf(held) >= Role.options.indexOf(needed);
}

/** Denies by default, and before the body is read or anything is validated. */
export function requireRoles(app: Api, authenticate: Authenticate): void {
  const meter = requestMeter();
  app.decorateRequest('principal', null);
  app.decorateRequest('auditDetail', null);

  app.addHook('onRoute', (route) => {
    const role = route.config?.role;
    if (role === undefined) throw new Error(`${String(route.method)} ${route.url} declares no role`);
    if (role === 'public') route.bodyLimit = limits.publicBodyBytes;
  });

  app.addHook('onRequest', async (request, reply) => {
    const { role: needed, isProbe } = request.routeOptions.config;
    if (isProbe && needed === 'public') return;
    if (needed === 'public' || request.is404) return meter(reply, undefined);

    const principal = await authenticate(request);
    await meter(reply, principal);
    if (principal === undefined) {
      throw new ApiProblem('unauthenticated', 'Sign in, or send a valid token in "Authorization: Bearer".');
    }
    request.principal = principal;
    refuseClosedRoute(request, principal);
    if (needed === undefined || !hasRole(principal.role, needed)) {
      throw new ApiProblem('forbidden', `This needs the ${needed} role, and yours is ${principal.role}.`);
    }
  });
}
