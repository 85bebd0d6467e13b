import { Readable } from 'node:stream';
import {
  DomainName,
  PageQuery,
  pageOf,
  ServedRecord,
  UnresolvedHost,
  UnresolvedHostsQuery,
  UpdatedRecordsQuery,
  ZoneAudit,
  ZoneTest,
} from '@leasehold/contract';
import type { EngineCommands } from '@leasehold/engine';
import { normaliseName } from '@leasehold/net';
import * as z from 'zod';
import { type Api, callerOf } from '../http/api.ts';
import { granted } from '../http/problem.ts';
import { asDownload, contentOf, noContent } from '../http/replies.ts';
import { refuseOutside } from '../http/scoped-routes.ts';
import { zoneFile } from './zone-file.ts';

const zone = { tags: ['Zones'], params: z.object({ zone: DomainName }) };

/** The live state of zones. Their settings and hand-made records are part of the configuration. */
export function zoneRoutes(api: Api, engine: EngineCommands): void {
  api.get(
    '/zones/:zone/served-records',
    {
      config: { role: 'viewer', scoped: 'filter' },
      schema: {
        ...zone,
        operationId: 'listServedRecords',
        summary: 'Every record that a built-in zone serves now',
        querystring: PageQuery,
        response: { 200: pageOf(ServedRecord) },
      },
    },
    async ({ params, query, reach }) => granted(await engine.servedRecords(params.zone, query, reach?.spans)),
  );

  api.get(
    '/unresolved-hosts',
    {
      config: { role: 'viewer', onActive: true },
      schema: {
        operationId: 'findUnresolvedHosts',
        summary: 'Which of these addresses have a static host whose name does not resolve, and why',
        tags: zone.tags,
        querystring: UnresolvedHostsQuery,
        response: { 200: z.object({ hosts: z.array(UnresolvedHost) }) },
      },
    },
    async ({ query }) => ({ hosts: await engine.unresolvedHosts(query.addresses) }),
  );

  api.delete(
    '/zones/:zone/updated-records/:name',
    {
      config: { role: 'admin', onActive: true },
      schema: {
        ...zone,
        operationId: 'deleteUpdatedRecords',
        summary: 'Delete records that signed updates have put at a name',
        params: zone.params.extend({
          name: z.string().overwrite(normaliseName).describe('The full name, as the served records show it.'),
        }),
        querystring: UpdatedRecordsQuery,
        response: noContent,
      },
    },
    async (request, reply) => {
      const { params, query } = request;
      const deleted = granted(await engine.deleteUpdatedRecords({ ...query, ...params }, callerOf(request).name));
      request.auditDetail = `${params.name}: deleted ${deleted}`;
      return reply.code(204).send(null);
    },
  );

  api.post(
    '/zones/:zone/test',
    {
      config: { role: 'operator', audit: false, onActive: true },
      schema: {
        ...zone,
        operationId: 'testZone',
        summary: "Try each of an external zone's servers with an update that changes nothing",
        response: { 200: ZoneTest },
      },
    },
    async ({ params }) => granted(await engine.testZone(params.zone)),
  );

  api.get(
    '/zones/:zone/audit',
    {
      config: { role: 'viewer', onActive: true },
      schema: {
        ...zone,
        operationId: 'getZoneAudit',
        summary: 'The latest comparison of an external zone with the leases',
        response: { 200: ZoneAudit },
      },
    },
    async ({ params }) => granted(await engine.lastAudit(params.zone)),
  );

  api.post(
    '/zones/:zone/audit',
    {
      config: { role: 'operator', onActive: true },
      schema: {
        ...zone,
        operationId: 'auditZone',
        summary: 'Compare an external zone with the leases, and restore what is ours and missing',
        response: { 200: ZoneAudit },
      },
    },
    async ({ params }) => granted(await engine.auditZone(params.zone)),
  );

  api.get(
    '/exports/zones/:name',
    {
      config: { role: 'viewer', scoped: 'filter' },
      schema: {
        operationId: 'exportZone',
        summary: 'A built-in zone, as a zone file',
        tags: ['Import and export'],
        params: z.object({ name: DomainName }),
        response: contentOf('text/dns', 'RFC 1035 §5.'),
      },
    },
    async ({ params: { name }, reach }, reply) => {
      refuseOutside(reach, { zone: name });
      const first = granted(await engine.readZone(name));
      const text = Readable.from(zoneFile(engine, name, first), { objectMode: false });
      // An engine that has stopped has no reading to end.
      text.once('close', () => void engine.endZoneReading(first.reading).catch(() => undefined));
      return asDownload(reply, `${name}.zone`, 'text/dns').send(text);
    },
  );
}
