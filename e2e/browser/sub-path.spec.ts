import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort } from '@leasehold/engine/testing/free-port';
import type { Page } from '@playwright/test';
import { startIdentityProvider } from '../lab/identity-provider.ts';
import { type Leasehold, macOf, missing, namedOffice, startLoopbackSite } from '../lab/index.ts';
import { startNginx } from '../lab/nginx.ts';
import { expect, PASSWORD, press, signIn, test } from './fixtures.ts';

test.skip(missing('nginx'));

/** The block in the manual, with the port that the server has here. */
function documentedBlock(server: Leasehold): string {
  const manual = readFileSync(join(import.meta.dirname, '../../docs/access.md'), 'utf8');
  return /```nginx\n([^`]+)```/.exec(manual)![1]!.replace('http://127.0.0.1:8067', server.url);
}

/** Gathers what the page asks of the proxy outside the sub-path, and what is not found inside it. */
function watchForStrays(page: Page, root: string): string[] {
  const strays: string[] = [];
  page.on('response', (response) => {
    const url = response.url();
    const isStray = url.startsWith(root) ? response.status() === 404 : url.startsWith(new URL('/', root).href);
    if (isStray) strays.push(url);
  });
  return strays;
}

async function expectLive(page: Page, heading: string) {
  await expect(page.getByRole('heading', { level: 1 })).toContainText(heading);
  await expect(page.getByRole('status', { name: 'Live updates' })).toHaveText('Live');
}

test("everything works under /leasehold/, behind nginx with the manual's block", async ({ page, lab }) => {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}/leasehold`;
  const provider = await startIdentityProvider(lab);
  const flags = ['--public-url', `${url}/`, '--trusted-proxies', '127.0.0.1', '--oidc-viewer-groups', 'staff'];
  const { server, clients } = await startLoopbackSite(lab, namedOffice(), {
    args: [...provider.args, ...flags],
    env: provider.env,
  });
  provider.register(url);
  await startNginx(lab, port, documentedBlock(server));
  const strays = watchForStrays(page, `${url}/`);

  await test.step('the set-up link, and the cookie', async () => {
    await page.goto((await server.program.printed(/http:[^ "]*token=[\w-]+/))[0]);
    await page.getByLabel('Password', { exact: true }).fill(PASSWORD);
    await press(page, 'Create account');
    await expectLive(page, 'Overview');
    await expect(page).toHaveURL(`${url}/`);
    expect(await page.context().cookies()).toMatchObject([{ name: 'leasehold_session', path: '/leasehold/' }]);
  });

  await test.step('links, events, search, a deep link and a reload', async () => {
    await page.getByRole('link', { name: 'Leases', exact: true }).first().click();
    await expectLive(page, 'Leases');
    const { address } = await clients.bind({ mac: macOf(1), hostname: 'desk' });
    await expect(page.getByRole('link', { name: address })).toHaveAttribute('href', `/leasehold/leases/${address}`);
    await press(page, /^Search/);
    await page.getByLabel('Search for').fill('desk');
    await page.getByRole('option', { name: /desk\.office/ }).click();
    await expect(page).toHaveURL(`${url}/leases/${address}`);
    await page.reload();
    await expectLive(page, address);
  });

  await test.step('the API reference, downloads, a large upload and a slash in a name', async () => {
    await page.goto(`${url}/reference`);
    await expect(page.getByText('/api/v1/leases', { exact: true })).toBeVisible();
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('link', { name: 'OpenAPI document' }).click(),
    ]);
    const { servers } = JSON.parse(readFileSync(await download.path(), 'utf8'));
    expect(new URL(servers[0].url, download.url()).href.replace(/\/$/, '')).toBe(url);

    const { name } = await server.api.post<{ name: string }>('/backups');
    await page.goto(`${url}/system?tab=backups`);
    const [backup] = await Promise.all([page.waitForEvent('download'), page.locator(`a[href$="${name}"]`).click()]);
    expect(readFileSync(await backup.path(), 'latin1')).toMatch(/^SQLite format 3/);

    const large = JSON.stringify(await server.api.get('/config')) + ' '.repeat(2_000_000);
    const headers = { 'content-type': 'application/json' };
    await expect(await page.request.put(`${url}/api/v1/config`, { data: Buffer.from(large), headers })).toBeOK();
    expect(await (await page.request.get(`${url}/api/v1/classes/a%2Fb`)).text()).toContain('a/b');
  });

  await test.step('signing out, and single sign-on', async () => {
    await press(page, 'Account and appearance');
    await page.getByRole('menuitem', { name: 'Sign out' }).click();
    await page.getByRole('link', { name: 'Use single sign-on' }).click();
    await expect(page.getByText('None of your groups has a role')).toBeVisible();
    await page.context().clearCookies();
    provider.account = { name: 'clerk', groups: ['staff'] };
    await page.getByRole('link', { name: 'Use single sign-on' }).click();
    await expectLive(page, 'Overview');
    await expect(page).toHaveURL(`${url}/`);
  });
  expect(strays).toEqual([]);

  await test.step("the server's own address", async () => {
    await page.context().clearCookies();
    await signIn(page, server, '/subnets/office');
  });
});

test('a proxy that takes the sub-path off needs no flag', async ({ page, lab, site: { server } }) => {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}/tools/ipam`;
  await startNginx(lab, port, `location /tools/ipam/ { proxy_pass ${server.url}/; }`);
  const strays = watchForStrays(page, `${url}/`);
  await server.api.post('/users', { username: 'ann', role: 'admin', password: PASSWORD });

  await page.goto(`${url}/subnets/office#${new URLSearchParams({ username: 'ann', password: PASSWORD }).toString()}`);
  await press(page, 'Sign in');
  await expectLive(page, 'office');
  await page.getByRole('link', { name: 'Zones', exact: true }).click();
  await expectLive(page, 'Zones');
  await page.reload();
  await expectLive(page, 'Zones');
  await expect(page).toHaveURL(`${url}/zones`);
  expect(strays).toEqual([]);
});
