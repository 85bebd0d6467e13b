import { randomUUID } from 'node:crypto';
import { ApiToken, IssuedApiToken, isoTime, NewApiToken, PageQuery, pageFrom, pageOf } from '@leasehold/contract';
import type { TokenRecord } from '@leasehold/store';
import * as z from 'zod';
import { type Api, callerOf, type Principal } from '../../http/api.ts';
import { ApiProblem, fieldProblem } from '../../http/problem.ts';
import { noContent, viewed } from '../../http/replies.ts';
import { hashSecret, newSecret } from '../secrets.ts';
import { effectiveRole, hasExpired } from '../token-role.ts';
import { type AccessDependencies, tags } from './dependencies.ts';

const config = { role: 'admin' } as const;

function tokenView(token: TokenRecord, site: AccessDependencies['config']): ApiToken {
  const { id, name, role, scope, owner, createdBy, createdAt, expiresAt, lastUsedAt } = token;
  const lost = scope && site.lostOf(scope);
  return {
    id,
    name,
    role,
    owner: owner?.username ?? null,
    effectiveRole: hasExpired(token) ? null : effectiveRole(token),
    scope: scope && site.reachOf(scope).names,
    lostScope: lost && lost.subnets.length + lost.zones.length > 0 ? lost : null,
    createdBy,
    createdAt: isoTime(createdAt),
    expiresAt: expiresAt === null ? null : isoTime(expiresAt),
    lastUsedAt: lastUsedAt === null ? null : isoTime(lastUsedAt),
  };
}

function credentialGone(): ApiProblem {
  return new ApiProblem('unauthenticated', 'Your account or token has just been removed.');
}

export function tokenRoutes(api: Api, { store: { tokens }, config: site, onRevoked }: AccessDependencies): void {
  /** A token hands its owner and its maker on to the tokens that it issues. */
  async function usersBehind({ credential }: Principal): Promise<{ ownerId: string | null; makerId: string | null }> {
    if (credential.kind === 'admin-token') return { ownerId: null, makerId: null };
    if (credential.kind === 'session') return { ownerId: credential.userId, makerId: credential.userId };
    const token = await tokens.find({ id: credential.id }, Date.now());
    if (token === undefined) throw credentialGone();
    return { ownerId: token.owner?.id ?? null, makerId: token.makerId };
  }

  api.get(
    '/tokens',
    {
      config,
      schema: {
        operationId: 'listTokens',
        summary: 'The API tokens, without their secrets',
        tags,
        querystring: PageQuery,
        response: { 200: pageOf(ApiToken) },
      },
    },
    async ({ query }) =>
      viewed(
        pageFrom(
          await tokens.list(),
          query,
          ({ name }) => name,
          ({ name }) => [name],
        ),
        (token) => tokenView(token, site),
      ),
  );

  api.post(
    '/tokens',
    {
      config,
      schema: {
        operationId: 'createToken',
        summary: 'Issue an API token. Its secret is shown this once',
        tags,
        body: NewApiToken,
        response: { 201: IssuedApiToken },
      },
    },
    async (request, reply) => {
      const { name, role, service } = request.body;
      const createdAt = Date.now();
      const expiresAt = request.body.expiresAt === null ? null : Date.parse(request.body.expiresAt);
      if (expiresAt !== null && expiresAt <= createdAt) {
        throw fieldProblem('invalid-request', 'expiresAt', 'This time has passed.');
      }
      const scope = request.body.scope ? site.grant(request.body.scope) : null;
      const caller = callerOf(request);
      const { ownerId, makerId } = await usersBehind(caller);
      if (service === false && ownerId === null) {
        throw fieldProblem('invalid-request', 'service', 'A caller with no owner can issue only service tokens.');
      }
      const secret = newSecret('lh_');
      const token = await tokens.create({
        id: randomUUID(),
        name,
        secretHash: hashSecret(secret),
        role,
        scope,
        ownerId: service ? null : ownerId,
        makerId,
        createdBy: caller.name,
        createdAt,
        expiresAt,
        lastUsedAt: null,
      });
      if (token === 'name-taken') throw fieldProblem('already-exists', 'name', `There is a token ${name} already.`);
      if (token === 'no-owner') throw credentialGone();
      const whose = token.owner ? `owned by ${token.owner.username}` : 'with no owner';
      const limit = scope
        ? `, limited to ${[...scope.subnets, ...scope.zones].map((each) => each.name).join(', ')}`
        : '';
      request.auditDetail = `Issued the token ${name} as ${role}, ${whose}${limit}`;
      return reply.code(201).send({ ...tokenView(token, site), secret });
    },
  );

  api.delete(
    '/tokens/:id',
    {
      config,
      schema: {
        operationId: 'revokeToken',
        summary: 'Revoke an API token',
        tags,
        params: z.object({ id: z.string() }),
        response: noContent,
      },
    },
    async (request, reply) => {
      const token = await tokens.delete(request.params.id);
      if (token === 'not-found') throw new ApiProblem('not-found', 'There is no such token.');
      await onRevoked();
      request.auditDetail = `Revoked the token ${token.name}`;
      return reply.code(204).send(null);
    },
  );
}
