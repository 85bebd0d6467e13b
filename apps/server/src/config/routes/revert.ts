import { ChangeResult, type Config, operatorKinds, type Role } from '@leasehold/contract';
import { type Api, callerOf } from '../../http/api.ts';
import { ApiProblem } from '../../http/problem.ts';
import { entryChanges } from '../entries/diff.ts';
import { describePath } from '../entries/place.ts';
import { type History, revert } from '../entries/revert.ts';
import type { ConfigService, Draft } from '../service.ts';
import { accepted, changeRequest, changeSchema } from './change-requests.ts';
import { kept, params } from './revisions.ts';

const MOST_NAMED = 3;

function cannotUndo(revision: number, sentences: readonly string[]): ApiProblem {
  const others = sentences.length > MOST_NAMED ? ` And ${sentences.length - MOST_NAMED} more.` : '';
  const detail = `Revision ${revision} cannot be undone alone. ${sentences.slice(0, MOST_NAMED).join(' ')}${others}`;
  const findings = sentences.map((message) => ({ field: '', message }));
  return new ApiProblem('not-possible', detail, findings);
}

/** Whoever could have made the change by the entries' own routes may undo it. */
function requireRole({ change }: History, role: Role): void {
  if (role === 'admin' || entryChanges(change, []).every(({ kind }) => operatorKinds.includes(kind))) return;
  throw new ApiProblem('forbidden', `Undoing this change needs the admin role, and yours is ${role}.`);
}

export function revertRoute(api: Api, service: ConfigService): void {
  /** The engine can drop only the imports from some revision on, so an import's leases go only if it was the last. */
  async function withoutItsLeases(revision: number): Promise<Draft['withLeases']> {
    return (await service.withoutImportsAfter(revision)) ? undefined : service.withoutImportsAfter(revision - 1);
  }

  api.post(
    '/config/revisions/:revision/revert',
    {
      config: { role: 'operator', onActive: true },
      schema: {
        ...changeSchema,
        operationId: 'revertRevision',
        summary: 'Take back one change and keep those that followed, as a new revision',
        description:
          'It needs the role that changing those entries does. 409 names each entry that has changed again since.',
        params,
        response: { 200: ChangeResult },
      },
    },
    async (request, reply) => {
      const { revision } = request.params;
      const { role } = callerOf(request);
      if (revision === 0) throw cannotUndo(0, ['It is the empty configuration of a new install.']);
      let proposed!: Config;
      const outcome = await service.change(async (current) => {
        const history = kept(await service.revisions.history(revision, service.revision), revision);
        requireRole(history, role);
        const { document, renames, obstacles } = revert(current, history);
        if (obstacles.length > 0) throw cannotUndo(revision, obstacles);
        proposed = document;
        const withLeases = role === 'admin' ? await withoutItsLeases(revision) : undefined;
        return { document, renames, withLeases, source: 'rollback', reason: `Undo of revision ${revision}` };
      }, changeRequest(request));

      if (!outcome.ok && outcome.reason === 'invalid') {
        const sentences = outcome.errors.map(({ path, message }) => `In ${describePath(proposed, path)}: ${message}.`);
        throw cannotUndo(revision, sentences);
      }
      return accepted(outcome, reply).result;
    },
  );
}
