import type { Caller, IssuedApiToken } from '@leasehold/contract';
import type { IdentityProvider } from './identity-provider.ts';

export const PASSWORD = 'a long enough password';

/** Somebody with a cookie jar, for tests that need a session and no browser. Paths are those after /api/v1. */
export class Visitor {
  readonly #url: string;
  readonly #cookies = new Map<string, string>();

  constructor({ url }: { url: string }) {
    this.#url = url;
  }

  get cookie(): string {
    return Array.from(this.#cookies, ([name, value]) => `${name}=${value}`).join('; ');
  }

  request(method: string, path: string, body?: unknown, headers: Record<string, string> = {}): Promise<Response> {
    const json = { 'content-type': 'application/json', ...headers };
    return this.#fetch(`${this.#url}/api/v1${path}`, json, { method, body: JSON.stringify(body) });
  }

  /** Gives the status. */
  async signIn(username: string, password = PASSWORD, headers: Record<string, string> = {}): Promise<number> {
    return (await this.request('POST', '/session', { username, password }, headers)).status;
  }

  /** Follows the redirects to the provider and back. Gives the reason for a refusal, or null. */
  async signOn(provider: IdentityProvider, account: IdentityProvider['account']): Promise<string | null> {
    provider.account = account;
    let url = new URL(`${this.#url}/api/v1/session/oidc`);
    while (url.pathname !== '/') {
      const response = await this.#fetch(url.href);
      const location = response.headers.get('location');
      if (location === null) throw new Error(`${url.href} gave ${response.status}: ${await response.text()}`);
      url = new URL(location, url);
    }
    return url.searchParams.get('signInError');
  }

  async role(): Promise<string | number> {
    return roleIn(await this.request('GET', '/session'));
  }

  async #fetch(url: string, headers: Record<string, string> = {}, init: RequestInit = {}): Promise<Response> {
    const response = await fetch(url, { ...init, redirect: 'manual', headers: { cookie: this.cookie, ...headers } });
    for (const line of response.headers.getSetCookie()) {
      const [, name = '', value = ''] = /^([^=]*)=([^;]*)/.exec(line) ?? [];
      this.#cookies.set(name, value);
    }
    return response;
  }
}

/** The role in a reply to GET /session, or the status of its refusal. */
export async function roleIn(response: Response): Promise<string | number> {
  return response.ok ? ((await response.json()) as Caller).role : response.status;
}

export async function roleOfToken({ url }: { url: string }, { secret }: { secret: string }): Promise<string | number> {
  return roleIn(await fetch(`${url}/api/v1/session`, { headers: { authorization: `Bearer ${secret}` } }));
}

/** Issues a token that never expires, as whoever `issuer` is. */
export async function issueToken(
  issuer: { request(method: string, path: string, body: unknown): Promise<Response> },
  name: string,
  more: { role?: string; service?: boolean } = {},
): Promise<IssuedApiToken> {
  const response = await issuer.request('POST', '/tokens', { name, role: 'admin', expiresAt: null, ...more });
  if (!response.ok) throw new Error(await response.text());
  return (await response.json()) as IssuedApiToken;
}
