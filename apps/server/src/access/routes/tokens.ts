import { randomUUID } from 'node:crypto';
import { ApiToken, IssuedApiToken, isoTime, NewApiToken, PageQuery, pageFrom, pageOf } from '@leasehold/contract';
import type { TokenRecord } from '@leasehold/store';
import * as z from 'zod';
import { type Api, callerOf } from '../../http/api.ts';
import { ApiProblem, fieldProblem } from '../../http/problem.ts';
import { noContent, viewed } from '../../http/replies.ts';
import { hashSecret, newSecret } from '../secrets.ts';
import { type AccessDependencies, tags } from './dependencies.ts';

const config = { role: 'admin' } as const;

function tokenView({ secretHash: _, createdAt, expiresAt, lastUsedAt, ...token }: TokenRecord): ApiToken {
  return {
    ...token,
    createdAt: isoTime(createdAt),
    expiresAt: expiresAt === null ? null : isoTime(expiresAt),
    lastUsedAt: lastUsedAt === null ? null : isoTime(lastUsedAt),
  };
}

export function tokenRoutes(api: Api, { store: { tokens }, onRevoked }: AccessDependencies): void {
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
        pageFrom(await tokens.list(), query, ({ name }) => name),
        tokenView,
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
      const { name, role } = request.body;
      const createdAt = Date.now();
      const expiresAt = request.body.expiresAt === null ? null : Date.parse(request.body.expiresAt);
      if (expiresAt !== null && expiresAt <= createdAt) {
        throw fieldProblem('invalid-request', 'expiresAt', 'This time has passed.');
      }
      const secret = newSecret('lh_');
      const issue = { id: randomUUID(), secretHash: hashSecret(secret), createdBy: callerOf(request).name };
      const token = await tokens.create({ ...issue, name, role, createdAt, expiresAt, lastUsedAt: null });
      if (token === 'name-taken') throw fieldProblem('already-exists', 'name', `There is a token ${name} already.`);
      request.auditDetail = `Issued the token ${name} as ${role}`;
      return reply.code(201).send({ ...tokenView(token), secret });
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
