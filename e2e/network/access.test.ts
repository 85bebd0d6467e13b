import { readFileSync } from 'node:fs';
import { get } from 'node:http';
import { get as getHttps } from 'node:https';
import { join } from 'node:path';
import { type AuditEntry, type IssuedApiToken, Role, type Session, type User } from '@leasehold/contract';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ApiClient } from '../lab/api-client.ts';
import {
  eventually,
  followEvents,
  Lab,
  type Leasehold,
  labKey,
  missing,
  run,
  runLeasehold,
  startLeasehold,
} from '../lab/index.ts';
import { PASSWORD } from '../lab/visitor.ts';

function call(server: Leasehold, method: string, path: string, body?: unknown, headers: Record<string, string> = {}) {
  const init = { method, body: JSON.stringify(body), headers: { 'content-type': 'application/json', ...headers } };
  return fetch(`${server.url}/api/v1${path}`, init);
}

async function signIn(server: Leasehold, username: string, password = PASSWORD) {
  const response = await call(server, 'POST', '/session', { username, password });
  const cookie = response.headers.getSetCookie()[0] ?? '';
  const headers = { cookie: cookie.split(';')[0]! };
  return {
    status: response.status,
    cookie,
    headers,
    check: async () => (await call(server, 'GET', '/session', undefined, headers)).status,
  };
}

