import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { gunzipSync } from 'node:zlib';
import type { ApiToken, AuditEntry, IssuedApiToken, Page, User } from '@leasehold/contract';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ApiClient } from '../lab/api-client.ts';
import {
  followEvents,
  Lab,
  type Leasehold,
  missing,
  postgresNeeds,
  startLeasehold,
  startPostgres,
} from '../lab/index.ts';
import { issueToken, PASSWORD, roleOfToken, Visitor } from '../lab/visitor.ts';

const names = (tokens: readonly { name: string }[]) => tokens.map(({ name }) => name);

async function addAdmin(server: Leasehold, username: string) {
  const { id } = await server.api.post<User>('/users', { username, role: 'admin', password: PASSWORD });
  const visitor = new Visitor(server);
  await visitor.signIn(username);
  return { id, visitor };
}

async function change(server: Leasehold, id: string, body: object): Promise<User> {
  const response = await server.api.request('PATCH', `/users/${id}`, body);
  expect(response.status).toBe(200);
  return (await response.json()) as User;
}

describe('tokens', () => {
  let lab: Lab;
  let server: Leasehold;
  const as = ({ secret }: IssuedApiToken) => new ApiClient(server.url, secret);
  const rolesOf = (...tokens: IssuedApiToken[]) => Promise.all(tokens.map((token) => roleOfToken(server, token)));

  beforeAll(async () => {
    lab = new Lab();
    server = await startLeasehold(lab);
    await addAdmin(server, 'stays');
  });
  afterAll(() => lab.close());

  it("follow their owner's role and state, also when a token issued them, and service tokens do not", async () => {
    const { id, visitor } = await addAdmin(server, 'ann');
    const own = await issueToken(visitor, 'own');
    const child = await issueToken(as(own), 'child');
    const reader = await issueToken(visitor, 'reader', { role: 'viewer' });
    const service = await issueToken(as(own), 'service', { service: true });
    const descendant = await issueToken(as(service), 'descendant');
    const headless = await issueToken(server.api, 'headless');
    const all = [own, child, reader, service, descendant, headless];
    expect(all.map(({ owner }) => owner)).toEqual(['ann', 'ann', 'ann', null, null, null]);

    await change(server, id, { role: 'operator' });
    expect(await rolesOf(...all)).toEqual(['operator', 'operator', 'viewer', 'admin', 'admin', 'admin']);
    expect((await as(child).request('GET', '/users')).status).toBe(403);
    expect(await server.api.list('/tokens', { q: 'child' })).toMatchObject([
      { role: 'admin', effectiveRole: 'operator' },
    ]);

    using stream = await followEvents(server, { authorization: `Bearer ${child.secret}` });
    expect(stream.status).toBe(200);
    await server.api.delete(`/tokens/${service.id}`);
    expect(names((await change(server, id, { disabled: true })).serviceTokens)).toEqual(['descendant']);
    await stream.ended;
    expect(await rolesOf(...all)).toEqual([401, 401, 401, 401, 'admin', 'admin']);
    expect(await server.api.list('/tokens', { q: 'child' })).toMatchObject([{ effectiveRole: null }]);

    await change(server, id, { disabled: false, role: 'admin' });
    expect(await rolesOf(own, child, reader)).toEqual(['admin', 'admin', 'viewer']);
  });

  it("go with a deleted user, and are not a later namesake's", async () => {
    const { id, visitor } = await addAdmin(server, 'bob');
    const own = await issueToken(visitor, 'laptop');
    const service = await issueToken(visitor, 'monitor', { service: true });
    const headers = { authorization: `Bearer ${server.token}`, prefer: 'return=representation' };
    const deleted = await fetch(`${server.url}/api/v1/users/${id}`, { method: 'DELETE', headers });
    expect(await deleted.json()).toMatchObject({
      username: 'bob',
      serviceTokens: [{ id: service.id, name: 'monitor' }],
    });
    const [entry] = await server.api.list<AuditEntry>('/audit-log', { action: 'deleteUser' });
    expect(entry?.detail).toMatch(/deleted: laptop\..*still work: monitor$/);

    const namesake = await addAdmin(server, 'bob');
    expect(await rolesOf(own, service)).toEqual([401, 'admin']);
    expect(await server.api.list('/users', { q: 'bob' })).toMatchObject([{ serviceTokens: [] }]);
    expect((await server.api.request('DELETE', `/users/${namesake.id}`)).status).toBe(204);
  });

  it('cannot be given an owner by a caller who has none', async () => {
    await expect(issueToken(server.api, 'orphan', { service: false })).rejects.toThrow('only service tokens');
  });

  it.each(['/tokens', '/users', '/sessions'])('%s is paged whole while what was seen is deleted', async (route) => {
    for (const number of [1, 2, 3]) {
      if (route === '/tokens') await issueToken(server.api, `paged${number}`);
      else await addAdmin(server, `paged${number}${route.slice(1)}`);
    }
    const q = route === '/sessions' ? 'sessions' : 'paged';
    const before = await server.api.list<{ id: string }>(route, { q });
    const seen: string[] = [];
    for (let cursor: string | null = ''; cursor !== null; ) {
      const page: Page<{ id: string }> = await server.api.get(`${route}?q=${q}&limit=1&cursor=${cursor}`);
      seen.push(page.items[0]!.id);
      await server.api.delete(`${route}/${seen.at(-1)}`);
      cursor = page.nextCursor;
    }
    expect([seen.length, seen]).toEqual([3, before.map(({ id }) => id)]);
  });
});

