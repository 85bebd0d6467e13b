import type { Server as HttpsServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { type Endpoint, formatEndpoint } from '@leasehold/net';
import { newSecret } from './access/secrets.ts';
import { type AppSettings, buildApp } from './app.ts';
import { startHousekeeping } from './housekeeping.ts';
import type { Api } from './http/api.ts';
import { readCertificate } from './http/tls.ts';
import { openServices, type ServiceHooks, type ServiceSettings } from './open-services.ts';
import { explained } from './open-store.ts';
import type { Services } from './services.ts';
import { messageOf, StartupError } from './startup-error.ts';
import { VERSION } from './version.ts';

export interface ServeSettings extends Omit<AppSettings, 'setupToken'>, ServiceSettings {
  readonly http: Endpoint;
}

export type ServeOptions = ServeSettings & ServiceHooks;

export interface Server {
  readonly url: string;
  /** The link that creates the first admin. Undefined once there is one. */
  readonly setupLink: string | undefined;
  readonly services: Services;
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
  const { log, tls } = options;
  await using parts = new AsyncDisposableStack();
  const services = await openServices(options, parts).catch((error: unknown) => {
    throw explained(error);
  });
  const setupToken = newSecret();
  const needsSetup = !(await services.store.users.hasAdmin());
  const app = parts.adopt(await buildApp(services, { ...options, setupToken }), (built) => built.close());
  parts.defer(startHousekeeping(services));
  const url = await listen(app, options);
  log('info', 'http.listening', `The console is at ${url}`, { url, version: VERSION });

  const running = parts.move();
  return {
    url,
    services,
    setupLink: needsSetup ? `${url}/setup#token=${setupToken}` : undefined,
    reloadCertificate() {
      if (tls === undefined) return;
      try {
        (app.server as HttpsServer).setSecureContext(readCertificate(tls));
        log('info', 'tls.reloaded', 'The certificate has been read again');
      } catch (error) {
        log('error', 'tls.failed', 'The old certificate stays in use', { error: messageOf(error) });
      }
    },
    stop: () => running.disposeAsync(),
  };
}
