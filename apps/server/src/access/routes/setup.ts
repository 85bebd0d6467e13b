import { Caller, SetupRequest, SetupState } from '@leasehold/contract';
import type { Api } from '../../http/api.ts';
import { ApiProblem, fieldProblem } from '../../http/problem.ts';
import { newUser } from '../new-user.ts';
import { hashPassword } from '../passwords.ts';
import { isSameSecret } from '../secrets.ts';
import { type AccessDependencies, tags } from './dependencies.ts';

function alreadySetUp(): ApiProblem {
  return new ApiProblem('not-possible', 'This server has its admin, so the set-up link no longer works.');
}

export function setupRoutes(api: Api, { store, credentials, singleSignOn, setupToken }: AccessDependencies): void {
  let isSpent = false;

  api.get(
    '/setup',
    {
      config: { role: 'public' },
      schema: { operationId: 'getSetup', summary: 'Which ways in there are', tags, response: { 200: SetupState } },
    },
    async () => ({ needed: !(await store.users.hasAdmin()), oidc: singleSignOn !== undefined }),
  );

  api.post(
    '/setup',
    {
      config: { role: 'public' },
      schema: {
        operationId: 'setUp',
        summary: 'Create the first admin, and sign in',
        tags,
        body: SetupRequest,
        response: { 201: Caller },
      },
    },
    async ({ body: { token, username, password } }, reply) => {
      if (isSpent || (await store.users.hasAdmin())) throw alreadySetUp();
      if (!isSameSecret(token, setupToken)) {
        throw new ApiProblem('forbidden', 'This is not the link that the server printed when it last started.');
      }
      const passwordHash = await hashPassword(password);
      const user = await store.users.createFirstAdmin(newUser({ username, role: 'admin', passwordHash }));
      if (user === 'not-first') throw alreadySetUp();
      if (user === 'name-taken')
        throw fieldProblem('already-exists', 'username', `There is a user ${username} already.`);
      isSpent = true;
      await credentials.openSession(user, reply);
      return reply.code(201).send({ username, role: 'admin', source: 'local' });
    },
  );
}
