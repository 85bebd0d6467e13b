/** What every route that changes the configuration shares. */
import { ChangeQuery, type Finding } from '@leasehold/contract';
import type { FastifyReply, FastifyRequest } from 'fastify';
import * as z from 'zod';
import { callerOf } from '../../http/api.ts';
import { ApiProblem, findingsProblem } from '../../http/problem.ts';
import type { ChangeOutcome, ChangeRequest } from '../service.ts';

export const tags = ['Configuration'];

export const changeSchema = {
  tags,
  querystring: ChangeQuery,
  headers: z.looseObject({
    'if-match': z.string().optional().describe('The ETag that was read. Refused with 412 if it has changed since.'),
  }),
};

export function tagRevision(reply: FastifyReply, revision: number): void {
  reply.header('etag', `"${revision}"`);
}

/** Reads the revisions from If-Match. It accepts weak tags, which compressing proxies make, and tags without quotes. */
function revisionsIn(ifMatch: string | undefined): number[] | undefined {
  if (ifMatch === undefined || ifMatch.trim() === '*') return undefined;
  return ifMatch.split(',').flatMap((tag) => /^(?:W\/)?"?(\d+)"?$/.exec(tag.trim())?.slice(1).map(Number) ?? []);
}

export function changeRequest(request: FastifyRequest<{ Querystring: z.output<typeof ChangeQuery> }>): ChangeRequest {
  return {
    by: callerOf(request).name,
    scope: callerOf(request).scope,
    dryRun: request.query.dryRun,
    basedOn: revisionsIn(request.headers['if-match']),
  };
}

type Accepted = Extract<ChangeOutcome, { ok: true }>;

/** Throws a refusal as a problem. `reword` may fit the errors to the request. */
export function accepted(
  outcome: ChangeOutcome,
  reply: FastifyReply,
  reword = (errors: readonly Finding[]): readonly Finding[] => errors,
): Accepted {
  if (!outcome.ok && outcome.reason === 'invalid') throw findingsProblem('invalid-config', reword(outcome.errors));
  if (!outcome.ok && outcome.reason === 'out-of-scope') throw findingsProblem('forbidden', [outcome.objection]);
  if (!outcome.ok) {
    tagRevision(reply, outcome.revision);
    const detail = `The configuration is now at revision ${outcome.revision}, so nothing was changed. Read it again.`;
    throw new ApiProblem('stale-revision', detail);
  }
  const { revision, applied, summary } = outcome.result;
  tagRevision(reply, revision);
  reply.request.auditDetail = applied ? `revision ${revision}: ${summary}` : 'nothing differed';
  return outcome;
}
