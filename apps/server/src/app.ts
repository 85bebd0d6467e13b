import { createServer } from 'node:https';
import fastifyCookie from '@fastify/cookie';
import { type CredentialSettings, Credentials } from './access/credentials.ts';
import { type OidcSettings, SingleSignOn } from './access/oidc.ts';
import { SignInThrottle } from './access/throttle.ts';
import { EventStreams } from './events/streams.ts';
import { API_ROOT, type Api } from './http/api.ts';
import { auditChanges, auditWriter } from './http/audit.ts';
import { guardBrowsers } from './http/browser-guards.ts';
import { serveConsole } from './http/console.ts';
import { createApi } from './http/create-api.ts';
import { limits } from './http/limits.ts';
import { describeRoutes } from './http/openapi.ts';
import { ApiProblem } from './http/problem.ts';
import { RelayedCallers, relayToActive } from './http/relay.ts';
import { requireRoles } from './http/roles.ts';
import { readCertificate, type TlsFiles } from './http/tls.ts';
import { accessRoutes } from './routes/access/index.ts';
import { backupRoutes } from './routes/backups.ts';
import { clusterRoutes } from './routes/cluster.ts';
import { configRoutes } from './routes/config/index.ts';
import { conflictRoutes } from './routes/conflicts.ts';
import { eventRoutes } from './routes/events.ts';
import { explainRoutes } from './routes/explain.ts';
import { exportRoutes } from './routes/exports.ts';
import { healthRoutes, statusRoutes } from './routes/health.ts';
import { historyRoutes } from './routes/history.ts';
import { importRoutes } from './routes/imports.ts';
import { interfaceRoutes } from './routes/interfaces.ts';
import { leaseRoutes } from './routes/leases.ts';
import { nameRoutes } from './routes/names.ts';
import { metricsRoute, operationRoutes } from './routes/operation.ts';
import { zoneRoutes } from './routes/zones.ts';
import type { Services } from './services.ts';

export interface AppSettings extends CredentialSettings {
  readonly allowedHosts?: readonly string[] | undefined;
  readonly trustedProxies?: string[] | undefined;
  readonly tls?: TlsFiles | undefined;
  readonly oidc?: OidcSettings | undefined;
  /** Creates the first admin. */
  readonly setupToken: string;
  /** Nothing may be sent on the machine's interfaces. */
  readonly isDemo?: boolean;
}

function noSuchRoute(): never {
  throw new ApiProblem('not-found', `There is no such route. ${API_ROOT}/openapi.json lists them.`);
}

/** The whole HTTP side: the API, health and the console. */
export async function buildApp(services: Services, settings: AppSettings): Promise<Api> {
  const { log, store, node } = services;
  const certificate = settings.tls && readCertificate(settings.tls);
  const requestTimeout = limits.requestSeconds * 1000;
  const app = createApi(log, {
    trustProxy: settings.trustedProxies ?? false,
    forceCloseConnections: true,
    serverFactory: certificate && ((handler) => createServer({ ...certificate, requestTimeout }, handler)),
  });
  const credentials = new Credentials(store, settings);
  const audit = auditWriter(store, log);
  const streams = new EventStreams();
  const relayed = new RelayedCallers();
  node.onNotice(({ kind }) => kind === 'revoked' && void streams.endThoseRevoked());

  await app.register(fastifyCookie);
  guardBrowsers(app, settings.allowedHosts);
  requireRoles(app, async (request) => relayed.of(request) ?? credentials.authenticate(request));
  relayToActive(app, node, relayed);
  auditChanges(app, audit);
  app.addHook('preClose', async () => streams.close());
  app.setNotFoundHandler(noSuchRoute);
  await describeRoutes(app);

  const access = {
    ...services,
    credentials,
    audit,
    throttle: new SignInThrottle(),
    singleSignOn: settings.oidc && new SingleSignOn(settings.oidc, store),
    setupToken: settings.setupToken,
    onRevoked() {
      node.announce({ kind: 'revoked' });
      return streams.endThoseRevoked();
    },
  };
  await app.register(
    async (api: Api) => {
      statusRoutes(api, services);
      clusterRoutes(api, services);
      eventRoutes(api, services, streams, credentials);
      leaseRoutes(api, services);
      historyRoutes(api, services);
      conflictRoutes(api, services);
      nameRoutes(api, services);
      explainRoutes(api, services);
      zoneRoutes(api, services);
      interfaceRoutes(api, services, settings.isDemo ?? false);
      configRoutes(api, services.config);
      operationRoutes(api, services);
      exportRoutes(api, services);
      accessRoutes(api, access);
      await api.register((scope: Api) => importRoutes(scope, services));
      await api.register(async (scope: Api) => backupRoutes(scope, services, audit));
    },
    { prefix: API_ROOT },
  );
  app.all('/api/*', { config: { role: 'viewer' }, schema: { hide: true } }, noSuchRoute);
  healthRoutes(app, services);
  metricsRoute(app, services);
  await serveConsole(app);
  return app;
}
