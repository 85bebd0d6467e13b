import type { Api } from '../../http/api.ts';
import { isReading } from '../../http/browser-guards.ts';
import { auditLogRoutes } from './audit-log.ts';
import type { AccessDependencies } from './dependencies.ts';
import { oidcRoutes } from './oidc.ts';
import { sessionRoutes } from './sessions.ts';
import { setupRoutes } from './setup.ts';
import { signInRoutes } from './sign-in.ts';
import { tokenRoutes } from './tokens.ts';
import { userRoutes } from './users.ts';

export function accessRoutes(api: Api, services: AccessDependencies): void {
  // A change to a user or a token must find the sign-ins that it bears on in the database.
  api.addHook('preHandler', async (request) => (isReading(request) ? undefined : services.signIns.save()));
  const groups = [setupRoutes, signInRoutes, oidcRoutes, sessionRoutes, userRoutes, tokenRoutes, auditLogRoutes];
  for (const routes of groups) routes(api, services);
}
