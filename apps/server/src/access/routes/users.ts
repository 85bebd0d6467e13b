import { isoTime, NewUser, PageQuery, pageFrom, pageOf, User, UserChange } from '@leasehold/contract';
import type { UserRecord } from '@leasehold/store';
import * as z from 'zod';
import type { Api } from '../../http/api.ts';
import { ApiProblem, fieldProblem } from '../../http/problem.ts';
import { found, noContent, viewed } from '../../http/replies.ts';
import { newUser } from '../new-user.ts';
import { hashPassword } from '../passwords.ts';
import { type AccessDependencies, tags } from './dependencies.ts';

const config = { role: 'admin' } as const;
const params = z.object({ id: z.string() });

function userView({ id, username, role, disabled, oidcSubject, createdAt, lastSignInAt }: UserRecord): User {
  return {
    id,
    username,
    role,
    disabled,
    source: oidcSubject === null ? 'local' : 'oidc',
    createdAt: isoTime(createdAt),
    lastSignInAt: lastSignInAt === null ? null : isoTime(lastSignInAt),
  };
}

function changed(outcome: UserRecord | 'not-found' | 'last-admin'): UserRecord {
  if (outcome === 'last-admin') throw new ApiProblem('not-possible', 'This is the only admin. Make another first.');
  return found(outcome === 'not-found' ? undefined : outcome, 'such user');
}

function describeChange({ role, disabled, password }: UserChange): string {
  const state = disabled === undefined ? undefined : disabled ? 'disabled' : 'enabled';
  return [role && `role ${role}`, state, password && 'new password'].filter(Boolean).join(', ');
}

export function userRoutes(api: Api, { store: { users }, onRevoked }: AccessDependencies): void {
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
    async ({ query }) =>
      viewed(
        pageFrom(await users.list(), query, ({ username }) => username),
        userView,
      ),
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
      return reply.code(201).send(userView(user));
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
      const passwordHash = password === undefined ? undefined : await hashPassword(password);
      const user = changed(await users.update(id, { ...change, passwordHash }));
      await onRevoked();
      request.auditDetail = `Changed ${user.username}: ${describeChange(request.body)}`;
      return userView(user);
    },
  );

  api.delete(
    '/users/:id',
    { config, schema: { operationId: 'deleteUser', summary: 'Delete a user', tags, params, response: noContent } },
    async (request, reply) => {
      const { username } = changed(await users.delete(request.params.id));
      await onRevoked();
      request.auditDetail = `Deleted ${username}`;
      return reply.code(204).send(null);
    },
  );
}
