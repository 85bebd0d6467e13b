/** Each node has its own cache, log and view of the forwarders, so none of these is passed to the active node. */
import {
  EmptiedCache,
  ForwardingStatus,
  LoggedQuery,
  LookupRequest,
  LookupResult,
  PageQuery,
  pageOf,
} from '@leasehold/contract';
import type { EngineCommands } from '@leasehold/engine';
import type { Api } from '../http/api.ts';
import { lookUp } from './look-up.ts';

const tags = ['DNS'];

export function dnsRoutes(api: Api, engine: EngineCommands): void {
  api.post(
    '/lookup',
    {
      config: { role: 'viewer', audit: false },
      schema: {
        operationId: 'lookUp',
        summary: 'The answer that a client would get, and where it came from',
        tags,
        body: LookupRequest,
        response: { 200: LookupResult },
      },
    },
    ({ body }) => lookUp(engine, body),
  );

  api.get(
    '/dns/status',
    {
      config: { role: 'viewer' },
      schema: {
        operationId: 'getDnsStatus',
        summary: "This node's forwarders and cache",
        tags,
        response: { 200: ForwardingStatus },
      },
    },
    () => engine.dnsStatus(),
  );

  api.delete(
    '/dns/cache',
    {
      config: { role: 'operator' },
      schema: {
        operationId: 'emptyDnsCache',
        summary: "Empty this node's DNS cache",
        tags,
        response: { 200: EmptiedCache },
      },
    },
    async () => ({ removed: await engine.emptyDnsCache() }),
  );

  api.get(
    '/dns/queries',
    {
      // It shows what people look up, so it is not for viewers.
      config: { role: 'operator' },
      schema: {
        operationId: 'listDnsQueries',
        summary: "This node's latest queries, newest first, while dns.queryLog is on",
        tags,
        querystring: PageQuery,
        response: { 200: pageOf(LoggedQuery) },
      },
    },
    ({ query }) => engine.recentQueries(query),
  );
}
