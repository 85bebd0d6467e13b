import { boundedLog, type Log } from '@leasehold/engine';
import type { Api } from './api.ts';
import { isReading } from './browser-guards.ts';
import { ApiProblem, type ProblemKind } from './problem.ts';

const LINES_PER_MINUTE = 20;

/** These are about who asks, and an admin may have to act on them. A mistake in a request is only its sender's concern. */
const logged: readonly ProblemKind[] = [
  'unauthenticated',
  'forbidden',
  'cross-site',
  'unknown-host',
  'too-many-requests',
];

export function logRefusals(app: Api, log: Log): void {
  const logFew = boundedLog(log, LINES_PER_MINUTE);
  app.addHook('onError', async (request, _reply, error) => {
    if (!(error instanceof ApiProblem) || !logged.includes(error.kind)) return;
    // The console finds out in this way that nobody is signed in.
    if (error.kind === 'unauthenticated' && isReading(request) && request.headers.authorization === undefined) return;
    logFew('warn', 'http.refused', 'A request was refused', {
      client: request.ip,
      by: request.principal?.name,
      method: request.method,
      route: request.routeOptions.url,
      reason: error.message,
    });
  });
}
