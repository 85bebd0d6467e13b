import type { UserRecord } from '@leasehold/store';
import type { FastifyReply } from 'fastify';
import { RateLimiterMemory } from 'rate-limiter-flexible';
import { limits } from '../http/limits.ts';
import { sourceOf, spend } from '../http/rate-limit.ts';

/** Slows guessing. An attempt is counted before it is checked, so a thousand sent at once gain nothing. */
export class SignInThrottle {
  readonly #byAccount = new RateLimiterMemory({ points: limits.signInsPerAccount, duration: limits.signInSeconds });
  readonly #byAddress = new RateLimiterMemory({ points: limits.signInsPerAddress, duration: limits.signInSeconds });

  /**
   * `check` returns undefined for a wrong guess. Failures are counted by account and address together, so nobody can
   * lock another user out.
   */
  async attempt<Result>(
    reply: FastifyReply,
    { username, passwordChangedAt }: Pick<UserRecord, 'username' | 'passwordChangedAt'>,
    check: () => Promise<Result | undefined>,
  ): Promise<Result | undefined> {
    const ip = sourceOf(reply.request.ip);
    // Failures from before a password was changed say nothing about the new one, so it has counts of its own. The
    // time comes from the database because the change may be another node's, or the command line's.
    const key = `${ip} ${passwordChangedAt} ${username}`;
    const isNew = passwordChangedAt !== null && Date.now() - passwordChangedAt < limits.signInSeconds * 1000;
    const source = isNew ? key : ip;
    await spend(this.#byAddress, source, reply, 'Too many sign-ins have failed.');
    await spend(this.#byAccount, key, reply, 'Too many sign-ins have failed.');
    const result = await check();
    if (result !== undefined) await Promise.all([this.#byAccount.delete(key), this.#byAddress.reward(source)]);
    return result;
  }
}
