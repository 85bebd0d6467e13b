import { isIP } from 'node:net';
import { type Endpoint, parseNetwork } from '@leasehold/net';
import { InvalidArgumentError, Option } from 'commander';
import { readGroups } from './group-list.ts';
import { type LogFlags, logFormats, logLevels } from './logger.ts';

const MAX_SESSION_HOURS = 24 * 365;
const clientAuthMethods = ['client_secret_basic', 'client_secret_post'] as const;

/** Every flag is also LEASEHOLD_<FLAG> in the environment. */
function flag(usage: string, description: string): Option {
  const option = new Option(usage, description);
  return option.env(`LEASEHOLD_${option.name().toUpperCase().replaceAll('-', '_')}`);
}

function refuse(reason: string): never {
  throw new InvalidArgumentError(reason);
}

function endpoint(text: string): Endpoint {
  const [, bracketed, plain, digits] = /^(?:\[(.+)\]|([^:]*)):(\d{1,5})$/.exec(text) ?? [];
  const address = bracketed ?? (plain === '' ? '0.0.0.0' : plain === 'localhost' ? '127.0.0.1' : plain);
  const port = Number(digits);
  if (address === undefined || isIP(address) === 0 || port > 65_535) {
    refuse('Give an address and a port, such as 127.0.0.1:8067, 0.0.0.0:8067 or [::]:8067.');
  }
  return { address, port };
}

/** Parses a flag that takes a list, either with commas between the items or by being given several times. */
function listOf(read: (item: string) => string): (text: string, earlier?: string[]) => string[] {
  return (text, earlier = []) => {
    const items = text.split(',').map((item) => item.trim());
    return [...earlier, ...items.filter((item) => item !== '').map(read)];
  };
}

const networks = listOf((item) => (parseNetwork(item) ? item : refuse(`"${item}" is not an address or a network.`)));
const hostNames = listOf((item) =>
  /^[\w.-]+$/.test(item) ? item : refuse('Give host names with no scheme or port, such as leasehold.example.'),
);

function groups(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...readGroups(text)];
}

