import { Caller, PasswordChange, SignIn } from '@leasehold/contract';
import type { UserRecord } from '@leasehold/store';
import type { FastifyReply } from 'fastify';
import { type Api, callerOf, type Principal } from '../../http/api.ts';
import { ApiProblem, fieldProblem } from '../../http/problem.ts';
import { noContent } from '../../http/replies.ts';
import { cookieOptions, SESSION_COOKIE } from '../credentials.ts';
import { passwordChange, verifyPassword } from '../passwords.ts';
import { type AccessDependencies, tags } from './dependencies.ts';

function callerView({ name, role, credential }: Principal): Caller {
  if (credential.kind !== 'session') return { username: name, role, source: 'token' };
  return { username: name, role, source: credential.local ? 'local' : 'oidc' };
}

export function signInRoutes(api: Api, dependencies: AccessDependencies): void {
  const { store, credentials, signIns, throttle, audit, onRevoked } = dependencies;

  async function prove(reply: FastifyReply, username: string, password: string): Promise<UserRecord | undefined> {
    const user = await store.users.find({ username });
    return throttle.attempt(reply, { username, passwordChangedAt: user?.passwordChangedAt ?? null }, async () => {
      if ((await verifyPassword(password, user?.passwordHash)) && !user?.disabled) return user;
      // An unknown user name is often a password typed in the wrong field, so it is kept out of the audit log.
      const entry = { by: user?.username ?? 'unknown user', action: 'failedSignIn', detail: 'A sign-in failed' };
      await audit(reply.request, entry);
      return undefined;
    });
  }

  api.post(
    '/session',
    {
      config: { role: 'public' },
      schema: { operationId: 'signIn', summary: 'Sign in', tags, body: SignIn, response: { 200: Caller } },
    },
    async ({ body }, reply) => {
      const user = await prove(reply, body.username, body.password);
      const principal = user && (await credentials.openSession(user, reply));
      if (!principal) throw new ApiProblem('unauthenticated', 'The user name or the password is wrong.');
      return callerView(principal);
    },
  );

  api.get(
    '/session',
    {
      config: { role: 'viewer', scoped: 'caller' },
      schema: { operationId: 'getCaller', summary: 'Who is calling', tags, response: { 200: Caller } },
    },
    (request) => ({ ...callerView(callerOf(request)), scope: request.reach?.names }),
  );

  api.delete(
    '/session',
    { config: { role: 'viewer' }, schema: { operationId: 'signOut', summary: 'Sign out', tags, response: noContent } },
    async (request, reply) => {
      const { credential } = callerOf(request);
      if (credential.kind === 'session') await signIns.signOut(credential.id);
      await onRevoked();
      return reply.clearCookie(SESSION_COOKIE, cookieOptions(request)).code(204).send(null);
    },
  );

  api.put(
    '/session/password',
    {
      config: { role: 'viewer' },
      schema: {
        operationId: 'changePassword',
        summary: "Change one's own password, ending one's other sessions",
        tags,
        body: PasswordChange,
        response: noContent,
      },
    },
    async (request, reply) => {
      const { name, credential } = callerOf(request);
      if (credential.kind !== 'session' || !credential.local) {
        throw new ApiProblem('not-possible', 'Only a user who signed in with a password has one to change.');
      }
      const user = await prove(reply, name, request.body.currentPassword);
      if (!user) throw fieldProblem('invalid-request', 'currentPassword', 'This is not your current password.');
      await store.users.update(user.id, await passwordChange(request.body.newPassword), {
        keepSessionId: credential.id,
      });
      await onRevoked();
      return reply.code(204).send(null);
    },
  );
}
