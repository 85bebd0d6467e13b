import type { Server } from 'node:http';
import { boundedParse, schemaFindings } from '@leasehold/contract';
import type { Log } from '@leasehold/engine';
import Fastify, { type FastifyHttpOptions, type FastifyRequest } from 'fastify';
import type * as z from 'zod';
import type { Api } from './api.ts';
import { limitConnections } from './connections.ts';
import { sealCursors } from './cursors.ts';
import { guardDryRuns } from './dry-run.ts';
import { errorHandler } from './errors.ts';
import { acceptOnlyJson } from './json-body.ts';
import { limits } from './limits.ts';
import { fieldProblem, findingsProblem } from './problem.ts';

/** Longer than any name, even with every character escaped. */
const MAX_PARAMETER_LENGTH = 4096;

function neverBuilt(): never {
  throw new Error('A route has no compiler for its schema.');
}

/** A script's unset variable leaves a gap in a path. Read as a number, that would be revision 0, the empty configuration. */
async function refuseBlankParameter({ params }: FastifyRequest): Promise<void> {
  const [name] =
    Object.entries(params as Record<string, string>).find(([key, value]) => key !== '*' && value.trim() === '') ?? [];
  if (name !== undefined) throw fieldProblem('not-found', name, `The path has no ${name}.`);
}

/** An app with no routes yet, which validates with Zod and answers every failure with a problem. */
export function createApi(log: Log, options: FastifyHttpOptions<Server> = {}): Api {
  const onError = errorHandler(log);
  const app: Api = Fastify({
    bodyLimit: limits.bodyBytes,
    requestTimeout: limits.requestSeconds * 1000,
    routerOptions: { maxParamLength: MAX_PARAMETER_LENGTH },
    frameworkErrors: onError,
    // Without these, Fastify loads Ajv and its own serializer, though the compilers below replace both.
    schemaController: { compilersFactory: { buildValidator: neverBuilt, buildSerializer: neverBuilt } },
    ...options,
  }).withTypeProvider();

  limitConnections(app);
  app.setErrorHandler(onError);
  acceptOnlyJson(app);
  guardDryRuns(app);
  sealCursors(app);
  app.addHook('preValidation', refuseBlankParameter);

  app.setValidatorCompiler<z.ZodType>(({ schema }) => (data) => {
    const result = boundedParse(schema, data);
    if (result.success) return { value: result.data };
    return { error: findingsProblem('invalid-request', schemaFindings(schema, result.error.issues)) };
  });
  // The compiler holds each reply to its schema, so a page of leases or a large document is not checked again.
  app.setSerializerCompiler(() => (reply) => JSON.stringify(reply));
  return app;
}
