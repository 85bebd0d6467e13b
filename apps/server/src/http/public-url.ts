/** Serving under a reverse proxy's sub-path, which the proxy may pass on or take off. */
import type { FastifyRequest } from 'fastify';
import type { Api } from './api.ts';

declare module 'fastify' {
  interface FastifyRequest {
    /** `--public-url`, if the request came that way. Null for one that came to the server's own address. */
    publicUrl: URL | null;
  }
}

/** A request's path and query as the routes know them. */
export function withoutSubPath(url: string, publicUrl: URL | undefined): string {
  const subPath = publicUrl?.pathname.slice(0, -1) ?? '';
  const rest = url.slice(subPath.length);
  if (!url.startsWith(subPath) || !/^(?:[/?]|$)/.test(rest)) return url;
  return rest.startsWith('/') ? rest : `/${rest}`;
}

export function recognisePublicUrl(app: Api, publicUrl: URL | undefined): void {
  app.decorateRequest('publicUrl', null);
  if (publicUrl === undefined) return;
  app.addHook('onRequest', async (request) => {
    const hadSubPath = request.originalUrl !== request.url;
    if (hadSubPath || request.host.toLowerCase() === publicUrl.host) request.publicUrl = publicUrl;
  });
}

/**
 * A link from the requested URL to the console's root, ending in a slash. Without a public URL it is relative, which is
 * right under any sub-path that a proxy has taken off.
 */
export function pathToRoot({ url, publicUrl }: FastifyRequest): string {
  const [path = ''] = url.split('?');
  const depth = Math.max(0, path.split('/').length - 2);
  return publicUrl?.pathname ?? ('../'.repeat(depth) || './');
}
