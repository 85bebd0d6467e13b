import type { Log } from '@leasehold/engine';
import { InvalidCursor, StoreUnavailable } from '@leasehold/store';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { ApiProblem, fieldProblem } from './problem.ts';

export function sendProblem(reply: FastifyReply, problem: ApiProblem): FastifyReply {
  const body = problem.toJSON();
  if (body.status === 401) reply.header('www-authenticate', 'Bearer realm="Leasehold"');
  return reply.code(body.status).type('application/problem+json; charset=utf-8').send(JSON.stringify(body));
}

/** Fastify's own refusals, in our words. */
function refusal(error: FastifyError, request: FastifyRequest): ApiProblem | undefined {
  if (error instanceof InvalidCursor) return fieldProblem('invalid-request', 'cursor', error.message);
  if (error instanceof StoreUnavailable) return new ApiProblem('unavailable', error.message);
  const status = error.statusCode ?? 500;
  if (status === 413) {
    return new ApiProblem('too-large', `This route takes a body of at most ${request.routeOptions.bodyLimit} bytes.`);
  }
  if (status === 415) return new ApiProblem('unsupported-type', 'Send JSON, with Content-Type: application/json.');
  if (status >= 400 && status < 500) return new ApiProblem('invalid-request', error.message);
  return undefined;
}

export function errorHandler(log: Log): (error: FastifyError, request: FastifyRequest, reply: FastifyReply) => void {
  return (error, request, reply) => {
    const problem = error instanceof ApiProblem ? error : refusal(error, request);
    if (problem === undefined) {
      const fields = { method: request.method, route: request.routeOptions.url, error: error.stack };
      log('error', 'http.failed', 'A request failed.', fields);
    }
    sendProblem(reply, problem ?? new ApiProblem('internal', "The request failed. The server's log has the cause."));
  };
}
