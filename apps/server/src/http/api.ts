import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { Role } from '@leasehold/contract';
import type { ScopeRecord } from '@leasehold/store';
import type { FastifyBaseLogger, FastifyInstance, FastifyRequest } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import type { Reach } from './reach.ts';

export const API_ROOT = '/api/v1';

/** Fastify, with Zod schemas giving each route its validation, its types and its place in the OpenAPI document. */
export type Api = FastifyInstance<Server, IncomingMessage, ServerResponse, FastifyBaseLogger, ZodTypeProvider>;

/** Whoever a request's credential stands for. */
export interface Principal {
  /** As revisions and the audit log show it: a user's name, or `token:NAME`. */
  readonly name: string;
  readonly role: Role;
  /** Only a limited token has one. */
  readonly scope?: ScopeRecord | undefined;
  readonly credential:
    | { readonly kind: 'session'; readonly id: string; readonly userId: string; readonly local: boolean }
    | { readonly kind: 'token'; readonly id: string }
    | { readonly kind: 'admin-token' };
}

declare module 'fastify' {
  interface FastifyContextConfig {
    /** The least role that may use the route. A route without one stops the server from starting. */
    role?: Role | 'public';
    /**
     * Opens the route to limited tokens. A `:subnet`, `:zone` or `:address` in the path is held to the scope centrally.
     * `path`: the route concerns nothing else. `filter`: its handler leaves out what is beyond `request.reach`.
     * `caller`: it tells nothing about the site.
     */
    scoped?: 'path' | 'filter' | 'caller' | undefined;
    /** False for a POST that changes nothing. Every other successful change goes in the audit log. */
    audit?: false;
    /** It changes the configuration or the engine's state, or reads what only the active node knows. */
    onActive?: true;
    /** A health probe. It is answered whatever limits other requests have reached. */
    isProbe?: true;
    /** For the OpenAPI document: its reply has the revision as its ETag. A route that takes If-Match need not say so. */
    hasEtag?: true;
  }

  interface FastifyRequest {
    /** Null on a public route. */
    principal: Principal | null;
    /** What a limited token reaches. Undefined for a caller who has the whole site. */
    reach?: Reach;
    /** A route may say here what it changed, for the audit log. Never a secret. */
    auditDetail: string | null;
    /** True if the active node answered the request for this one, and so has written the audit log. */
    isForwarded?: true;
  }

  // These repeat the declarations of @fastify/swagger, which is loaded only where the app is built.
  interface FastifySchema {
    operationId?: string;
    summary?: string;
    description?: string;
    tags?: readonly string[];
    hide?: boolean;
  }
}

export function callerOf(request: FastifyRequest): Principal {
  if (request.principal === null) throw new Error(`${request.routeOptions.url} is public, so it has no caller`);
  return request.principal;
}
