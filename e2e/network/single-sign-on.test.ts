import type { AuditEntry } from '@leasehold/contract';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { type IdentityProvider, startIdentityProvider } from '../lab/identity-provider.ts';
import { Lab, type Leasehold, startLeasehold } from '../lab/index.ts';
import { issueToken, roleOfToken, Visitor } from '../lab/visitor.ts';

const NETWORK = 'CN=Net,OU=Groups,DC=corp';
const roles = ['--oidc-admin-groups', NETWORK, '--oidc-viewer-groups', 'staff,"Sales, North"'];

/** The latest failure is in the audit log and in the log, in the same words. */
async function expectCause(server: Leasehold, cause: RegExp) {
  const [entry] = await server.api.list<AuditEntry>('/audit-log', { action: 'failedSignIn' });
  expect(entry?.detail).toMatch(cause);
  await server.program.printed(new RegExp(`oidc\\.failed.*${cause.source}`));
}

describe('single sign-on', () => {
  let lab: Lab;
  let provider: IdentityProvider;
  let server: Leasehold;

  async function signOn(name: string, groups: string[] | 'too-many') {
    const visitor = new Visitor(server);
    return { visitor, outcome: (await visitor.signOn(provider, { name, groups })) ?? (await visitor.role()) };
  }

  beforeAll(async () => {
    lab = new Lab();
    provider = await startIdentityProvider(lab);
    server = await startLeasehold(lab, { args: [...provider.args, ...roles], env: provider.env });
    provider.register(server.url);
  });
  afterAll(() => lab.close());

  it.each([
    [NETWORK, 'admin'],
    ['staff', 'viewer'],
    ['Sales, North', 'viewer'],
    ['OU=Groups', 'no-role'],
  ])('gives a member of %s: %s', async (group, outcome) => {
    expect(await signOn('member', [group])).toMatchObject({ outcome });
    expect(provider.usedBasic.at(-1)).toBe(true);
  });

  it("holds a user's tokens to the role that the provider last gave", async () => {
    const { visitor } = await signOn('ann', [NETWORK]);
    const token = await issueToken(visitor, 'script');
    const rolesAfter = async (groups: string[] | 'too-many') => [
      (await signOn('ann', groups)).outcome,
      await roleOfToken(server, token),
      await visitor.role(),
    ];
    expect(await rolesAfter(['staff'])).toEqual(['viewer', 'viewer', 'viewer']);
    expect(await rolesAfter('too-many')).toEqual(['too-many-groups', 'viewer', 'viewer']);
    await expectCause(server, /groups overage/);
    expect(await rolesAfter(['former'])).toEqual(['no-role', 401, 401]);
    await expectCause(server, /None of these groups has a role.*former/);
    expect(await server.api.list('/users', { q: 'ann' })).toMatchObject([{ roleWithdrawn: true }]);
    expect(await rolesAfter([NETWORK])).toEqual(['admin', 'admin', 401]);
  });

  it('names a secret that the provider no longer takes, and does not show it', async () => {
    provider.register(server.url, { secret: 'its successor' });
    expect(await signOn('ann', [NETWORK])).toMatchObject({ outcome: 'provider-failed' });
    await expectCause(server, /invalid_client \(client authentication failed\)/);
    expect(server.log).not.toContain(provider.env.LEASEHOLD_OIDC_CLIENT_SECRET);
  });

  it('records a bounded number of failures from one address', async () => {
    for (let count = 0; count < 40; count++) await new Visitor(server).request('GET', '/session/oidc/callback');
    expect(await server.api.list('/audit-log', { action: 'failedSignIn' })).toHaveLength(30);
  });
});

it.each([
  { why: 'the provider offers nothing else', authMethods: ['client_secret_post'], args: [] },
  { why: 'the flag says so', authMethods: undefined, args: ['--oidc-client-auth', 'client_secret_post'] },
])('the secret goes in the body when $why', async ({ authMethods, args }) => {
  await using lab = new Lab();
  const provider = await startIdentityProvider(lab);
  const server = await startLeasehold(lab, { args: [...provider.args, ...roles, ...args], env: provider.env });
  provider.register(server.url, { authMethods });
  expect(await new Visitor(server).signOn(provider, { name: 'ann', groups: ['staff'] })).toBeNull();
  expect(provider.usedBasic).toEqual([false]);
});

it('a scope that the provider refuses is named', async () => {
  await using lab = new Lab();
  const provider = await startIdentityProvider(lab);
  const args = [...provider.args, ...roles, '--oidc-scopes', 'openid phone'];
  const server = await startLeasehold(lab, { args, env: provider.env });
  provider.register(server.url);
  expect(await new Visitor(server).signOn(provider, { name: 'ann', groups: ['staff'] })).toBe('denied');
  await expectCause(server, /invalid_scope \(requested scope is not allowed\)/);
});
