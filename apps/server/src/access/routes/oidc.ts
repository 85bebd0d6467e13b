import type { FastifyReply, FastifyRequest } from 'fastify';
import { RateLimiterMemory } from 'rate-limiter-flexible';
import * as z from 'zod';
import { API_ROOT, type Api } from '../../http/api.ts';
import { limits } from '../../http/limits.ts';
import { ApiProblem } from '../../http/problem.ts';
import { pathToRoot } from '../../http/public-url.ts';
import { cookieOptions } from '../credentials.ts';
import { EXPIRED, type Refusal, type SingleSignOn } from '../oidc.ts';
import { type AccessDependencies, tags } from './dependencies.ts';

const ATTEMPT_COOKIE = 'leasehold_sign_on';
const ATTEMPT_SECONDS = 600;
const MAX_CAUSE_LENGTH = 1000;
const redirects = { tags, response: { 302: z.null().describe('Onward, for a browser.') } };

export function oidcRoutes(api: Api, dependencies: AccessDependencies): void {
  const { singleSignOn, credentials, audit, log, onRevoked, publicUrl } = dependencies;
  // Anybody can make a sign-on fail, so one address gets no more entries than it could by guessing passwords.
  const recorded = new RateLimiterMemory({ points: limits.signInsPerAddress, duration: limits.signInSeconds });

  function callbackUrl({ protocol, host }: FastifyRequest): URL {
    return new URL(`.${API_ROOT}/session/oidc/callback`, publicUrl ?? `${protocol}://${host}`);
  }

  async function record(request: FastifyRequest, { reason, username, ...refusal }: Refusal): Promise<void> {
    if ((await recorded.penalty(request.ip)).consumedPoints > recorded.points) return;
    const cause = refusal.cause.slice(0, MAX_CAUSE_LENGTH);
    log('warn', 'oidc.failed', 'Single sign-on failed', { reason, error: cause, user: username, address: request.ip });
    const detail = `Single sign-on failed. ${cause}`;
    await audit(request, { by: username ?? 'unknown user', action: 'failedSignIn', detail });
  }

  /** Runs one step of the sign-in, and redirects the browser to where the step says. */
  async function redirectAfter(
    reply: FastifyReply,
    step: (provider: SingleSignOn) => Promise<string | Refusal>,
  ): Promise<void> {
    if (!singleSignOn) throw new ApiProblem('not-found', 'Single sign-on is not configured.');
    const next = await step(singleSignOn).catch((error: unknown) => singleSignOn.refusalFor(error));
    if (typeof next !== 'string') await record(reply.request, next);
    await reply.redirect(typeof next === 'string' ? next : `${pathToRoot(reply.request)}?signInError=${next.reason}`);
  }

  api.get(
    '/session/oidc',
    {
      config: { role: 'public' },
      schema: { ...redirects, operationId: 'beginSignOn', summary: 'Begin single sign-on' },
    },
    (request, reply) =>
      redirectAfter(reply, async (provider) => {
        const { url, attempt } = await provider.begin(callbackUrl(request).href);
        // Lax, because it has to come back with a navigation from the provider's site.
        const options = { ...cookieOptions(request), sameSite: 'lax', maxAge: ATTEMPT_SECONDS } as const;
        reply.setCookie(ATTEMPT_COOKIE, [attempt.state, attempt.nonce, attempt.verifier].join('.'), options);
        return url.href;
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
        if (!state || !nonce || !verifier) return EXPIRED;

        const returned = new URL(request.url.replace(/^[^?]*/, ''), callbackUrl(request));
        const user = await provider.finish(returned, { state, nonce, verifier });
        await onRevoked();
        if ('reason' in user) return user;
        if (!(await credentials.openSession(user, reply))) {
          return { reason: 'disabled', username: user.username, cause: 'The account is disabled.' };
        }
        await audit(request, { by: user.username, action: 'signIn', detail: `Single sign-on, as ${user.role}` });
        return pathToRoot(request);
      }),
  );
}
