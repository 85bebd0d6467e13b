import { parseAddress } from '@leasehold/net';
import type { FastifyReply } from 'fastify';
import { RateLimiterMemory, RateLimiterRes } from 'rate-limiter-flexible';
import type { Principal } from './api.ts';
import { limits } from './limits.ts';
import { ApiProblem } from './problem.ts';

/** What a client is counted by: its address, or over IPv6 its /64, since a host can take any address in that. */
export function sourceOf(address: string): string {
  const bytes = parseAddress(address.replace(/^::ffff:(?=.*\.)|%.*/i, ''));
  return bytes === undefined ? address : bytes.subarray(0, 8).join('.');
}

/** Counts one use, and throws a problem that says when to come back if it is one too many. */
export async function spend(limiter: RateLimiterMemory, key: string, reply: FastifyReply, why: string): Promise<void> {
  try {
    await limiter.consume(key);
  } catch (refusal) {
    if (!(refusal instanceof RateLimiterRes)) throw refusal;
    const seconds = Math.ceil(refusal.msBeforeNext / 1000);
    reply.header('retry-after', seconds);
    throw new ApiProblem('too-many-requests', `${why} Try again in ${seconds} seconds.`);
  }
}

/**
 * Counts authenticated requests by caller and others by address, so that anonymous requests cannot use up a caller's
 * allowance.
 */
export function requestMeter(): (reply: FastifyReply, principal: Principal | undefined) => Promise<void> {
  const callers = new RateLimiterMemory({ points: limits.requestsPerMinute, duration: 60 });
  const strangers = new RateLimiterMemory({ points: limits.anonymousRequestsPerMinute, duration: 60 });
  return (reply, principal) => {
    const [limiter, key] = principal ? [callers, principal.name] : [strangers, sourceOf(reply.request.ip)];
    return spend(limiter, key, reply, `The limit is ${limiter.points} requests a minute.`);
  };
}