/** The path goes into pages and cookies as it is, so it is held to plain characters. */
function publicUrl(text: string): URL {
  const url = URL.parse(text.replace(/\/*$/, '/'));
  if (!url || !/^https?:$/.test(url.protocol) || url.href !== url.origin + url.pathname) {
    refuse('Give the address that a browser opens, such as https://tools.example/leasehold/.');
  }
  if (!/^(?:\/[\w.~-]+)*\/$/.test(url.pathname)) refuse('Its path may hold letters, digits and . _ ~ -');
  if (/^\/(?:api|assets)\//.test(url.pathname))
    refuse('Its path cannot begin with /api/ or /assets/, which Leasehold uses.');
  return url;
}

function hours(text: string): number {
  const value = Number(text);
  return value > 0 && value <= MAX_SESSION_HOURS ? value : refuse(`Give a number above 0, up to ${MAX_SESSION_HOURS}.`);
}

function termSeconds(text: string): number {
  const value = Number(text);
  return value >= 1 && value <= 60 ? value : refuse('Give a number from 1 to 60.');
}

export interface DataFlags {
  readonly dataDir: string;
  readonly databaseUrl?: string;
}

export function dataFlags(): Option[] {
  return [
    flag('--data-dir <dir>', 'where the database is kept; with PostgreSQL, only backups').default('data'),
    flag('--database-url <url>', 'postgresql://USER:PASSWORD@HOST/DATABASE, which several nodes can share'),
  ];
}

export interface NodeFlags extends DataFlags {
  readonly nodeName?: string;
}

export function nodeFlags(): Option[] {
  return [...dataFlags(), flag('--node-name <name>', "this node's name (default: the host name)")];
}

export interface ImportFlags extends Partial<DataFlags> {
  readonly json?: boolean;
}

export function importFlags(): Option[] {
  return [
    flag('--json', 'print { config, leases, notes }, with the secrets of the files'),
    flag('--data-dir <dir>', "start from that server's configuration, and not from an empty one"),
    flag('--database-url <url>', 'the same, for a site on PostgreSQL'),
  ];
}

export interface DemoFlags extends LogFlags {
  readonly http: Endpoint;
  readonly allowedHosts?: string[];
}

export function demoFlags(): Option[] {
  return [
    flag('--http <host:port>', 'where the console and the API listen')
      .argParser(endpoint)
      .default(endpoint('127.0.0.1:8067'), '127.0.0.1:8067'),
    flag('--allowed-hosts <names>', 'names by which the console may be reached, besides any address').argParser(
      hostNames,
    ),
    flag('--log-level <level>', 'the least that is logged').choices(logLevels).default('info'),
    flag('--log-format <format>', 'auto is text on a terminal, else JSON').choices(logFormats).default('auto'),
  ];
}

export interface ServeFlags extends NodeFlags, DemoFlags {
  readonly config?: string;
  readonly termSeconds?: number;
  readonly tlsCert?: string;
  readonly tlsKey?: string;
  readonly caFile?: string;
  readonly publicUrl?: URL;
  readonly trustedProxies?: string[];
  readonly sessionHours?: number;
  readonly oidcIssuer?: string;
  readonly oidcClientId?: string;
  readonly oidcClientSecret?: string;
  readonly oidcClientAuth?: (typeof clientAuthMethods)[number];
  readonly oidcScopes?: string;
  readonly oidcGroupsClaim?: string;
  readonly oidcAdminGroups?: string[];
  readonly oidcOperatorGroups?: string[];
  readonly oidcViewerGroups?: string[];
}

export function serveFlags(): Option[] {
  return [
    ...nodeFlags(),
    flag('--config <file>', 'YAML or JSON, applied when it differs from the file last applied'),
    flag(
      '--term-seconds <seconds>',
      'how long this node may be silent before a standby takes over (default: 2)',
    ).argParser(termSeconds),
    ...demoFlags(),
    flag('--tls-cert <file>', 'serve HTTPS with this PEM certificate chain'),
    flag('--tls-key <file>', 'its private key'),
    flag('--ca-file <file>', 'further authorities to trust, as PEM certificates'),
    flag('--public-url <url>', 'where browsers reach the console, if a proxy is in front').argParser(publicUrl),
    flag('--trusted-proxies <networks>', 'whose X-Forwarded-* headers are believed').argParser(networks),
    flag('--session-hours <hours>', 'how long a sign-in lasts (default: 24)').argParser(hours),
    flag('--oidc-issuer <url>', 'the OpenID Connect provider, for single sign-on'),
    flag('--oidc-client-id <id>', "Leasehold's client there"),
    flag('--oidc-client-secret <secret>', 'its secret, best given in the environment'),
    flag('--oidc-client-auth <method>', 'how the secret is sent (default: as the provider offers)').choices(
      clientAuthMethods,
    ),
    flag('--oidc-scopes <scopes>', 'what to ask for (default: "openid profile email")'),
    flag('--oidc-groups-claim <claim>', 'the claim that lists groups (default: "groups")'),
    flag('--oidc-admin-groups <groups>', 'groups whose members are admins').argParser(groups),
    flag('--oidc-operator-groups <groups>', 'groups whose members are operators').argParser(groups),
    flag('--oidc-viewer-groups <groups>', 'groups whose members are viewers').argParser(groups),
  ];
}

export type HealthFlags = Pick<ServeFlags, 'http' | 'tlsCert'>;

export function healthFlags(): Option[] {
  // It asks over HTTP, and takes the data's flags only so that every command can be given the same ones.
  const unused = nodeFlags().map((option) => option.hideHelp());
  return [...serveFlags().filter((option) => ['http', 'tls-cert'].includes(option.name())), ...unused];
}
