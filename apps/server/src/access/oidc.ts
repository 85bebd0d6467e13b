import { Role, type SignInError } from '@leasehold/contract';
import type { Store, UserRecord } from '@leasehold/store';
import type { ClientAuth, Configuration } from 'openid-client';
import { newUser } from './new-user.ts';
import { describeFailure, providerError } from './oidc-errors.ts';
import { hashSecret } from './secrets.ts';
import type { SignIns } from './sign-ins.ts';

export interface OidcSettings {
  readonly issuer: URL;
  readonly clientId: string;
  readonly clientSecret: string | undefined;
  /** How the secret is sent. By default the provider's discovery document decides. */
  readonly clientAuth: 'client_secret_basic' | 'client_secret_post' | undefined;
  readonly scopes: readonly string[];
  readonly groupsClaim: string;
  readonly groups: Readonly<Record<Role, readonly string[]>>;
}

/** What the browser keeps between leaving for the provider and coming back. */
export interface Attempt {
  readonly state: string;
  readonly nonce: string;
  readonly verifier: string;
}

/** Why somebody was not signed in. The browser is told the reason, and the logs get the cause too. */
export interface Refusal {
  readonly reason: SignInError;
  readonly cause: string;
  /** Who it was, if the provider got as far as saying so. */
  readonly username?: string;
}

export const EXPIRED: Refusal = {
  reason: 'expired',
  cause: 'It took too long, or began in another browser or at another address.',
};

type Claims = Readonly<Record<string, unknown>> & { readonly sub: string };

const TIMEOUT_SECONDS = 10;
const OVERAGE =
  'The provider left the groups out because the user has too many (groups overage). Have it send only the groups that are assigned to the application, or use application roles with --oidc-groups-claim roles.';

/**
 * Looks for a claim of exactly that name, which may hold dots as a URL does, and then for a nested one such as
 * realm_access.roles.
 */
function claimAt(claims: Claims, name: string): unknown {
  return claims[name] ?? name.split('.').reduce<unknown>((value, key) => (value as Claims | undefined)?.[key], claims);
}

/** In place of more than 200 groups, Microsoft Entra ID sends a pointer to its own API, or `hasgroups`. */
function isOverage(claims: Claims, name: string): boolean {
  const pointer = claimAt(claims, `_claim_names.${name}`);
  return claimAt(claims, name) === undefined && (pointer !== undefined || Boolean(claims.hasgroups));
}

function usernameOf(claims: Claims): string {
  const shown = [claims.preferred_username, claims.email].find((name) => typeof name === 'string') ?? claims.sub;
  return `sso:${shown
    .toLowerCase()
    .replaceAll(/[^\p{L}\p{N}_.@+-]/gu, '_')
    .slice(0, 100)}`;
}

/** Single sign-on by the authorization code flow with PKCE. The provider is first contacted when somebody signs in. */
export class SingleSignOn {
  readonly #settings: OidcSettings;
  readonly #users: Store['users'];
  readonly #signIns: SignIns;
  #configuration: Configuration | undefined;

  constructor(settings: OidcSettings, users: Store['users'], signIns: SignIns) {
    this.#settings = settings;
    this.#users = users;
    this.#signIns = signIns;
  }

