import { ChangeResult, Config, GlobalSettings } from '@leasehold/contract';
import type { FastifySchemaCompiler } from 'fastify';
import type { Api } from '../../http/api.ts';
import { limits } from '../../http/limits.ts';
import { listIn, topLevelKinds, withoutLists } from '../entries/kinds.ts';
import { hideSecrets } from '../secrets.ts';
import type { ConfigService } from '../service.ts';
import { accepted, changeRequest, changeSchema, tagRevision, tags } from './change-requests.ts';

/**
 * Validates every part of a request but its body. The service checks the document, and a large one should not be
 * checked twice.
 */
function exceptBody<Schema>(api: Api): FastifySchemaCompiler<Schema> {
  const usual = api.validatorCompiler as FastifySchemaCompiler<Schema>;
  return (route) => (route.httpPart === 'body' ? () => true : usual(route));
}

export function documentRoutes(api: Api, service: ConfigService): void {
  api.get(
    '/config',
    {
      config: { role: 'viewer', hasEtag: true },
      schema: { operationId: 'getConfig', summary: 'The document, secrets hidden', tags, response: { 200: Config } },
    },
    (_request, reply) => {
      tagRevision(reply, service.revision);
      return hideSecrets(service.current());
    },
  );

  api.put(
    '/config',
    {
      config: { role: 'admin', onActive: true },
      bodyLimit: limits.documentBytes,
      validatorCompiler: exceptBody(api),
      schema: {
        ...changeSchema,
        operationId: 'replaceConfig',
        summary: 'Replace the document, all or nothing',
        body: Config,
        response: { 200: ChangeResult },
      },
    },
    async (request, reply) => accepted(await service.replace(request.body, changeRequest(request)), reply).result,
  );
}

function settingsOf(config: Config): GlobalSettings {
  return withoutLists(config, topLevelKinds) as GlobalSettings;
}

export function settingsRoutes(api: Api, service: ConfigService): void {
  api.get(
    '/settings',
    {
      config: { role: 'viewer', hasEtag: true },
      schema: {
        operationId: 'getSettings',
        summary: 'The part of the document that is in no list',
        tags,
        response: { 200: GlobalSettings },
      },
    },
    (_request, reply) => {
      tagRevision(reply, service.revision);
      return settingsOf(service.current());
    },
  );

  api.put(
    '/settings',
    {
      config: { role: 'admin', onActive: true },
      schema: {
        ...changeSchema,
        operationId: 'replaceSettings',
        summary: 'Replace the part of the document that is in no list',
        body: GlobalSettings,
        response: { 200: ChangeResult.extend({ item: GlobalSettings }) },
      },
    },
    async (request, reply) => {
      const outcome = await service.change((current) => {
        const lists = topLevelKinds.map((kind) => [kind.list, listIn(current, kind)] as const);
        return { document: { ...request.body, ...Object.fromEntries(lists) } };
      }, changeRequest(request));
      const { result, config } = accepted(outcome, reply);
      return { ...result, item: settingsOf(config) };
    },
  );
}
