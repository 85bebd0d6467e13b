import { Caller, SetupRequest, SetupState } from '@leasehold/contract';
import type { Api } from '../../http/api.ts';
import { ApiProblem } from '../../http/problem.ts';
import { newUser } from '../new-user.ts';
import { hashPassword } from '../passwords.ts';
import { type AccessDependencies, tags } from './dependencies.ts';

function alreadySetUp(): ApiProblem {
  return new ApiProblem(
    'not-possible',
    'This server has been set up, so the link no longer works. "leasehold reset-password" is the way in.',
  );
}

export function setupRoutes(api: Api, { store, credentials, singleSignOn, setup }: AccessDependencies): void {
  api.get(
    '/setup',
    {
      config: { role: 'public' },
      schema: { operationId: 'getSetup', summary: 'Which ways in there are', tags, response: { 200: SetupState } },
    },
    async () => ({ needed: await setup.isOpen(), oidc: singleSignOn !== undefined }),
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
      if (!(await setup.isOpen())) throw alreadySetUp();
      if (!setup.hasToken(token)) {
        throw new ApiProblem('forbidden', 'This is not the link that the server printed when it last started.');
      }
      const passwordHash = await hashPassword(password);
      const user = await store.users.createFirst(newUser({ username, role: 'admin', passwordHash }));
      if (user === 'not-first') throw alreadySetUp();
      await credentials.openSession(user, reply);
      return reply.code(201).send({ username, role: 'admin', source: 'local' });
    },
  );
}
