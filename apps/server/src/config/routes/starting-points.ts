import { bootClasses, ClientClass, PageQuery, Proposal, ProposalQuery, pageOf, pageOfFixed } from '@leasehold/contract';
import * as z from 'zod';
import type { Api } from '../../http/api.ts';
import { granted } from '../../http/problem.ts';
import type { HostFacts } from '../proposal/host.ts';
import { propose } from '../proposal/propose.ts';
import { hideSecrets } from '../secrets.ts';
import type { ConfigService } from '../service.ts';
import { tagRevision, tags } from './change-requests.ts';

/** Ready-made pieces of configuration. Nothing here changes anything. */
export function startingPointRoutes(api: Api, service: ConfigService, readHost: () => Promise<HostFacts>): void {
  api.get(
    '/class-templates',
    {
      config: { role: 'viewer' },
      schema: {
        operationId: 'listClassTemplates',
        summary: 'Ready-made classes for network boot, in the order that they need',
        tags,
        querystring: PageQuery,
        response: { 200: pageOf(ClientClass) },
      },
    },
    ({ query }) => pageOfFixed(bootClasses, query, ({ name, comment }) => `${name} ${comment}`),
  );

  api.get(
    '/interfaces/:name/proposal',
    {
      config: { role: 'viewer', hasEtag: true },
      schema: {
        operationId: 'proposeNetwork',
        summary: 'The document with a working network on this interface added',
        tags,
        params: z.object({ name: z.string() }),
        querystring: ProposalQuery,
        response: { 200: Proposal },
      },
    },
    async ({ params, query }, reply) => {
      const host = await readHost();
      tagRevision(reply, service.revision);
      return granted(propose(hideSecrets(service.current()), host, { ...query, name: params.name }));
    },
  );
}
