import fastifySwagger from '@fastify/swagger';
import { Problem } from '@leasehold/contract';
import { jsonSchemaTransform, jsonSchemaTransformObject } from 'fastify-type-provider-zod';
import { VERSION } from '../version.ts';
import { API_ROOT, type Api } from './api.ts';
import { amend, type Description } from './openapi-amendments.ts';

const refusal = { description: 'A refusal (RFC 9457).', content: { 'application/problem+json': { schema: Problem } } };

/**
 * Describes the routes that are added after it. Each operation's `x-role` is the least role that may use it, and
 * `x-scoped` says that a limited token may.
 */
export async function describeRoutes(app: Api, sessionCookie: string): Promise<void> {
  await app.register(fastifySwagger, {
    openapi: {
      openapi: '3.1.0',
      info: { title: 'Leasehold', version: VERSION, description: 'DHCP, DNS and the names that join them.' },
      components: {
        securitySchemes: {
          token: { type: 'http', scheme: 'bearer' },
          session: { type: 'apiKey', in: 'cookie', name: sessionCookie },
        },
      },
    },
    transform(input) {
      const { role, scoped, hasEtag } = input.route.config ?? {};
      const response = { ...(input.schema.response as object | undefined), default: refusal };
      const security: Record<string, string[]>[] = role === 'public' ? [] : [{ token: [] }, { session: [] }];
      const schema = {
        ...input.schema,
        response,
        security,
        'x-role': role,
        'x-scoped': scoped && true,
        'x-etag': hasEtag,
      };
      return jsonSchemaTransform({ ...input, schema });
    },
    transformObject(input) {
      const description = jsonSchemaTransformObject(input);
      amend(description as Description);
      return description;
    },
  });

  app.get(
    `${API_ROOT}/openapi.json`,
    {
      config: { role: 'public' },
      schema: { operationId: 'getOpenApi', summary: 'This description', tags: ['Status'] },
    },
    () => app.swagger(),
  );
}