describe('access', () => {
  let lab: Lab;
  let server: Leasehold;
  const addUser = (username: string, role: Role = 'viewer') =>
    server.api.post<User>('/users', { username, role, password: PASSWORD });
  const issue = (name: string, role: Role, expiresAt: string | null = null) =>
    server.api.post<IssuedApiToken>('/tokens', { name, role, expiresAt });

  beforeAll(async () => {
    lab = new Lab();
    server = await startLeasehold(lab, { args: ['--allowed-hosts', 'dhcp.example', '--trusted-proxies', '127.0.0.2'] });
  });
  afterAll(() => lab.close());

  it('the link creates the first admin, once', async () => {
    const [, token] = await server.program.printed(/token=([\w-]+)/);
    const setUp = async (given: unknown) =>
      (await call(server, 'POST', '/setup', { token: given, username: 'root', password: PASSWORD })).status;
    expect([await setUp('guess'), await setUp(token), await setUp(token)]).toEqual([403, 201, 409]);
    const [admin] = await server.api.list<User>('/users');
    expect((await server.api.request('PATCH', `/users/${admin!.id}`, { role: 'viewer' })).status).toBe(409);
  });

  it('every route in the description refuses strangers and lesser roles, before it looks at the request', async () => {
    const { paths } = (await (await call(server, 'GET', '/openapi.json')).json()) as {
      paths: Record<string, Record<string, { 'x-role': string }>>;
    };
    const operations = Object.entries(paths).flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, operation]) => ({
        route: `${method.toUpperCase()} ${path}`,
        role: operation['x-role'],
      })),
    );
    const routesOf = (wanted: string) =>
      operations.filter(({ role }) => role === wanted).map(({ route }) => route.replace('/api/v1', ''));
    expect(routesOf('public').sort()).toEqual([
      'GET /activez',
      'GET /healthz',
      'GET /openapi.json',
      'GET /readyz',
      'GET /session/oidc',
      'GET /session/oidc/callback',
      'GET /setup',
      'POST /session',
      'POST /setup',
    ]);
    // All that a viewer may send changes nothing, or only what is its own.
    expect(
      routesOf('viewer')
        .filter((route) => !route.startsWith('GET'))
        .sort(),
    ).toEqual([
      'DELETE /session',
      'DELETE /sessions/{id}',
      'POST /class-preview',
      'POST /explain',
      'POST /lookup',
      'PUT /session/password',
    ]);
    expect(routesOf('admin')).toEqual(
      expect.arrayContaining(['PUT /config', 'GET /backups/{name}', 'POST /tokens', 'GET /users']),
    );

    const tokens = await Promise.all(Role.options.map(async (role) => (await issue(`walk-${role}`, role)).secret));
    for (const { route, role } of operations.filter((each) => each.role !== 'public')) {
      const [method = '', path = ''] = route.split(' ');
      const statuses = [];
      for (const token of [undefined, 'wrong', ...tokens]) {
        const headers = { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) };
        const init = { method, headers, ...(method !== 'GET' && { body: '{broken' }) };
        const response = await fetch(server.url + path.replaceAll(/\{\w+\}/g, 'absent'), init);
        await response.body?.cancel();
        statuses.push([401, 403].includes(response.status) || response.status >= 500 ? response.status : 'let in');
      }
      const byRole = Role.options.map((_, index) => (index < Role.options.indexOf(role as Role) ? 403 : 'let in'));
      expect([route, ...statuses]).toEqual([route, 401, 401, ...byRole]);
    }
  });

  it('a session ends when it is revoked, and when its user is disabled or given a password', async () => {
    const { id } = await addUser('leaver');
    const endings = [
      async () =>
        server.api.delete(`/sessions/${(await server.api.list<Session>('/sessions', { q: 'leaver' }))[0]!.id}`),
      () => server.api.request('PATCH', `/users/${id}`, { password: PASSWORD }),
      () => server.api.request('PATCH', `/users/${id}`, { disabled: true }),
    ];
    for (const end of endings) {
      const session = await signIn(server, 'leaver');
      expect(session.cookie).toMatch(/HttpOnly; SameSite=Strict/);
      using stream = await followEvents(server, { ...session.headers, authorization: '' });
      expect([await session.check(), stream.status]).toEqual([200, 200]);
      await end();
      expect(await session.check()).toBe(401);
      await stream.ended;
    }
    expect((await signIn(server, 'leaver')).status).toBe(401);
  });

  it('a token expires, and no secret of anybody is stored as it is', async () => {
    const { secret } = await issue('brief', 'viewer', new Date(Date.now() + 3000).toISOString());
    await eventually(async () =>
      expect((await new ApiClient(server.url, secret).request('GET', '/status')).status).toBe(401),
    );
    const stored = ['', '-wal']
      .map((suffix) => readFileSync(join(server.dataDir, `leasehold.db${suffix}`), 'latin1'))
      .join('');
    expect(['brief', secret, PASSWORD].map((text) => stored.includes(text))).toEqual([true, false, false]);
  });

  it('guessing is slowed, and recorded', async () => {
    await addUser('target');
    const guesses = await Promise.all(
      Array.from({ length: 8 }, (_, index) => signIn(server, 'target', `guess ${index}`)),
    );
    expect(guesses.map(({ status }) => status).sort((left, right) => left - right)).toEqual([
      401, 401, 401, 401, 401, 429, 429, 429,
    ]);
    expect((await signIn(server, 'root')).status).toBe(200);
    expect(await server.api.list('/audit-log', { by: 'target', action: 'failedSignIn' })).toHaveLength(5);
  });

  it("another site cannot use a browser's session, nor a name of its own", async () => {
    const { headers } = await signIn(server, 'root');
    const from = async (more: Record<string, string>) =>
      (await call(server, 'POST', '/explain', { subnet: 1 }, { ...headers, ...more })).status;
    expect([
      await from({ origin: server.url }),
      await from({ origin: 'http://other.example' }),
      await from({ 'sec-fetch-site': 'same-site' }),
    ]).toEqual([400, 403, 403]);

    const as = (host: string) =>
      new Promise((resolve) =>
        get(server.url, { headers: { host } }, (response) => resolve(response.resume().statusCode)),
      );
    expect(await Promise.all(['dhcp.example:8067', '[::1]:8067', 'other.example'].map(as))).toEqual([200, 200, 421]);
    expect((await fetch(server.url)).headers.get('content-security-policy')).toMatch(
      /default-src 'none'; script-src 'self';/,
    );
  });

  it("only a trusted proxy is believed about a client's address", async () => {
    for (const localAddress of ['127.0.0.1', '127.0.0.2']) {
      const { name } = await server.api.post<{ name: string }>('/backups');
      const headers = { authorization: `Bearer ${server.token}`, 'x-forwarded-for': '203.0.113.9' };
      await new Promise((resolve) =>
        get(`${server.url}/api/v1/backups/${name}`, { localAddress, headers }, (response) =>
          response.resume().on('end', resolve),
        ),
      );
    }
    const entries = await server.api.list<AuditEntry>('/audit-log', { action: 'downloadBackup' });
    expect(entries.map(({ address }) => address)).toEqual(['203.0.113.9', '127.0.0.1']);
  });

  it("a key's secret is in no reply, difference, event or log, and survives being sent back hidden", async () => {
    using stream = await followEvents(server);
    const replies = [await server.api.put('/config', { keys: [labKey] })];
    const hidden = await server.api.get('/config');
    replies.push(hidden, await server.api.put('/config', hidden));
    expect(replies.at(-1)).toMatchObject({ applied: false });
    for (const path of [
      '/keys',
      '/keys/ddns',
      '/config/revisions/1/changes',
      '/config/revisions/1/document',
      '/audit-log',
    ]) {
      replies.push(await server.api.get(path));
    }
    replies.push(
      await (await server.api.request('PUT', '/keys/ddns', { ...labKey, secret: `${labKey.secret}!` })).text(),
    );
    await stream.first('config');
    expect(JSON.stringify(replies) + stream.text() + server.log).not.toContain(labKey.secret.slice(0, 20));
  });

  it('reset-password works beside the running server', async () => {
    const { output } = await runLeasehold(lab, 'reset-password', '--data-dir', server.dataDir);
    expect((await signIn(server, 'root', output.trim().split(' ').at(-1))).status).toBe(200);
    expect((await signIn(server, 'root')).status).toBe(401);
  });

  it.each([
    { what: 'size', body: { name: 'x'.repeat(1_100_000) }, detail: /at most 1048576 bytes/ },
    { what: 'nesting', body: JSON.parse('['.repeat(40) + ']'.repeat(40)), detail: /more than 32 levels/ },
  ])('a body past the limit of $what is refused with that limit', async ({ body, detail }) => {
    expect(await (await server.api.request('POST', '/classes', body)).json()).toMatchObject({
      detail: expect.stringMatching(detail),
    });
  });

  it('one caller has at most 64 event streams', async () => {
    const authorization = `Bearer ${(await issue('streams', 'viewer')).secret}`;
    using streams = new DisposableStack();
    const statuses = [];
    for (let count = 0; count < 65; count++)
      statuses.push(streams.use(await followEvents(server, { authorization })).status);
    expect(statuses.slice(-2)).toEqual([200, 429]);
  });
});