describe('the tokens of release 0.1.0', () => {
  const read = (name: string) => readFileSync(join(import.meta.dirname, '../compatibility/releases/0.1.0', name));
  const recorded = { secret: JSON.parse(String(read('contents.json'))).token as string };

  /** The recorded token is LEASEHOLD_ADMIN_TOKEN's, so these rows add what that release stored for a user's. */
  const moreTokens = [
    ['by-hand', 'admin', 1],
    ['by-token', 'token:by-hand', 2],
    ['by-earlier-namesake', 'admin', -1],
  ].map(
    ([name, by, afterMs]) => `INSERT INTO "ApiToken" (id, name, "secretHash", role, "createdBy", "createdAt")
      SELECT '${name}', '${name}', '${name}', 'admin', '${by}', "createdAt" + ${afterMs} FROM "User";`,
  );

  async function expectServiceTokens(server: Leasehold) {
    const [admin] = await server.api.list<User>('/users');
    await addAdmin(server, 'successor');
    expect(names((await change(server, admin!.id, { disabled: true })).serviceTokens)).toEqual(['by-hand', 'by-token']);
    await server.api.delete(`/users/${admin!.id}`);
    const tokens = await server.api.list<ApiToken>('/tokens');
    expect(tokens.map(({ owner }) => owner)).toEqual([null, null, null, null]);
    expect(await roleOfToken(server, recorded)).toBe('viewer');
  }

  it('become service tokens, whose makers are known, on SQLite', async () => {
    await using lab = new Lab();
    const dataDir = lab.directory('data');
    writeFileSync(join(dataDir, 'leasehold.db'), gunzipSync(read('leasehold.db.gz')));
    const database = new DatabaseSync(join(dataDir, 'leasehold.db'));
    database.exec(moreTokens.join(''));
    database.close();
    await expectServiceTokens(await startLeasehold(lab, { dataDir }));
  });

  it.skipIf(missing(...postgresNeeds))('do so on PostgreSQL, where a new one stops on every node', async () => {
    await using lab = new Lab();
    const postgres = await startPostgres(lab);
    const dump = join(postgres.directory, 'dump.sql');
    writeFileSync(dump, gunzipSync(read('postgresql.sql.gz')));
    await postgres.tool('psql', '-Xq', '-v', 'ON_ERROR_STOP=1', '-d', 'leasehold', '-f', dump);
    await postgres.sql(moreTokens.join(''));
    const startNode = (name: string) =>
      startLeasehold(lab, { args: ['--database-url', postgres.url, '--node-name', name, '--term-seconds', '30'] });
    const [one, other] = await Promise.all([startNode('one'), startNode('other')]);
    await expectServiceTokens(one);

    const { id, visitor } = await addAdmin(one, 'ann');
    const token = await issueToken(visitor, 'own');
    using stream = await followEvents(other, { authorization: `Bearer ${token.secret}` });
    expect(stream.status).toBe(200);
    await one.api.delete(`/users/${id}`);
    expect(await roleOfToken(other, token)).toBe(401);
    await stream.ended;
  });
});
