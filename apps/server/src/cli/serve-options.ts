import { resolve } from 'node:path';
import type { OidcSettings } from '../access/oidc.ts';
import type { TlsFiles } from '../http/tls.ts';
import type { ServeSettings } from '../serve.ts';
import { StartupError } from '../startup-error.ts';
import { dataOf, nodeNameOf } from './data-location.ts';
import type { ServeFlags } from './flags.ts';

function tlsFiles({ tlsCert, tlsKey }: ServeFlags): TlsFiles | undefined {
  if (tlsCert !== undefined && tlsKey !== undefined) return { cert: resolve(tlsCert), key: resolve(tlsKey) };
  if (tlsCert === undefined && tlsKey === undefined) return undefined;
  throw new StartupError('HTTPS needs both --tls-cert and --tls-key.');
}

function issuerUrl(text: string): URL {
  const url = URL.parse(text);
  const isLoopback = ['127.0.0.1', '[::1]', 'localhost'].includes(url?.hostname ?? '');
  if (url?.protocol === 'https:' || (url?.protocol === 'http:' && isLoopback)) return url;
  throw new StartupError('--oidc-issuer must be an https:// URL (or http:// on loopback).');
}

function oidcSettings(flags: ServeFlags): OidcSettings | undefined {
  if (!Object.keys(flags).some((name) => name.startsWith('oidc'))) return undefined;
  if (flags.oidcIssuer === undefined || flags.oidcClientId === undefined) {
    throw new StartupError('Single sign-on needs both --oidc-issuer and --oidc-client-id.');
  }
  if (flags.oidcClientAuth !== undefined && flags.oidcClientSecret === undefined) {
    throw new StartupError('--oidc-client-auth says how the secret is sent. Set LEASEHOLD_OIDC_CLIENT_SECRET too.');
  }
  const groups = {
    admin: flags.oidcAdminGroups ?? [],
    operator: flags.oidcOperatorGroups ?? [],
    viewer: flags.oidcViewerGroups ?? [],
  };
  if (Object.values(groups).flat().length === 0) {
    throw new StartupError(
      'Single sign-on would admit nobody. Give --oidc-admin-groups, --oidc-operator-groups or --oidc-viewer-groups.',
    );
  }
  return {
    issuer: issuerUrl(flags.oidcIssuer),
    clientId: flags.oidcClientId,
    clientSecret: flags.oidcClientSecret,
    clientAuth: flags.oidcClientAuth,
    scopes: (flags.oidcScopes ?? 'openid profile email').split(/[\s,]+/),
    groupsClaim: flags.oidcGroupsClaim ?? 'groups',
    groups,
  };
}

export function adminTokenFromEnvironment(): string | undefined {
  return process.env.LEASEHOLD_ADMIN_TOKEN?.trim() || undefined;
}

/** Checks what the flags say about each other. */
export function serveSettings(flags: ServeFlags): ServeSettings {
  const { databaseUrl, termSeconds } = flags;
  if (termSeconds !== undefined && databaseUrl === undefined) {
    throw new StartupError('--term-seconds is for nodes that share a database. Give --database-url, or leave it out.');
  }
  return {
    ...dataOf(flags),
    nodeName: nodeNameOf(flags),
    termSeconds,
    http: flags.http,
    configFile: flags.config,
    adminToken: adminTokenFromEnvironment(),
    allowedHosts: flags.allowedHosts,
    trustedProxies: flags.trustedProxies,
    sessionHours: flags.sessionHours,
    tls: tlsFiles(flags),
    caFile: flags.caFile === undefined ? undefined : resolve(flags.caFile),
    publicUrl: flags.publicUrl,
    oidc: oidcSettings(flags),
  };
}
