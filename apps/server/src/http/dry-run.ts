/** A request that asks for a dry run, in any way, either gets one or is refused. No route has to remember this. */
import { suggestion } from '@leasehold/contract';
import type { FastifyRequest } from 'fastify';
import * as z from 'zod';
import type { Api } from './api.ts';
import { isReading } from './browser-guards.ts';
import { type ApiProblem, fieldProblem } from './problem.ts';

const NO = /^(?:false|0|no|off|n|disabled)$/i;

/** Such as `dry_run`, `X-Dry-Run`, `dry` or `dyrRun`. */
export function looksLikeDryRun(name: string): boolean {
  const letters = name.toLowerCase().replaceAll(/[^a-z]/g, '');
  return letters.startsWith('dry') || letters.includes('dryrun') || suggestion(letters, ['dryrun']) !== '';
}

/** A route offers a dry run by having the parameter in its schema. */
function offersDryRun({ routeOptions: { schema } }: FastifyRequest): boolean {
  return schema?.querystring instanceof z.ZodObject && 'dryRun' in schema.querystring.shape;
}

function mayChange(request: FastifyRequest): boolean {
  const { config, schema } = request.routeOptions;
  return !isReading(request) && config.audit !== false && !request.is404 && !schema?.hide;
}

/** `field` is the parameter, header or part of the body that asked for the dry run. */
export function dryRunRefusal(request: FastifyRequest, field: string): ApiProblem {
  const message = offersDryRun(request)
    ? 'Nothing was done. For a dry run, put exactly ?dryRun=true in the URL.'
    : 'This route has no dry run, so nothing was done.';
  return fieldProblem('invalid-request', field, message);
}

/** Looks at the URL and the headers, so it can be called before the body is read. */
export function refuseUnmetDryRun(request: FastifyRequest): void {
  if (!mayChange(request)) return;
  for (const [name, value] of Object.entries(request.query as Record<string, string | string[]>)) {
    // A second ? or a semicolon in place of an ampersand leaves the parameter in another's value.
    const isUnmet =
      name === 'dryRun'
        ? !offersDryRun(request) && !NO.test(String(value))
        : looksLikeDryRun(name) || /dry.?run/i.test(String(value));
    if (isUnmet) throw dryRunRefusal(request, name);
  }
  const header = Object.keys(request.headers).find(looksLikeDryRun);
  if (header !== undefined) throw dryRunRefusal(request, header);
}

/** Both hooks come after `onRequest`, so a missing credential is still what is refused first. */
export function guardDryRuns(app: Api): void {
  app.addHook('preParsing', async (request) => refuseUnmetDryRun(request));
  app.addHook('preValidation', async (request) => {
    const { body } = request;
    if (!mayChange(request) || !body || Object.getPrototypeOf(body) !== Object.prototype) return;
    const field = Object.keys(body).find((key) => /dry/i.test(key) && looksLikeDryRun(key));
    if (field !== undefined) throw dryRunRefusal(request, field);
  });
}
