/** A route is closed to limited tokens unless its `scoped` says how it keeps to their scope. */
import { normaliseName } from '@leasehold/net';
import type { ScopeRecord } from '@leasehold/store';
import type { FastifyRequest } from 'fastify';
import { API_ROOT, type Api, type Principal } from './api.ts';
import { ApiProblem } from './problem.ts';
import type { Reach } from './reach.ts';

export type Params = Readonly<Record<string, string | undefined>>;

export function refuseClosedRoute({ routeOptions }: FastifyRequest, { scope }: Principal): void {
  if (scope === undefined || routeOptions.config.scoped !== undefined) return;
  throw new ApiProblem(
    'forbidden',
    'This token is limited to some subnets and zones, and this route reaches beyond them. ' +
      `The routes that it may use have x-scoped in ${API_ROOT}/openapi.json.`,
  );
}

/** What lies outside and what does not exist are both refused here, so that the two cannot be told apart. */
export function refuseOutside(reach: Reach | undefined, { subnet, zone, address }: Params): void {
  if (reach === undefined) return;
  if (subnet !== undefined && !reach.hasSubnet(subnet)) {
    throw new ApiProblem('not-found', `There is no subnet ${subnet}.`);
  }
  if (zone !== undefined && !reach.hasZone(normaliseName(zone))) {
    throw new ApiProblem('not-found', `There is no zone ${zone}.`);
  }
  if (address !== undefined && !reach.hasAddress(address)) {
    throw new ApiProblem('not-found', `None of this token's subnets holds ${address}.`);
  }
}

/** Works out `request.reach` on the node that answers, and holds the path's subnet, zone and address to it. */
export function keepToScopes(app: Api, reachOf: (scope: ScopeRecord) => Reach): void {
  app.addHook('onRoute', ({ method, url, config }) => {
    if (config?.scoped === 'path' && !/:(?:subnet|zone|address)\b/.test(url)) {
      throw new Error(`${String(method)} ${url} is scoped by its path, which names no subnet, zone or address`);
    }
  });

  app.addHook('preHandler', async (request) => {
    const scope = request.principal?.scope;
    if (scope === undefined) return;
    request.reach = reachOf(scope);
    refuseOutside(request.reach, request.params as Params);
  });
}
