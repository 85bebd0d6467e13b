import { randomBytes } from 'node:crypto';
import { type Problem, UNKNOWN_CURSOR } from '@leasehold/contract';
import type { Log } from '@leasehold/engine';
import { InvalidCursor, StoreError } from '@leasehold/store';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { unknownCursor } from './cursors.ts';
import { causeOf } from './failure-cause.ts';
import { ApiProblem } from './problem.ts';

function sendProblem(reply: FastifyReply, body: Problem): void {
  if (body.status === 401) reply.header('www-authenticate', 'Bearer realm="Leasehold"');
  // A download that fails before its first byte must not be saved as the file.
  reply.removeHeader('content-disposition');
  reply.code(body.status).type('application/problem+json; charset=utf-8').send(JSON.stringify(body));
}

/** The refusals of the store and of Fastify, in our words. */
function refusal(error: FastifyError, request: FastifyRequest): ApiProblem | undefined {
  if (error instanceof InvalidCursor || error.message === UNKNOWN_CURSOR) return unknownCursor();
  if (error instanceof StoreError) return new ApiProblem('unavailable', error.message);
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
    if (problem !== undefined) return sendProblem(reply, problem.toJSON());

    const reference = randomBytes(6).toString('hex');
    const cause = causeOf(error);
    const fields = { reference, method: request.method, route: request.routeOptions.url, error: error.stack };
    log('error', 'http.failed', `A request failed: ${cause}`, fields);
    const detail = `The request failed: ${cause}. The server's log has more, under the reference ${reference}.`;
    sendProblem(reply, { ...new ApiProblem('internal', detail).toJSON(), reference });
  };
}
