import { createServer } from 'node:https';
import fastifyCookie from '@fastify/cookie';
import { type CredentialSettings, Credentials, SESSION_COOKIE } from './access/credentials.ts';
import { type OidcSettings, SingleSignOn } from './access/oidc.ts';
import { accessRoutes } from './access/routes/index.ts';
import { SignInThrottle } from './access/throttle.ts';
import { backupRoutes } from './backups/routes.ts';
import { configFileRoutes } from './config/from-file/routes.ts';
import { configRoutes } from './config/routes/index.ts';
import { nameRoutes } from './conflicts/name-routes.ts';
import { conflictRoutes } from './conflicts/routes.ts';
import { API_ROOT, type Api } from './http/api.ts';
import { auditChanges, auditWriter } from './http/audit.ts';
import { guardBrowsers } from './http/browser-guards.ts';
import { serveConsole } from './http/console.ts';
import { createApi } from './http/create-api.ts';
import { limits } from './http/limits.ts';
import { describeRoutes } from './http/openapi.ts';
import { ApiProblem } from './http/problem.ts';
import { requireRoles } from './http/roles.ts';
import { readCertificate, type TlsFiles } from './http/tls.ts';
import { importRoutes } from './imports/routes.ts';
import { explainRoutes } from './leases/explain-routes.ts';
import { historyRoutes } from './leases/history-routes.ts';
import { leaseRoutes } from './leases/routes.ts';
import { EventStreams } from './monitoring/events/streams.ts';
import { doctorRoute } from './monitoring/routes/doctor.ts';
import { eventRoutes } from './monitoring/routes/events.ts';
import { healthRoutes, statusRoutes } from './monitoring/routes/health.ts';
import { interfaceRoutes } from './monitoring/routes/interfaces.ts';
import { metricsRoute, operationRoutes } from './monitoring/routes/operation.ts';
import { ForwardedCallers, forwardToActive } from './nodes/forward-requests.ts';
import { clusterRoutes } from './nodes/routes.ts';
import type { Services } from './services.ts';
import { zoneRoutes } from './zones/routes.ts';

export interface AppSettings extends CredentialSettings {
  readonly allowedHosts?: readonly string[] | undefined;
  readonly trustedProxies?: string[] | undefined;
  readonly tls?: TlsFiles | undefined;
  readonly oidc?: OidcSettings | undefined;
  /** The secret that allows the first admin to be created. */
  readonly setupToken: string;
  /** The demo must send nothing on the machine's interfaces. */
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
  const forwarded = new ForwardedCallers();
  node.onNotice(({ kind }) => kind === 'revoked' && void streams.endThoseRevoked());

  await app.register(fastifyCookie);
  guardBrowsers(app, settings.allowedHosts);
  requireRoles(app, async (request) => forwarded.of(request) ?? credentials.authenticate(request));
  forwardToActive(app, node, forwarded);
  auditChanges(app, audit);
  app.addHook('preClose', async () => streams.close());
  app.setNotFoundHandler(noSuchRoute);
  await describeRoutes(app, SESSION_COOKIE);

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
      clusterRoutes(api, services.node);
      eventRoutes(api, services.events, streams, credentials);
      leaseRoutes(api, services);
      historyRoutes(api, services);
      conflictRoutes(api, services);
      nameRoutes(api, services);
      explainRoutes(api, services);
      zoneRoutes(api, services.engine);
      interfaceRoutes(api, services.engine, settings.isDemo ?? false);
      configRoutes(api, services.config);
      configFileRoutes(api, services.configFile);
      operationRoutes(api, services);
      doctorRoute(api, services);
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
