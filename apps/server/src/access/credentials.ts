import { randomUUID } from 'node:crypto';
import type { CookieSerializeOptions } from '@fastify/cookie';
import type { Store, UserRecord } from '@leasehold/store';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Principal } from '../http/api.ts';
import { hashSecret, isSameSecret, newSecret } from './secrets.ts';
import type { SignIns } from './sign-ins.ts';
import { effectiveRole } from './token-role.ts';

export const SESSION_COOKIE = 'leasehold_session';
const DEFAULT_SESSION_HOURS = 24;
/** Noting every use would make each request a synced write. */
const TOUCH_AFTER_MS = 120_000;

export interface CredentialSettings {
  readonly adminToken?: string | undefined;
  readonly sessionHours?: number | undefined;
}

export function cookieOptions(request: FastifyRequest): CookieSerializeOptions {
  const { publicUrl, protocol } = request;
  const secure = protocol === 'https' || publicUrl?.protocol === 'https:';
  // Under a sub-path, the other applications on that host are not sent the cookie.
  return { path: publicUrl?.pathname ?? '/', httpOnly: true, sameSite: 'strict', secure };
}

export function userPrincipal(user: UserRecord, sessionId: string): Principal {
  const credential = { kind: 'session', id: sessionId, userId: user.id, local: user.oidcSubject === null } as const;
  return { name: user.username, role: user.role, credential };
}

/** Sessions and tokens. Each request reads its own from the store, so a revocation holds at once. */
export class Credentials {
  readonly #store: Pick<Store, 'sessions' | 'tokens'>;
  readonly #signIns: SignIns;
  readonly #settings: CredentialSettings;

  constructor(store: Pick<Store, 'sessions' | 'tokens'>, signIns: SignIns, settings: CredentialSettings) {
    this.#store = store;
    this.#signIns = signIns;
    this.#settings = settings;
  }

  /**
   * Finds who is calling. A request with a wrong bearer token is refused even if it also has a valid session cookie.
   */
  async authenticate({ headers, cookies }: FastifyRequest): Promise<Principal | undefined> {
    const bearer = /^Bearer +(\S.*)$/i.exec(headers.authorization ?? '')?.[1];
    if (bearer !== undefined) return this.#ofToken(bearer.trim());
    const secret = cookies[SESSION_COOKIE];
    return secret ? this.#ofSession(secret) : undefined;
  }

  /** Undefined if the account has been changed or deleted since it was read. */
  async openSession(user: UserRecord, reply: FastifyReply): Promise<Principal | undefined> {
    const { request } = reply;
    const id = randomUUID();
    const secret = newSecret();
    const now = Date.now();
    const seconds = Math.ceil((this.#settings.sessionHours ?? DEFAULT_SESSION_HOURS) * 3600);
    const isOpen = await this.#signIns.open({
      id,
      secretHash: hashSecret(secret),
      user,
      address: request.ip,
      userAgent: request.headers['user-agent']?.slice(0, 255) ?? null,
      createdAt: now,
      lastSeenAt: now,
      expiresAt: now + seconds * 1000,
    });
    if (!isOpen) return undefined;
    reply.setCookie(SESSION_COOKIE, secret, { ...cookieOptions(request), maxAge: seconds });
    request.principal = userPrincipal(user, id);
    return request.principal;
  }

  async #ofToken(secret: string): Promise<Principal | undefined> {
    const { adminToken } = this.#settings;
    if (adminToken !== undefined && isSameSecret(secret, adminToken)) {
      return { name: 'token:LEASEHOLD_ADMIN_TOKEN', role: 'admin', credential: { kind: 'admin-token' } };
    }
    const now = Date.now();
    const token = await this.#store.tokens.find({ secretHash: hashSecret(secret) }, now);
    if (token === undefined) return undefined;
    const role = effectiveRole({ ...token, owner: token.owner && this.#signIns.latest(token.owner) });
    if (role === null) return undefined;
    // A full disk must not lock the admins out, so a failure to record the token's use is ignored.
    if (now - (token.lastUsedAt ?? 0) > TOUCH_AFTER_MS) await this.#store.tokens.touch(token.id, now).catch(() => {});
    return {
      name: `token:${token.name}`,
      role,
      scope: token.scope ?? undefined,
      credential: { kind: 'token', id: token.id },
    };
  }

  async #ofSession(secret: string): Promise<Principal | undefined> {
    const now = Date.now();
    const session = await this.#signIns.find(hashSecret(secret), now);
    if (session === undefined) return undefined;
    if (now - session.lastSeenAt > TOUCH_AFTER_MS) await this.#store.sessions.touch(session.id, now).catch(() => {});
    return userPrincipal(session.user, session.id);
  }
}
