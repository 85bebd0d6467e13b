/** The operations of the running server's OpenAPI document. */
import type { ApiClient } from '../../lab/api-client.ts';

export interface Schema {
  $ref?: string;
  type?: string;
  anyOf?: Schema[];
  items?: Schema;
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | boolean;
}

interface Content {
  content?: Record<string, { schema: Schema }>;
  headers?: Record<string, unknown>;
}

export interface Operation {
  readonly operationId: string;
  readonly method: string;
  /** From the root of the server, with its parameters in braces. */
  readonly path: string;
  readonly parameters?: { name: string; in: string; schema: Schema }[];
  readonly requestBody?: Content;
  readonly responses: Record<string, Content>;
}

export interface Description {
  readonly operations: readonly Operation[];
  /** Follows a reference, if the schema is one. */
  readonly resolve: (schema: Schema | undefined) => Schema;
}

interface Document {
  paths: Record<string, Record<string, Omit<Operation, 'method' | 'path'>>>;
  components: { schemas: Record<string, Schema> };
}

export async function describeApi(api: ApiClient): Promise<Description> {
  const { paths, components } = await api.get<Document>('/openapi.json');
  return {
    operations: Object.entries(paths).flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, operation]) => ({ ...operation, method: method.toUpperCase(), path })),
    ),
    resolve: (schema = {}) => components.schemas[schema.$ref?.split('/').at(-1) ?? ''] ?? schema,
  };
}

export function jsonOf(part: Content | undefined): Schema | undefined {
  return part?.content?.['application/json']?.schema;
}

export function hasParameter({ parameters = [] }: Operation, name: string): boolean {
  return parameters.some((parameter) => parameter.name === name);
}

/** What one request of an operation holds. */
export interface Call {
  /** The path's parameters, in their order. */
  readonly params?: readonly (string | number)[];
  readonly body?: unknown;
  /** With a cookie, the request has no token. */
  readonly headers?: Readonly<Record<string, string>>;
}

export interface Target {
  readonly url: string;
  readonly token: string;
}

/** The parameters and the query go into the URL as they are given. */
export function send({ url, token }: Target, { method, path }: Operation, call: Call, query = ''): Promise<Response> {
  const { body, params = [] } = call;
  const left = [...params];
  const headers = new Headers(call.headers);
  if (!headers.has('cookie')) headers.set('authorization', `Bearer ${token}`);
  if (body !== undefined && !(body instanceof FormData)) headers.set('content-type', 'application/json');
  return fetch(`${url}${path.replaceAll(/\{\w+\}/g, () => String(left.shift()))}${query && `?${query}`}`, {
    method,
    headers,
    body: body instanceof FormData ? body : JSON.stringify(body),
    redirect: 'manual',
  });
}