  async begin(redirectUri: string): Promise<{ url: URL; attempt: Attempt }> {
    const client = await import('openid-client');
    const attempt = {
      state: client.randomState(),
      nonce: client.randomNonce(),
      verifier: client.randomPKCECodeVerifier(),
    };
    const url = client.buildAuthorizationUrl(await this.#discover(), {
      redirect_uri: redirectUri,
      scope: this.#settings.scopes.join(' '),
      state: attempt.state,
      nonce: attempt.nonce,
      code_challenge: await client.calculatePKCECodeChallenge(attempt.verifier),
      code_challenge_method: 'S256',
    });
    return { url, attempt };
  }

  /** `returned` is the URL that the provider sent the browser to. Throws when the provider fails. */
  async finish(returned: URL, attempt: Attempt): Promise<UserRecord | Refusal> {
    const answer = Object.fromEntries(returned.searchParams);
    if (answer.state !== attempt.state) return EXPIRED;
    const denial = providerError(answer);
    if (denial !== undefined) return { reason: 'denied', cause: denial };

    const client = await import('openid-client');
    const configuration = await this.#discover();
    const checks = { expectedState: attempt.state, expectedNonce: attempt.nonce, pkceCodeVerifier: attempt.verifier };
    const tokens = await client.authorizationCodeGrant(configuration, returned, checks);
    const claims = tokens.claims();
    if (claims === undefined) throw new Error('the provider sent no ID token');

    const needsMore = claimAt(claims, this.#settings.groupsClaim) === undefined;
    const canAsk = configuration.serverMetadata().userinfo_endpoint !== undefined;
    const more = needsMore && canAsk ? await client.fetchUserInfo(configuration, tokens.access_token, claims.sub) : {};
    return this.#admit({ ...more, ...claims });
  }

  /** For what `begin` or `finish` threw. */
  async refusalFor(error: unknown): Promise<Refusal> {
    const { clientSecret } = this.#settings;
    const cause = await describeFailure(error);
    return { reason: 'provider-failed', cause: clientSecret ? cause.replaceAll(clientSecret, '(the secret)') : cause };
  }

  /** HTTP Basic is the default of OpenID Connect Discovery §3, so it is used unless only the other is on offer. */
  async #clientAuth(): Promise<ClientAuth> {
    const client = await import('openid-client');
    const { clientSecret, clientAuth } = this.#settings;
    if (clientSecret === undefined) return client.None();
    return (provider, ...request) => {
      const offered = provider.token_endpoint_auth_methods_supported ?? [];
      const needsPost = offered.includes('client_secret_post') && !offered.includes('client_secret_basic');
      const isPost = clientAuth === undefined ? needsPost : clientAuth === 'client_secret_post';
      return (isPost ? client.ClientSecretPost : client.ClientSecretBasic)(clientSecret)(provider, ...request);
    };
  }

  async #discover(): Promise<Configuration> {
    const client = await import('openid-client');
    const { issuer, clientId } = this.#settings;
    const authentication = await this.#clientAuth();
    const execute = issuer.protocol === 'http:' ? [client.allowInsecureRequests] : [];
    const options = { execute, timeout: TIMEOUT_SECONDS };
    this.#configuration ??= await client.discovery(issuer, clientId, undefined, authentication, options);
    return this.#configuration;
  }

  /** The role is taken afresh at each sign-in. Losing it ends the user's other sessions, and stops their tokens. */
  async #admit(claims: Claims): Promise<UserRecord | Refusal> {
    const { issuer, groupsClaim, groups: groupsOf } = this.#settings;
    const oidcSubject = `${issuer.href} ${claims.sub}`;
    const known = await this.#signIns.providerUser(oidcSubject);
    const username = known?.username ?? usernameOf(claims);
    // The groups are unknown and not empty, so the user keeps whatever they have.
    if (isOverage(claims, groupsClaim)) return { reason: 'too-many-groups', username, cause: OVERAGE };

    const groups = claimAt(claims, groupsClaim);
    const role = Role.options.findLast((each) => groupsOf[each].some((name) => [groups].flat().includes(name)));
    if (role === undefined) {
      if (known?.roleWithdrawnAt === null) await this.#signIns.setRole({ ...known, roleWithdrawnAt: Date.now() });
      const cause =
        groups === undefined
          ? `The provider sent no claim "${groupsClaim}". It sent ${Object.keys(claims).join(', ')}.`
          : `None of these groups has a role: ${JSON.stringify(groups)}`;
      return { reason: 'no-role', username, cause };
    }
    if (known === undefined) return this.#enrol(username, oidcSubject, role);

    const user = { ...known, role, roleWithdrawnAt: null };
    if (known.role !== role || known.roleWithdrawnAt !== null) await this.#signIns.setRole(user);
    return user;
  }

  /**
   * Creates the user, who is identified by the OIDC subject alone. If another user has the name, this one gets a
   * suffix.
   */
  async #enrol(wanted: string, oidcSubject: string, role: Role): Promise<UserRecord> {
    const isTaken = (await this.#users.find({ username: wanted })) !== undefined;
    const username = isTaken ? `${wanted}-${hashSecret(oidcSubject).slice(0, 8)}` : wanted;
    const user = newUser({ username, role, oidcSubject });
    await this.#signIns.enrol(user);
    return user;
  }
}
