import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import fastifyStatic from '@fastify/static';
import type { Api } from './api.ts';
import { ApiProblem } from './problem.ts';
import { pathToRoot } from './public-url.ts';

const root = join(import.meta.dirname, import.meta.filename.endsWith('.ts') ? '../../../../dist/web' : 'web');
const page = { config: { role: 'public' }, schema: { hide: true } } as const;

/** The console's files. Any other path gets its page, since the console has routes of its own. */
export async function serveConsole(app: Api): Promise<void> {
  if (!existsSync(root)) {
    app.get('/*', page, () => {
      throw new ApiProblem('unavailable', 'The console has not been built. Run "npm run build".');
    });
    return;
  }
  await app.register(fastifyStatic, { root, serve: false, preCompressed: true, cacheControl: false });

  // The names of assets hold a hash of their content, so they can be cached for ever.
  app.get('/assets/*', page, ({ url }, reply) =>
    reply.header('cache-control', 'public, max-age=31536000, immutable').sendFile(url.split('?')[0] ?? ''),
  );
  app.get('/favicon.svg', page, (_request, reply) => reply.header('cache-control', 'no-cache').sendFile('favicon.svg'));
  // The page is built with links such as "./assets/…", which have to lead to the root from any depth.
  app.get('/*', page, async (request, reply) => {
    const html = await readFile(join(root, 'index.html'), 'utf8');
    reply.header('cache-control', 'no-cache').type('text/html; charset=utf-8');
    return html.replaceAll('="./', `="${pathToRoot(request)}`);
  });
}
