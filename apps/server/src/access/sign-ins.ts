import type { Log } from '@leasehold/engine';
import type { SessionRecord, Store, UserRecord } from '@leasehold/store';
import { UnsavedWrites } from './unsaved-writes.ts';

type Fact =
  | { readonly kind: 'enrolled' | 'role'; readonly user: UserRecord }
  | { readonly kind: 'opened'; readonly session: SessionRecord }
  | { readonly kind: 'ended'; readonly sessionId: string };

/**
 * What signing in and out changes: sessions, and the identity provider's word on its users. An admin is needed most
 * when the database cannot be written, so a change that it refuses holds in this node's memory until it is stored.
 */
export class SignIns {
  readonly #store: Pick<Store, 'users' | 'sessions'>;
  readonly #unsaved: UnsavedWrites<Fact>;

  constructor(store: Pick<Store, 'users' | 'sessions'>, log: Log) {
    this.#store = store;
    this.#unsaved = new UnsavedWrites(log);
  }

  /** The user with the role that the provider last gave, whether or not that is stored yet. */
  latest(user: UserRecord): UserRecord {
    const told = this.#unsavedUsers('role').find(({ id }) => id === user.id);
    return told ? { ...user, role: told.role, roleWithdrawnAt: told.roleWithdrawnAt } : user;
  }

  async providerUser(oidcSubject: string): Promise<UserRecord | undefined> {
    const enrolled = this.#unsavedUsers('enrolled').find((user) => user.oidcSubject === oidcSubject);
    const user = (await this.#store.users.find({ oidcSubject })) ?? enrolled;
    return user && this.latest(user);
  }

  async enrol(user: UserRecord): Promise<void> {
    const { users } = this.#store;
    const outcome = await this.#unsaved.attempt(`user ${user.id}`, { kind: 'enrolled', user }, async () => {
      // Another node may have enrolled the same person meanwhile.
      const isKnown = user.oidcSubject !== null && (await users.find({ oidcSubject: user.oidcSubject }));
      return isKnown ? 'name-taken' : users.create(user);
    });
    if (outcome === 'name-taken') throw new Error(`another sign-in has just created ${user.username}`);
  }

  async setRole(user: UserRecord): Promise<void> {
    const { id, role, roleWithdrawnAt } = user;
    await this.#unsaved.attempt(`role ${id}`, { kind: 'role', user }, () =>
      this.#store.users.update(id, { role, roleWithdrawnAt }, { mayLeaveNoAdmin: true }),
    );
  }

  /** False if the user may no longer sign in as they did. */
  async open(session: SessionRecord): Promise<boolean> {
    const create = (): Promise<boolean> => this.#store.sessions.create(session);
    if (session.user.disabled) return false;
    return (await this.#unsaved.attempt(`session ${session.id}`, { kind: 'opened', session }, create)) ?? true;
  }

  async find(secretHash: string, now: number): Promise<SessionRecord | undefined> {
    const unsaved = this.#unsavedSessions(now).find((session) => session.secretHash === secretHash);
    const session = unsaved ? await this.#checked(unsaved) : await this.#store.sessions.find({ secretHash }, now);
    return this.#inForce(session)[0];
  }

  /** Those that have not expired: one user's, or everybody's. */
  async list(now: number, userId?: string): Promise<SessionRecord[]> {
    const waiting = this.#unsavedSessions(now).filter(({ user }) => userId === undefined || user.id === userId);
    const unsaved = await Promise.all(waiting.map((session) => this.#checked(session)));
    const stored = await this.#store.sessions.list(now, userId);
    const others = stored.filter(({ id }) => !waiting.some((session) => session.id === id));
    return [...unsaved, ...others].flatMap((session) => this.#inForce(session));
  }

  /** It does not fail. The browser loses its cookie too, so a restart before this is stored signs nobody in again. */
  async signOut(sessionId: string): Promise<void> {
    const remove = (): Promise<void> => this.#store.sessions.delete(sessionId);
    await this.#unsaved.attempt(`session ${sessionId}`, { kind: 'ended', sessionId }, remove);
  }

  /** Ends a session whose browser keeps its cookie. If the session is stored, that has to be stored too. */
  revoke(sessionId: string): Promise<void> {
    const isUnsaved = this.#unsavedSessions(Date.now()).some(({ id }) => id === sessionId);
    return isUnsaved ? this.signOut(sessionId) : this.#store.sessions.delete(sessionId);
  }

  save(): Promise<void> {
    return this.#unsaved.save();
  }

  close(): Promise<void> {
    return this.#unsaved.close();
  }

  #unsavedUsers(kind: 'enrolled' | 'role'): UserRecord[] {
    return this.#unsaved.facts.flatMap((fact) => (fact.kind === kind ? fact.user : []));
  }

  #unsavedSessions(now: number): SessionRecord[] {
    return this.#unsaved.facts.flatMap((fact) =>
      fact.kind === 'opened' && fact.session.expiresAt > now ? fact.session : [],
    );
  }

  /** The database ends a stored session when its user changes. One in memory is compared with its user at each use. */
  async #checked(session: SessionRecord): Promise<SessionRecord | undefined> {
    const { id, passwordHash } = session.user;
    const enrolled = this.#unsavedUsers('enrolled').find((user) => user.id === id);
    const user = (await this.#store.users.find({ id })) ?? enrolled;
    return user && !user.disabled && user.passwordHash === passwordHash ? { ...session, user } : undefined;
  }

  /** The session as the unsaved changes leave it, or nothing. */
  #inForce(session: SessionRecord | undefined): SessionRecord[] {
    if (session === undefined) return [];
    const user = this.latest(session.user);
    const hasEnded = this.#unsaved.facts.some((fact) => fact.kind === 'ended' && fact.sessionId === session.id);
    return hasEnded || user.roleWithdrawnAt !== null ? [] : [{ ...session, user }];
  }
}
