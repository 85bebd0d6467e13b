/** Reads one request of a batch as its own route would. */
import { type BatchRequest, boundedParse, GlobalSettings, schemaFindings, UpsertQuery } from '@leasehold/contract';
import type * as z from 'zod';
import { API_ROOT } from '../../http/api.ts';
import { ApiProblem, findingsProblem } from '../../http/problem.ts';
import type { Entry } from '../entries/kinds.ts';
import { bodyOf, collections } from './collections.ts';
import type { EntryRequest } from './entry-requests.ts';

const routes = collections.map((collection) => ({
  collection,
  body: bodyOf(collection),
  pattern: new RegExp(`^${collection.route.replace(/:\w+/, '(?<parent>[^/]+)')}(?:/(?<id>[^/]+))?$`),
}));

function invalid(detail: string): ApiProblem {
  return new ApiProblem('invalid-request', detail);
}

function decoded(part: string | undefined): string | undefined {
  try {
    return part && decodeURIComponent(part);
  } catch {
    throw invalid('The path has a % that is not followed by an encoded character.');
  }
}

function parsed(schema: z.ZodType<Entry>, body: unknown): Entry {
  if (body === undefined || body === null) throw invalid('It needs a body.');
  const result = boundedParse(schema, body);
  if (result.success) return result.data;
  throw findingsProblem('invalid-request', schemaFindings(schema, result.error.issues));
}

function wantsUpsert(method: string, query: string | undefined): boolean {
  if (query === undefined) return false;
  const given = new URLSearchParams(query);
  const upsert = UpsertQuery.shape.upsert.safeParse(given.get('upsert') ?? undefined);
  if (upsert.success && given.size === (method === 'PUT' && given.has('upsert') ? 1 : 0)) return upsert.data ?? false;
  throw invalid('Its path can have only ?upsert=true, with PUT. For a dry run, put ?dryRun=true on the batch itself.');
}

export function readRequest({ method, path, body }: BatchRequest): EntryRequest {
  const [route = '', query] = (path.startsWith(`${API_ROOT}/`) ? path.slice(API_ROOT.length) : path).split(/\?(.*)/s);
  const isUpsert = wantsUpsert(method, query);
  if (method === 'PUT' && route === '/settings') {
    return { action: 'replace', collection: undefined, body: parsed(GlobalSettings, body) };
  }
  for (const { collection, pattern, body: schema } of routes) {
    const match = pattern.exec(route);
    if (match === null || (method === 'POST') !== (match.groups?.id === undefined)) continue;
    const target = { collection, parent: decoded(match.groups?.parent), id: decoded(match.groups?.id) };
    if (method === 'DELETE') return { ...target, action: 'remove' };
    const action = method === 'POST' ? 'add' : isUpsert ? 'upsert' : 'replace';
    return { ...target, action, body: parsed(schema, body) };
  }
  throw invalid(
    'A batch cannot hold this. It takes POST to a list of the configuration, such as /subnets/office/reservations, and PUT or DELETE of one entry.',
  );
}
