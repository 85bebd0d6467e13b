import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import Provider from 'oidc-provider';
import { type Lab, startLeasehold } from '../lab/index.ts';
import { expect, press, test } from './fixtures.ts';

const groups: Record<string, string[]> = { netadmin: ['staff', 'network'], clerk: ['staff'], guest: [] };

/** A real provider, which signs in whoever `current` names without showing a page. */
async function startSite(lab: Lab, current: () => string) {
  const http = createServer();
  await once(http.listen(0, '127.0.0.1'), 'listening');
  lab.defer(() => http.close().closeAllConnections());
  const issuer = `http://127.0.0.1:${(http.address() as AddressInfo).port}`;
  const client = { client_id: 'leasehold', client_secret: 'known to both' };
  const server = await startLeasehold(lab, {
    args: [
      '--oidc-issuer',
      issuer,
      '--oidc-client-id',
      client.client_id,
      '--oidc-admin-groups',
      'network',
      '--oidc-viewer-groups',
      'staff',
    ],
    env: { LEASEHOLD_OIDC_CLIENT_SECRET: client.client_secret },
  });

  const provider = new Provider(issuer, {
    clients: [{ ...client, redirect_uris: [`${server.url}/api/v1/session/oidc/callback`] }],
    claims: { profile: ['preferred_username', 'groups'], email: ['email'] },
    features: { devInteractions: { enabled: false } },
    findAccount: (_: unknown, sub: string) => ({
      accountId: sub,
      claims: () => ({ sub, preferred_username: sub, groups: groups[sub] }),
    }),
  });
  http.on('request', (request, response) => {
    if (!request.url?.startsWith('/interaction/')) return provider.callback()(request, response);
    const grant = new provider.Grant({ accountId: current(), clientId: client.client_id });
    grant.addOIDCScope('openid profile email');
    const finish = (grantId: string) =>
      provider.interactionFinished(request, response, { login: { accountId: current() }, consent: { grantId } });
    return grant.save().then(finish);
  });
  return server;
}

test('single sign-on gives each user the role of their groups, and a stranger none', async ({ page, lab }) => {
  let account = '';
  const server = await startSite(lab, () => account);
  async function signOnAs(name: string) {
    account = name;
    await page.context().clearCookies();
    await page.goto(server.url);
    await page.getByRole('link', { name: 'Use single sign-on' }).click();
  }

  for (const [name, role] of [
    ['netadmin', 'admin'],
    ['clerk', 'viewer'],
  ] as const) {
    await signOnAs(name);
    await press(page, 'Account and appearance');
    await expect(page.getByText(`Signed in as sso:${name}, ${role}`)).toBeVisible();
  }
  await signOnAs('guest');
  await expect(page.getByText('None of your groups has a role')).toBeVisible();
  await page.goto(`${server.url}/api/v1/session/oidc/callback?code=made-up&state=made-up`);
  await expect(page.getByText('began in another browser')).toBeVisible();
});
