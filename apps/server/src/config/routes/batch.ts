import { BatchBody, type BatchRequest, BatchResult, type FieldFinding } from '@leasehold/contract';
import { type Api, callerOf } from '../../http/api.ts';
import { limits } from '../../http/limits.ts';
import { ApiProblem, findingsProblem } from '../../http/problem.ts';
import { hasRole } from '../../http/roles.ts';
import type { Entry } from '../entries/kinds.ts';
import type { ConfigService } from '../service.ts';
import { readRequest } from './batch-requests.ts';
import { changeEntries, type Reword } from './change-entries.ts';
import { accepted, changeRequest, changeSchema } from './change-requests.ts';
import { itemOf, roleFor } from './collections.ts';
import { type Blamed, blame, findCause } from './entry-errors.ts';
import type { EntryRequest, Step } from './entry-requests.ts';
import type { FreeAddresses } from './free-addresses.ts';
import { refuseRequestOutside } from './limited-lists.ts';

function fieldIn(index: number, field: string): string {
  return `requests[${index}]${field === '' ? '' : `.body.${field}`}`;
}

function refusalOf(requests: readonly BatchRequest[], index: number, detail: string): string {
  const { method, path } = requests[index] ?? {};
  return `Nothing was changed, because of requests[${index}] (${method} ${path}): ${detail}`;
}

function naming(requests: readonly BatchRequest[]): Reword {
  return ({ kind, message, findings }, index) => {
    const own = kind === 'not-possible' && !['address', 'within'].includes(findings[0]?.field ?? '') ? [] : findings;
    const fields = own.length === 0 ? [{ field: '', message }] : own;
    const named = fields.map((each) => ({ field: fieldIn(index, each.field), message: each.message }));
    return new ApiProblem(kind, refusalOf(requests, index, message), named);
  };
}

/** `cause` is the request that is at fault for the errors that lie in no request's entry. */
function invalidBatch(requests: readonly BatchRequest[], errors: readonly Blamed[], cause: number): ApiProblem {
  const findings = errors.flatMap(({ index, field, message }, place): (FieldFinding & { index: number })[] => {
    if (index !== undefined) return [{ index, field: fieldIn(index, field), message }];
    return place === 0 ? [{ index: cause, field: fieldIn(cause, ''), message }] : [{ index: Infinity, field, message }];
  });
  const sorted = findings.toSorted((left, right) => (left.index === right.index ? 0 : left.index - right.index));
  const { index = cause, message = '' } = sorted[0] ?? {};
  const others = sorted.length > 1 ? ` (and ${sorted.length - 1} more)` : '';
  return new ApiProblem('invalid-config', refusalOf(requests, index, message + others), sorted);
}

function itemsOf(steps: readonly Step[]): (Entry | null)[] {
  return steps
    .toSorted((left, right) => left.index - right.index)
    .map(({ request: { action, collection }, entry }) => {
      if (action === 'remove') return null;
      return collection ? itemOf(collection, entry) : entry;
    });
}

export function batchRoute(api: Api, service: ConfigService, free: FreeAddresses): void {
  api.post(
    '/batch',
    {
      config: { role: 'operator', scoped: 'filter', onActive: true },
      bodyLimit: limits.documentBytes,
      schema: {
        ...changeSchema,
        operationId: 'applyBatch',
        summary: 'Make many changes of entries as one revision, all or nothing',
        description: 'Each request needs the role that its own route does.',
        body: BatchBody,
        response: { 200: BatchResult },
      },
    },
    async (request, reply) => {
      const { requests } = request.body;
      const { role } = callerOf(request);
      const reword = naming(requests);
      const read = requests.map((given, index): EntryRequest => {
        try {
          const each = readRequest(given);
          refuseRequestOutside(request.reach, each);
          const needed = roleFor(each.collection);
          if (hasRole(role, needed)) return each;
          throw new ApiProblem('forbidden', `This needs the ${needed} role, and yours is ${role}.`);
        } catch (error) {
          throw error instanceof ApiProblem ? reword(error, index) : error;
        }
      });

      const { outcome, before, proposed, steps } = await changeEntries(
        service,
        free,
        read,
        changeRequest(request),
        reword,
      );
      if (!outcome.ok && outcome.reason === 'invalid') {
        const errors = blame(service, outcome.errors, proposed, steps);
        const [first] = errors;
        const cause = first && first.index === undefined ? await findCause(service, first, { before, steps }) : 0;
        throw invalidBatch(requests, errors, cause);
      }
      if (!outcome.ok && outcome.reason === 'out-of-scope') {
        const { entry } = outcome.objection;
        const cause = steps.findLast(
          (step) => step.parent === entry?.parent && step.request.collection?.kind.idOf(step.entry) === entry?.id,
        );
        if (cause) throw reword(findingsProblem('forbidden', [outcome.objection]), cause.index);
      }
      return { ...accepted(outcome, reply).result, items: itemsOf(steps) };
    },
  );
}
