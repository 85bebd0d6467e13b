import { randomBytes } from 'node:crypto';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { newUser } from '../access/new-user.ts';
import { hashPassword } from '../access/passwords.ts';
import { type ServeOptions, serve } from '../serve.ts';
import { Client } from './client.ts';
import { checkDemoConfinement } from './confinement.ts';
import { freePort } from './free-port.ts';
import { inventPast } from './past.ts';
import { openRelay } from './relay.ts';
import { startSimulation } from './simulation.ts';
import { siteConfig } from './site.ts';

const PREFERRED_DNS_PORT = 8053;

export type DemoOptions = Pick<ServeOptions, 'http' | 'allowedHosts' | 'adminToken' | 'log' | 'onFailure'>;

export interface Demo {
  /** Opens the console with the sign-in form filled in. */
  readonly link: string;
  readonly username: string;
  readonly password: string;
  readonly dnsPort: number;
  stop(): Promise<void>;
}

/** The real server on a throwaway directory, with simulated devices. */
export async function startDemo(options: DemoOptions): Promise<Demo> {
  await using parts = new AsyncDisposableStack();
  const dataDir = parts.adopt(await mkdtemp(join(tmpdir(), 'leasehold-demo-')), (path) =>
    rm(path, { recursive: true }),
  );
  const server = await serve({ ...options, dataDir, nodeName: 'demo', isDemo: true, confine: checkDemoConfinement });
  parts.defer(() => server.stop());

  const { store, config, engine, trends } = server.services;
  const username = 'admin';
  const password = randomBytes(9).toString('base64url');
  await store.users.create(newUser({ username, role: 'admin', passwordHash: await hashPassword(password) }));

  const dns = await freePort(PREFERRED_DNS_PORT);
  const dhcp = await freePort(0, [dns]);
  const outcome = await config.replace(siteConfig({ dhcp, dns }), { by: 'demo' });
  if (!outcome.ok) throw new Error(`The demo's site was refused: ${JSON.stringify(outcome)}`);

  const relay = parts.adopt(await openRelay(dhcp), (opened) => opened.close());
  const simulation = await startSimulation((device) => new Client(device, relay), options.onFailure);
  parts.defer(() => simulation.stop());
  await inventPast(store.series, (await engine.status()).pools, Date.now());
  await trends.forecast();

  const running = parts.move();
  const link = `${server.url}/#${new URLSearchParams({ username, password }).toString()}`;
  return { link, username, password, dnsPort: dns, stop: () => running.disposeAsync() };
}