it('a session expires', async () => {
  await using lab = new Lab();
  const server = await startLeasehold(lab, { args: ['--session-hours', '0.0005'] });
  await server.api.post('/users', { username: 'brief', role: 'viewer', password: PASSWORD });
  const session = await signIn(server, 'brief');
  expect(session.status).toBe(200);
  await eventually(async () => expect(await session.check()).toBe(401));
});

it.skipIf(missing('openssl'))('HTTPS is served with a given certificate', async () => {
  await using lab = new Lab();
  const [cert, key] = ['cert', 'key'].map((name) => join(lab.directory(name), 'pem')) as [string, string];
  await run([
    'openssl',
    'req',
    '-x509',
    '-newkey',
    'rsa:2048',
    '-nodes',
    '-subj',
    '/CN=test',
    '-addext',
    'subjectAltName=IP:127.0.0.1',
    '-out',
    cert,
    '-keyout',
    key,
  ]);
  const server = await startLeasehold(lab, { args: ['--tls-cert', cert, '--tls-key', key] });
  const status = await new Promise((resolve, reject) => {
    getHttps(`${server.url.replace('http', 'https')}/readyz`, { ca: readFileSync(cert) }, (response) =>
      resolve(response.resume().statusCode),
    ).on('error', reject);
  });
  expect(status).toBe(200);
  expect(await runLeasehold(lab, 'health', '--http', new URL(server.url).host, '--tls-cert', cert)).toMatchObject({
    status: 0,
  });
  expect(
    await runLeasehold(lab, 'serve', '--data-dir', lab.directory('data'), '--tls-cert', key, '--tls-key', key),
  ).toMatchObject({ status: 1, output: expect.stringContaining('PEM certificate') });
});
