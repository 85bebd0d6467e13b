import type { SignInError } from '@leasehold/contract';
import type { FastifyReply, FastifyRequest } from 'fastify';
import * as z from 'zod';
import { API_ROOT, type Api } from '../../http/api.ts';
import { ApiProblem } from '../../http/problem.ts';
import { messageOf } from '../../startup-error.ts';
import { cookieOptions } from '../credentials.ts';
import type { SingleSignOn } from '../oidc.ts';
import { type AccessDependencies, tags } from './dependencies.ts';

const ATTEMPT_COOKIE = 'leasehold_sign_on';
const ATTEMPT_SECONDS = 600;
const redirects = { tags, response: { 302: z.null().describe('Onward, for a browser.') } };

function origin({ protocol, host }: FastifyRequest): string {
  return `${protocol}://${host}`;
}

export function oidcRoutes(api: Api, { singleSignOn, credentials, audit, log, onRevoked }: AccessDependencies): void {
  /** Runs one step of the sign-in, and redirects the browser to the URL that the step returns. */
  async function redirectAfter(
    reply: FastifyReply,
    step: (provider: SingleSignOn) => Promise<URL | SignInError>,
  ): Promise<void> {
    if (!singleSignOn) throw new ApiProblem('not-found', 'Single sign-on is not configured.');
    const next = await step(singleSignOn).catch((error: unknown): SignInError => {
      const cause = error instanceof Error && error.cause instanceof Error ? error.cause.message : undefined;
      log('warn', 'oidc.failed', 'Single sign-on failed', { error: messageOf(error), cause });
      return 'provider-failed';
    });
    await reply.redirect(next instanceof URL ? next.href : `/?signInError=${next}`);
  }

  api.get(
    '/session/oidc',
    {
      config: { role: 'public' },
      schema: { ...redirects, operationId: 'beginSignOn', summary: 'Begin single sign-on' },
    },
    (request, reply) =>
      redirectAfter(reply, async (provider) => {
        const { url, attempt } = await provider.begin(`${origin(request)}${API_ROOT}/session/oidc/callback`);
        // Lax, because it has to come back with a navigation from the provider's site.
        const options = { ...cookieOptions(request), sameSite: 'lax', maxAge: ATTEMPT_SECONDS } as const;
        reply.setCookie(ATTEMPT_COOKIE, [attempt.state, attempt.nonce, attempt.verifier].join('.'), options);
        return url;
      }),
  );

  api.get(
    '/session/oidc/callback',
    {
      config: { role: 'public' },
      schema: { ...redirects, operationId: 'finishSignOn', summary: 'Where the provider sends the browser back' },
    },
    (request, reply) =>
      redirectAfter(reply, async (provider) => {
        const [state, nonce, verifier] = request.cookies[ATTEMPT_COOKIE]?.split('.') ?? [];
        reply.clearCookie(ATTEMPT_COOKIE, cookieOptions(request));
        if (!state || !nonce || !verifier) return 'expired';

        const user = await provider.finish(new URL(request.url, origin(request)), { state, nonce, verifier });
        await onRevoked();
        if (typeof user === 'string') return user;
        if (!(await credentials.openSession(user, reply))) return 'disabled';
        await audit(request, { by: user.username, action: 'signIn', detail: `Single sign-on, as ${user.role}` });
        return new URL('/', origin(request));
      }),
  );
}
