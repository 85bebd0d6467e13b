import { HostInterface, InterfaceName, OtherServer, PageQuery, pageFrom, pageOf } from '@leasehold/contract';
import type { EngineCommands } from '@leasehold/engine';
import { listInterfaces } from '@leasehold/engine/network';
import * as z from 'zod';
import type { Api } from '../../http/api.ts';
import { ApiProblem, granted } from '../../http/problem.ts';
import { wholePage } from '../../http/replies.ts';

const tags = ['Status'];

export function interfaceRoutes(api: Api, engine: EngineCommands, isDemo: boolean): void {
  api.get(
    '/interfaces',
    {
      config: { role: 'viewer' },
      schema: {
        operationId: 'listInterfaces',
        summary: "The machine's network interfaces",
        tags,
        querystring: PageQuery,
        response: { 200: pageOf(HostInterface) },
      },
    },
    ({ query }) =>
      pageFrom(
        listInterfaces(),
        query,
        ({ name, mac, addresses }) => [name, mac, ...addresses].join(' '),
        ({ name }) => [name],
      ),
  );

  api.post(
    '/interfaces/:name/find-servers',
    {
      config: { role: 'operator' },
      schema: {
        operationId: 'findDhcpServers',
        summary: 'Look for other DHCP servers on an interface, by asking as a client would',
        tags,
        params: z.object({ name: InterfaceName }),
        response: { 200: pageOf(OtherServer) },
      },
    },
    async ({ params }) => {
      if (isDemo) throw new ApiProblem('not-possible', "The demo sends nothing on the machine's interfaces.");
      return wholePage(granted(await engine.findServers(params.name)));
    },
  );
}
