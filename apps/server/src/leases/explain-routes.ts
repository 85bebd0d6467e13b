import { ClassMatch, ClassPreview, ExplainRequest, Explanation } from '@leasehold/contract';
import type { EngineCommands } from '@leasehold/engine';
import type { ConfigService } from '../config/service.ts';
import type { Api } from '../http/api.ts';
import { limits } from '../http/limits.ts';
import { findingsProblem, granted } from '../http/problem.ts';
import { makerOf } from './makers.ts';

interface Dependencies {
  readonly engine: EngineCommands;
  readonly config: ConfigService;
}

export function explainRoutes(api: Api, { engine, config }: Dependencies): void {
  api.post(
    '/explain',
    {
      config: { role: 'viewer', audit: false },
      bodyLimit: limits.documentBytes,
      schema: {
        operationId: 'explain',
        summary: 'What a device would get, and why. Changes nothing',
        tags: ['Leases'],
        body: ExplainRequest,
        response: { 200: Explanation },
      },
    },
    async ({ body: { config: document, ...device } }) => {
      const draft = document && config.validateDraft(document);
      if (draft?.ok === false) {
        const errors = draft.errors.map(({ field, message }) => ({ field: `config.${field}`, message }));
        throw findingsProblem('invalid-config', errors);
      }
      const explanation = granted(await engine.explain(device, draft?.config));
      if (explanation.conflict) explanation.conflict.holder.maker = makerOf(explanation.conflict.holder.mac);
      return explanation;
    },
  );

  api.post(
    '/class-preview',
    {
      config: { role: 'viewer', audit: false },
      schema: {
        operationId: 'previewClass',
        summary: 'How many present clients a match would take in. Changes nothing',
        tags: ['Leases'],
        body: ClassMatch,
        response: { 200: ClassPreview },
      },
    },
    ({ body }) => engine.previewClass(body),
  );
}
