import type { Server as HttpsServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { trustAuthorities } from '@leasehold/engine';
import { type Endpoint, formatEndpoint } from '@leasehold/net';
import { openSetupLink } from './access/setup-link.ts';
import { type AppSettings, buildApp } from './app.ts';
import { startHousekeeping } from './housekeeping.ts';
import type { Api } from './http/api.ts';
import { type Certificate, readAuthorities, readCertificate, type TlsFiles } from './http/tls.ts';
import { CertificateWatch } from './monitoring/certificate-watch.ts';
import { openServices, type ServiceHooks, type ServiceSettings } from './open-services.ts';
import { explained } from './open-store.ts';
import type { Services } from './services.ts';
import { messageOf, StartupError } from './startup-error.ts';
import { VERSION } from './version.ts';

export interface ServeSettings extends Omit<AppSettings, 'setup' | 'certificate'>, ServiceSettings {
  readonly http: Endpoint;
  readonly tls?: TlsFiles | undefined;
  readonly caFile?: string | undefined;
}

export interface ServeOptions extends ServeSettings, ServiceHooks {
  /** For a restart within one process. No file is read again, since one that has gone bad would end the service. */
  readonly after?: Pick<Server, 'certificate'> | undefined;
}

export interface Server {
  readonly url: string;
  /** The link that creates the first admin. Undefined once the site has been set up. */
  readonly setupLink: string | undefined;
  readonly services: Services;
  /** The one in use. */
  readonly certificate: Certificate | undefined;
  /** Reads the certificate, its key and `--ca-file` again. If a file is bad, what was read before stays in use. */
  reloadCertificate(): void;
  stop(): Promise<void>;
}

const listenAdvice: Readonly<Record<string, string>> = {
  EADDRINUSE: 'the port is in use. Stop the program that has it, or give another with --http',
  EACCES: 'the port needs a privilege. Give one above 1023 with --http, or grant CAP_NET_BIND_SERVICE',
  EADDRNOTAVAIL: 'this machine has no such address. Give one that it has with --http',
};

/** Gives a URL that works from this machine. */
async function listen(app: Api, { http, tls }: ServeSettings): Promise<string> {
  await app.listen({ host: http.address, port: http.port }).catch((error: NodeJS.ErrnoException) => {
    const advice = listenAdvice[error.code ?? ''];
    throw advice ? new StartupError(`The console cannot listen on ${formatEndpoint(http)}: ${advice}.`) : error;
  });
  const { port } = app.server.address() as AddressInfo;
  const address = ['0.0.0.0', '::'].includes(http.address) ? '127.0.0.1' : http.address;
  return `${tls ? 'https' : 'http'}://${formatEndpoint({ address, port })}`;
}

/** Starts everything. If a part cannot start, those before it are stopped again. */
export async function serve(options: ServeOptions): Promise<Server> {
  const { log, tls, caFile, publicUrl, after } = options;
  const startedAt = Date.now();
  let certificate = after ? after.certificate : tls && readCertificate(tls);
  if (caFile !== undefined && !after) trustAuthorities(readAuthorities(caFile));
  await using parts = new AsyncDisposableStack();
  const services = await openServices({ ...options, isRestart: after !== undefined }, parts).catch((error: unknown) => {
    throw explained(error);
  });
  const setup = await openSetupLink(services.store, options.adminToken !== undefined, startedAt);
  const needsSetup = await setup.isOpen();
  const watch = parts.use(new CertificateWatch(services.alerts));
  if (certificate) watch.follow(certificate);
  const app = parts.adopt(await buildApp(services, { ...options, setup, certificate }), (built) => built.close());
  parts.defer(startHousekeeping(services));
  const url = await listen(app, options);
  log('info', 'http.listening', `The console is at ${url}`, { url, version: VERSION });
  if (!needsSetup && (await services.store.users.list()).length === 0) {
    log('info', 'access.no-users', 'There are no users. For the console, "leasehold reset-password" creates an admin.');
  }

  function reload(what: string, read: () => void): void {
    try {
      read();
      log('info', 'tls.reloaded', `The ${what} has been read again`);
    } catch (error) {
      log('error', 'tls.failed', `The old ${what} stays in use`, { error: messageOf(error) });
    }
  }

  function renewCertificate(files: TlsFiles): void {
    const renewed = readCertificate(files);
    (app.server as HttpsServer).setSecureContext(renewed);
    watch.follow(renewed);
    certificate = renewed;
  }

  const running = parts.move();
  return {
    url,
    services,
    get certificate() {
      return certificate;
    },
    setupLink: needsSetup ? setup.under(publicUrl ?? url) : undefined,
    reloadCertificate() {
      if (tls) reload('certificate', () => renewCertificate(tls));
      if (caFile !== undefined) reload('list of authorities', () => trustAuthorities(readAuthorities(caFile)));
    },
    stop: () => running.disposeAsync(),
  };
}
