/** Each cursor that leaves carries a checksum of itself and its list, so that every list refuses one that is not its own. */
import { hash } from 'node:crypto';
import { type Page, UNKNOWN_CURSOR } from '@leasehold/contract';
import type { FastifyRequest } from 'fastify';
import type { Api } from './api.ts';
import { type ApiProblem, fieldProblem } from './problem.ts';

interface ListQuery {
  cursor?: string;
  readonly sort?: string;
  readonly order?: string;
}

const CHECKSUM_LENGTH = 8;

export function unknownCursor(): ApiProblem {
  return fieldProblem('invalid-request', 'cursor', UNKNOWN_CURSOR);
}

/** It needs no secret, since a position gives access to nothing. So a cursor is good on any node, and after a restart. */
function sealed({ routeOptions, params, query }: FastifyRequest, position: string): string {
  const { sort, order } = query as ListQuery;
  const checksum = hash('sha256', JSON.stringify([routeOptions.url, params, sort, order, position]), 'base64url');
  return checksum.slice(0, CHECKSUM_LENGTH) + Buffer.from(position).toString('base64url');
}

export function sealCursors(app: Api): void {
  app.addHook('preHandler', async (request) => {
    const query = request.query as ListQuery;
    if (!query.cursor || request.routeOptions.schema?.querystring === undefined) return;
    const position = Buffer.from(query.cursor.slice(CHECKSUM_LENGTH), 'base64url').toString();
    if (sealed(request, position) !== query.cursor) throw unknownCursor();
    query.cursor = position;
  });

  app.addHook<Partial<Page<unknown>> | null>('preSerialization', async (request, _reply, payload) =>
    payload?.nextCursor ? { ...payload, nextCursor: sealed(request, payload.nextCursor) } : payload,
  );
}
