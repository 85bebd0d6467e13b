/** A real OpenID Connect provider on loopback, which signs in whoever the test names without showing a page. */
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import Provider from 'oidc-provider';
import type { CertificateFiles } from './certificates.ts';
import type { Lab } from './lab.ts';

const client = { client_id: 'leasehold', client_secret: 'known to both' };
const SCOPES = 'openid profile email';

/** What Microsoft Entra ID sends in place of more than 200 groups. */
const overage = {
  _claim_names: { groups: 'src1' },
  _claim_sources: { src1: { endpoint: 'https://graph.example/users/1/getMemberObjects' } },
};

export interface IdentityProvider {
  readonly issuer: string;
  /** For the server. The groups' roles are the test's to add. */
  readonly args: string[];
  readonly env: NodeJS.ProcessEnv;
  /** Who signs in next. */
  account: { name: string; groups: string[] | 'too-many' };
  /** Whether each request for a token came with HTTP Basic. */
  readonly usedBasic: boolean[];
  /** Registers the console at that URL, which is known only once the server has started. The last call counts. */
  register(consoleUrl: string, options?: { secret?: string; authMethods?: string[] }): void;
}

export async function startIdentityProvider(lab: Lab, tls?: CertificateFiles): Promise<IdentityProvider> {
  const http = tls ? createTlsServer({ cert: readFileSync(tls.cert), key: readFileSync(tls.key) }) : createServer();
  await once(http.listen(0, '127.0.0.1'), 'listening');
  lab.defer(() => http.close().closeAllConnections());
  const issuer = `${tls ? 'https' : 'http'}://127.0.0.1:${(http.address() as AddressInfo).port}`;

  function claimsOf(sub: string) {
    const { groups } = site.account;
    return { sub, preferred_username: sub, ...(groups === 'too-many' ? overage : { groups }) };
  }

  async function answer(provider: Provider, request: IncomingMessage, response: ServerResponse) {
    if (request.url === '/token') site.usedBasic.push(request.headers.authorization !== undefined);
    if (!request.url?.startsWith('/interaction/')) return provider.callback()(request, response);
    const accountId = site.account.name;
    const grant = new provider.Grant({ accountId, clientId: client.client_id });
    grant.addOIDCScope(SCOPES);
    const consent = { grantId: await grant.save() };
    return provider.interactionFinished(request, response, { login: { accountId }, consent });
  }

  const site: IdentityProvider = {
    issuer,
    args: ['--oidc-issuer', issuer, '--oidc-client-id', client.client_id],
    env: { LEASEHOLD_OIDC_CLIENT_SECRET: client.client_secret },
    account: { name: 'nobody', groups: [] },
    usedBasic: [],
    register(
      consoleUrl,
      { secret = client.client_secret, authMethods = ['client_secret_basic', 'client_secret_post'] } = {},
    ) {
      const registration = {
        ...client,
        client_secret: secret,
        scope: SCOPES,
        token_endpoint_auth_method: authMethods[0],
        redirect_uris: [`${consoleUrl}/api/v1/session/oidc/callback`],
      };
      const provider = new Provider(issuer, {
        clients: [registration],
        clientAuthMethods: authMethods,
        claims: { profile: ['preferred_username', 'groups'], email: ['email'], phone: ['phone_number'] },
        features: { devInteractions: { enabled: false } },
        ttl: { Interaction: 600, Grant: 600, Session: 600, AccessToken: 600, IdToken: 600 },
        findAccount: (_: unknown, sub: string) => ({ accountId: sub, claims: () => claimsOf(sub) }),
      });
      http.removeAllListeners('request').on('request', (request, response) => void answer(provider, request, response));
    },
  };
  return site;
}
