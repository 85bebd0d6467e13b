import { ChangeResult, ConfigFileStatus } from '@leasehold/contract';
import * as z from 'zod';
import type { Api } from '../../http/api.ts';
import { ApiProblem } from '../../http/problem.ts';
import { found, noContent } from '../../http/replies.ts';
import { ConfigFileError } from '../check-file.ts';
import { accepted, changeRequest, changeSchema, tags } from '../routes/change-requests.ts';
import { FileConflict } from './adoption.ts';
import type { ConfigFileService } from './file-service.ts';

const config = { role: 'admin', onActive: true } as const;
const params = z.object({ revision: z.coerce.number().int().describe('The revision that the file made.') });

function asProblem(error: unknown): never {
  if (error instanceof ConfigFileError) throw new ApiProblem('invalid-config', error.lines.join('\n'));
  throw error instanceof FileConflict ? new ApiProblem('not-possible', error.message) : error;
}

export function configFileRoutes(api: Api, file: ConfigFileService): void {
  api.get(
    '/config/file',
    {
      config: { role: 'viewer', onActive: true },
      schema: {
        operationId: 'getConfigFile',
        summary: 'How the running configuration differs from the --config file',
        tags,
        response: { 200: ConfigFileStatus },
      },
    },
    () => file.status(),
  );

  api.post(
    '/config/file/apply',
    {
      config,
      schema: {
        ...changeSchema,
        operationId: 'applyConfigFile',
        summary: 'Apply the --config file, even if it has not changed',
        response: { 200: ChangeResult },
      },
    },
    async (request, reply) => accepted(await file.apply(changeRequest(request)).catch(asProblem), reply).result,
  );

  api.post(
    '/config/file/removals/:revision/put-back',
    {
      config,
      schema: {
        ...changeSchema,
        operationId: 'putBackRemoval',
        summary: 'Put back what the file removed or overwrote, and keep the rest of its change',
        params,
        response: { 200: ChangeResult },
      },
    },
    async (request, reply) => {
      const { revision } = request.params;
      const removal = found(await file.removal(revision), `removal in revision ${revision}`);
      return accepted(await file.putBack(removal, changeRequest(request)).catch(asProblem), reply).result;
    },
  );

  api.delete(
    '/config/file/removals/:revision',
    {
      config,
      schema: {
        operationId: 'dismissRemoval',
        summary: 'Accept what the file removed or overwrote, which clears its alert',
        tags,
        params,
        response: noContent,
      },
    },
    async ({ params: { revision } }, reply) => {
      await file.dismiss(found(await file.removal(revision), `removal in revision ${revision}`));
      return reply.code(204).send(null);
    },
  );
}
