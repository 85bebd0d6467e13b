import { Role, type SignInError } from '@leasehold/contract';
import type { Store, UserRecord } from '@leasehold/store';
import type { Configuration } from 'openid-client';
import { newUser } from './new-user.ts';
import { hashSecret } from './secrets.ts';

export interface OidcSettings {
  readonly issuer: URL;
  readonly clientId: string;
  readonly clientSecret: string | undefined;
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

type Claims = Readonly<Record<string, unknown>> & { readonly sub: string };

const TIMEOUT_SECONDS = 10;

/**
 * Looks for a claim of exactly that name, which may hold dots as a URL does, and then for a nested one such as
 * realm_access.roles.
 */
function claimAt(claims: Claims, name: string): unknown {
  return claims[name] ?? name.split('.').reduce<unknown>((value, key) => (value as Claims | undefined)?.[key], claims);
}

/** Single sign-on by the authorization code flow with PKCE. The provider is first contacted when somebody signs in. */
export class SingleSignOn {
  readonly #settings: OidcSettings;
  readonly #store: Pick<Store, 'users' | 'sessions'>;
  #configuration: Configuration | undefined;

  constructor(settings: OidcSettings, store: Pick<Store, 'users' | 'sessions'>) {
    this.#settings = settings;
    this.#store = store;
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
  async finish(returned: URL, attempt: Attempt): Promise<UserRecord | SignInError> {
    if (returned.searchParams.get('state') !== attempt.state) return 'expired';
    if (returned.searchParams.has('error')) return 'denied';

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

  async #discover(): Promise<Configuration> {
    const client = await import('openid-client');
    const { issuer, clientId, clientSecret } = this.#settings;
    const authentication = clientSecret === undefined ? client.None() : client.ClientSecretBasic(clientSecret);
    const execute = issuer.protocol === 'http:' ? [client.allowInsecureRequests] : [];
    const options = { execute, timeout: TIMEOUT_SECONDS };
    this.#configuration ??= await client.discovery(issuer, clientId, undefined, authentication, options);
    return this.#configuration;
  }

  /** The role is taken afresh at each sign-in, and one that has been withdrawn ends the user's other sessions. */
  async #admit(claims: Claims): Promise<UserRecord | SignInError> {
    const { users, sessions } = this.#store;
    const groups = [claimAt(claims, this.#settings.groupsClaim)].flat();
    const role = Role.options.findLast((each) => this.#settings.groups[each].some((name) => groups.includes(name)));
    const oidcSubject = `${this.#settings.issuer.href} ${claims.sub}`;
    const known = await users.find({ oidcSubject });
    if (role === undefined) {
      if (known) await sessions.deleteOfUser(known.id);
      return 'no-role';
    }
    if (known?.disabled) return 'disabled';

    const user = known
      ? await users.update(known.id, { role }, { mayLeaveNoAdmin: true })
      : await this.#enrol(claims, oidcSubject, role);
    return typeof user === 'string' ? 'provider-failed' : user;
  }

  /**
   * Creates the user, who is identified by the OIDC subject alone. If another user has the name, this one gets a
   * suffix.
   */
  async #enrol(claims: Claims, oidcSubject: string, role: Role): Promise<UserRecord | 'name-taken'> {
    const shown = [claims.preferred_username, claims.email].find((name) => typeof name === 'string') ?? claims.sub;
    const username = `sso:${shown
      .toLowerCase()
      .replaceAll(/[^\p{L}\p{N}_.@+-]/gu, '_')
      .slice(0, 100)}`;
    const user = await this.#store.users.create(newUser({ username, role, oidcSubject }));
    if (user !== 'name-taken') return user;
    const suffixed = `${username}-${hashSecret(oidcSubject).slice(0, 8)}`;
    return this.#store.users.create(newUser({ username: suffixed, role, oidcSubject }));
  }
}
