import { startIdentityProvider } from '../lab/identity-provider.ts';
import { startLeasehold } from '../lab/index.ts';
import { expect, press, test } from './fixtures.ts';

const groups = { netadmin: ['staff', 'network'], clerk: ['staff'], guest: [] };

test('single sign-on gives each user the role of their groups, and a stranger none', async ({ page, lab }) => {
  const provider = await startIdentityProvider(lab);
  const args = [...provider.args, '--oidc-admin-groups', 'network', '--oidc-viewer-groups', 'staff'];
  const server = await startLeasehold(lab, { args, env: provider.env });
  provider.register(server.url);
  async function signOnAs(name: keyof typeof groups) {
    provider.account = { name, groups: groups[name] };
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
