import { isoTime, NewUser, PageQuery, pageFrom, pageOf, User, UserChange } from '@leasehold/contract';
import type { TokenRecord, UserRecord } from '@leasehold/store';
import * as z from 'zod';
import type { Api } from '../../http/api.ts';
import { ApiProblem, fieldProblem } from '../../http/problem.ts';
import { found, noContent, viewed } from '../../http/replies.ts';
import { newUser } from '../new-user.ts';
import { hashPassword, passwordChange } from '../passwords.ts';
import { hasExpired } from '../token-role.ts';
import { type AccessDependencies, tags } from './dependencies.ts';

const config = { role: 'admin' } as const;
const STILL_WORKING = 'Service tokens of their making that still work';
const params = z.object({ id: z.string() });

function userView(user: UserRecord, tokens: readonly TokenRecord[]): User {
  const { id, username, role, disabled, oidcSubject, roleWithdrawnAt, createdAt, lastSignInAt } = user;
  return {
    id,
    username,
    role,
    disabled,
    roleWithdrawn: roleWithdrawnAt !== null,
    serviceTokens: tokens
      .filter((token) => token.makerId === id && token.owner === null && !hasExpired(token))
      .map((token) => ({ id: token.id, name: token.name, role: token.role })),
    source: oidcSubject === null ? 'local' : 'oidc',
    createdAt: isoTime(createdAt),
    lastSignInAt: lastSignInAt === null ? null : isoTime(lastSignInAt),
  };
}

/** A sentence to add to the audit log's entry, if there are any such tokens. */
function naming(which: string, tokens: readonly { name: string }[]): string {
  return tokens.length === 0 ? '' : `. ${which}: ${tokens.map(({ name }) => name).join(', ')}`;
}

function changed(outcome: UserRecord | 'not-found' | 'last-admin'): UserRecord {
  if (outcome === 'last-admin') throw new ApiProblem('not-possible', 'This is the only admin. Make another first.');
  return found(outcome === 'not-found' ? undefined : outcome, 'such user');
}

function describeChange({ role, disabled, password }: UserChange): string {
  const state = disabled === undefined ? undefined : disabled ? 'disabled' : 'enabled';
  return [role && `role ${role}`, state, password && 'new password'].filter(Boolean).join(', ');
}

export function userRoutes(api: Api, { store: { users, tokens }, onRevoked }: AccessDependencies): void {
  api.get(
    '/users',
    {
      config,
      schema: {
        operationId: 'listUsers',
        summary: 'The users',
        tags,
        querystring: PageQuery,
        response: { 200: pageOf(User) },
      },
    },
    async ({ query }) => {
      const page = pageFrom(
        await users.list(),
        query,
        ({ username }) => username,
        ({ username }) => [username],
      );
      const issued = await tokens.list();
      return viewed(page, (user) => userView(user, issued));
    },
  );

  api.post(
    '/users',
    {
      config,
      schema: { operationId: 'createUser', summary: 'Add a user', tags, body: NewUser, response: { 201: User } },
    },
    async (request, reply) => {
      const { username, role, password } = request.body;
      const user = await users.create(newUser({ username, role, passwordHash: await hashPassword(password) }));
      if (user === 'name-taken')
        throw fieldProblem('already-exists', 'username', `There is a user ${username} already.`);
      request.auditDetail = `Added ${username} as ${role}`;
      return reply.code(201).send(userView(user, []));
    },
  );

  api.patch(
    '/users/:id',
    {
      config,
      schema: {
        operationId: 'changeUser',
        summary: 'Change a user',
        tags,
        params,
        body: UserChange,
        response: { 200: User },
      },
    },
    async (request) => {
      const { password, ...change } = request.body;
      const { id, oidcSubject } = found(await users.find(request.params), 'such user');
      if (oidcSubject !== null && (password !== undefined || change.role !== undefined)) {
        throw new ApiProblem('not-possible', "The identity provider holds this user's password and decides the role.");
      }
      const update = { ...change, ...(password !== undefined && (await passwordChange(password))) };
      const user = userView(changed(await users.update(id, update)), await tokens.list());
      await onRevoked();
      const left = change.disabled ? naming(STILL_WORKING, user.serviceTokens) : '';
      request.auditDetail = `Changed ${user.username}: ${describeChange(request.body)}${left}`;
      return user;
    },
  );

  api.delete(
    '/users/:id',
    {
      config,
      schema: {
        operationId: 'deleteUser',
        summary: 'Delete a user, and the tokens that they own',
        tags,
        params,
        headers: z.looseObject({
          prefer: z.string().optional().describe('With return=representation, the reply is 200 with the user.'),
        }),
        response: { ...noContent, 200: User },
      },
    },
    async (request, reply) => {
      const issued = await tokens.list();
      const user = userView(changed(await users.delete(request.params.id)), issued);
      await onRevoked();
      const owned = issued.filter(({ owner }) => owner?.id === user.id);
      request.auditDetail = `Deleted ${user.username}${naming('Tokens deleted', owned)}${naming(STILL_WORKING, user.serviceTokens)}`;
      // Programs rely on the 204, so a body has to be asked for (RFC 7240 §4.2).
      const wantsUser = /\breturn\s*=\s*"?representation\b/i.test(request.headers.prefer ?? '');
      return wantsUser ? reply.code(200).send(user) : reply.code(204).send(null);
    },
  );
}
