import { createServer } from 'node:https';
import fastifyCookie from '@fastify/cookie';
import { type CredentialSettings, Credentials, SESSION_COOKIE } from './access/credentials.ts';
import { type OidcSettings, SingleSignOn } from './access/oidc.ts';
import { accessRoutes } from './access/routes/index.ts';
import type { SetupLink } from './access/setup-link.ts';
import { SignIns } from './access/sign-ins.ts';
import { SignInThrottle } from './access/throttle.ts';
import { addressRoutes } from './addresses/routes.ts';
import { backupRoutes } from './backups/routes.ts';
import { configFileRoutes } from './config/from-file/routes.ts';
import { configRoutes } from './config/routes/index.ts';
import { nameRoutes } from './conflicts/name-routes.ts';
import { conflictRoutes } from './conflicts/routes.ts';
import { dnsRoutes } from './dns/routes.ts';
import { API_ROOT, type Api } from './http/api.ts';
import { auditChanges, auditWriter } from './http/audit.ts';
import { guardBrowsers } from './http/browser-guards.ts';
import { serveConsole } from './http/console.ts';
import { createApi } from './http/create-api.ts';
import { readForwardedAddresses } from './http/forwarded-for.ts';
import { limits } from './http/limits.ts';
import { describeRoutes } from './http/openapi.ts';
import { ApiProblem } from './http/problem.ts';
import { recognisePublicUrl, withoutSubPath } from './http/public-url.ts';
import { logRefusals } from './http/refusal-log.ts';
import { requireRoles } from './http/roles.ts';
import { keepToScopes } from './http/scoped-routes.ts';
import { type Certificate } from './http/tls.ts';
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
import { sweepRoutes } from './sweeps/routes.ts';
import { zoneRoutes } from './zones/routes.ts';

export interface AppSettings extends CredentialSettings {
  readonly allowedHosts?: readonly string[] | undefined;
  readonly trustedProxies?: string[] | undefined;
  /** Where browsers reach the console, if a proxy is in front. Its path ends in a slash. */
  readonly publicUrl?: URL | undefined;
  readonly certificate: Certificate | undefined;
  readonly oidc?: OidcSettings | undefined;
  readonly setup: SetupLink;
  /** The demo must send nothing on the machine's interfaces. */
  readonly isDemo?: boolean;
}

function noSuchRoute(): never {
  throw new ApiProblem('not-found', `There is no such route. ${API_ROOT}/openapi.json lists them.`);
}

/** The whole HTTP side: the API, health and the console. */
export async function buildApp(services: Services, settings: AppSettings): Promise<Api> {
  const { log, store, node } = services;
  const { certificate, publicUrl, allowedHosts = [] } = settings;
  const requestTimeout = limits.requestSeconds * 1000;
  const app = createApi(log, {
    trustProxy: settings.trustedProxies ?? false,
    rewriteUrl: ({ url = '/' }) => withoutSubPath(url, publicUrl),
    forceCloseConnections: true,
    serverFactory: certificate && ((handler) => createServer({ ...certificate, requestTimeout }, handler)),
  });
  const signIns = new SignIns(store, log);
  const credentials = new Credentials(store, signIns, settings);
  const audit = auditWriter(store, log);
  const streams = new EventStreams();
  const forwarded = new ForwardedCallers();
  node.onNotice(({ kind }) => kind === 'revoked' && void streams.endThoseRevoked());

  await app.register(fastifyCookie);
  readForwardedAddresses(app);
  recognisePublicUrl(app, publicUrl);
  logRefusals(app, log);
  guardBrowsers(app, publicUrl ? [...allowedHosts, publicUrl.hostname] : allowedHosts);
  requireRoles(app, async (request) => forwarded.of(request) ?? credentials.authenticate(request));
  keepToScopes(app, (scope) => services.config.reachOf(scope));
  forwardToActive(app, node, forwarded);
  auditChanges(app, audit);
  app.addHook('preClose', async () => streams.close());
  app.addHook('onClose', () => signIns.close());
  app.setNotFoundHandler(noSuchRoute);
  await describeRoutes(app, SESSION_COOKIE);

  const access = {
    ...services,
    credentials,
    signIns,
    publicUrl,
    audit,
    throttle: new SignInThrottle(),
    singleSignOn: settings.oidc && new SingleSignOn(settings.oidc, store.users, signIns),
    setup: settings.setup,
    onRevoked() {
      node.announce({ kind: 'revoked' });
      return streams.endThoseRevoked();
    },
  };
  await app.register(
    async (api: Api) => {
      statusRoutes(api, services);
      clusterRoutes(api, services.node);
      eventRoutes(api, services, streams, credentials);
      leaseRoutes(api, services);
      addressRoutes(api, services);
      historyRoutes(api, services);
      conflictRoutes(api, services);
      nameRoutes(api, services);
      explainRoutes(api, services);
      zoneRoutes(api, services.engine);
      dnsRoutes(api, services.engine);
      interfaceRoutes(api, services.engine, settings.isDemo ?? false);
      configRoutes(api, services.config, services.addresses);
      sweepRoutes(api, services);
      configFileRoutes(api, services.configFile);
      operationRoutes(api, services);
      doctorRoute(api, services);
      await api.register(async (scope: Api) => accessRoutes(scope, access));
      await api.register((scope: Api) => importRoutes(scope, services));
      await api.register(async (scope: Api) => backupRoutes(scope, services, audit));
    },
    { prefix: API_ROOT },
  );
  app.all('/api/*', { config: { role: 'viewer', scoped: 'caller' }, schema: { hide: true } }, noSuchRoute);
  healthRoutes(app, services);
  metricsRoute(app, services);
  await serveConsole(app);
  return app;
}
