import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { ApiClient } from '../lab/api-client.ts';
import { Lab, macOf } from '../lab/index.ts';
import { startWebhookReceiver } from '../lab/webhook-receiver.ts';
import { expect, openTab, PASSWORD, press, save, signIn, test } from './fixtures.ts';

test('an admin adds a viewer and a token, the audit log has both, and the viewer can only look', async ({
  page,
  site,
}) => {
  await signIn(page, site.server, '/access');
  await press(page, 'Add user');
  await page.getByLabel('User name').fill('Helpdesk');
  await page.getByLabel('Password', { exact: true }).fill(PASSWORD);
  await press(page, 'Add');
  await openTab(page, 'API tokens');
  await press(page, 'Issue a token');
  await page.getByLabel('Name', { exact: true }).fill('prometheus');
  await page.getByRole('combobox', { name: 'Limit to subnets' }).click();
  await page.getByRole('option', { name: 'office', exact: true }).click();
  await press(page, 'Issue');
  await expect(page.getByRole('row', { name: /^prometheus/ })).toContainText('office');
  const api = new ApiClient(site.server.url, await page.getByText(/^lh_/).innerText());
  expect(await api.get('/session')).toMatchObject({ role: 'viewer', scope: { subnets: ['office'], zones: [] } });
  await press(page, 'Revoke prometheus');
  await press(page, 'Revoke');
  await expect(page.getByText('No tokens')).toBeVisible();
  expect((await api.request('GET', '/session')).status).toBe(401);
  await openTab(page, 'Audit log');
  await expect(page.getByRole('table')).toContainText(/Revoked the token prometheus.*Added helpdesk as viewer/);

  await press(page, 'Account and appearance');
  await page.getByRole('menuitem', { name: 'Sign out' }).click();
  await page.getByLabel('User name').fill('helpdesk');
  await page.getByLabel('Password', { exact: true }).fill(PASSWORD);
  await press(page, 'Sign in');
  await page.getByRole('link', { name: 'Names' }).click();
  await press(page, 'Save');
  await expect(page.getByText('This needs the admin role')).toBeVisible();
});

test('a backup is made, downloaded, uploaded and restored', async ({ page, site }) => {
  const { address } = await site.clients.bind({ mac: macOf(1), hostname: 'kept' });
  await signIn(page, site.server, '/system');
  await expect(page.getByRole('region', { name: 'Check-up' })).toContainText('is ours, for DHCP');
  await openTab(page, 'Backups');
  await press(page, 'Back up now');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('link', { name: 'Download' }).click(),
  ]);
  await site.server.api.delete(`/leases/${address}`);

  await page
    .getByLabel('Backup file')
    .setInputFiles({ name: 'a.db', mimeType: 'text/plain', buffer: Buffer.from('not one'.repeat(99)) });
  await expect(page.getByText('is not a backup')).toBeVisible();
  await page.getByLabel('Backup file').setInputFiles(await download.path());
  await page
    .getByRole('row', { name: /Uploaded/ })
    .getByRole('button', { name: 'Restore' })
    .click();
  await press(page, 'Restore');
  await expect(page.getByRole('heading', { name: 'Sign in' })).toBeVisible({ timeout: 30_000 });
  expect(await site.server.leases()).toMatchObject([{ address, fqdn: 'kept.office.example' }]);
  expect(await site.server.api.list('/backups', { q: 'before-restore' })).toHaveLength(1);
});

test('a webhook is added and tested', async ({ page, site }) => {
  const receiver = createServer((_request, response) => response.writeHead(204).end());
  await once(receiver.listen(0, '127.0.0.1').unref(), 'listening');
  await signIn(page, site.server, '/system?tab=webhooks');
  await press(page, 'Add webhook');
  await page.getByLabel('Name', { exact: true }).fill('chat');
  await page.getByLabel('URL').fill(`http://127.0.0.1:${(receiver.address() as AddressInfo).port}/`);
  await save(page);
  await press(page, 'Send a test');
  await expect(page.getByText('answered with status 204')).toBeVisible();
  receiver.close();
});

test('the API reference describes a route', async ({ page, site }) => {
  await signIn(page, site.server, '/reference?q=resolve');
  await page.getByRole('button', { name: /conflicts.*resolve/ }).click();
  await expect(page.getByRole('table', { name: 'Body' })).toContainText('same-device');
});

test('a chat webhook needs no signing secret, and its URL and headers are sent but not shown', async ({
  page,
  site,
}) => {
  await using lab = new Lab();
  const receiver = await startWebhookReceiver(lab);
  await signIn(page, site.server, '/system?tab=webhooks');
  await press(page, 'Add webhook');
  await page.getByLabel('Name', { exact: true }).fill('phone');
  await page.getByLabel('URL').fill('https://ntfy.sh/never-saved');
  await expect(page.getByLabel('Format')).toHaveValue('ntfy');
  await expect(page.getByLabel('Signing secret')).toBeHidden();
  await expect(page.getByLabel('Keep it secret')).toBeChecked();
  await page.getByLabel('URL').fill(`${receiver.url}/topic`);
  await press(page, 'Add header');
  await page.getByLabel('Header name').fill('Host');
  await page.getByLabel('Header value').fill('Bearer token');
  await press(page, 'Save');
  await expect(page.getByText('sets this header itself')).toBeVisible();
  await page.getByLabel('Header name').fill('Authorization');
  await save(page);
  await expect(page.getByRole('row', { name: /phone/ })).toContainText(/ntfy\s*Secret/);
  await press(page, 'Send a test');
  await expect(page.getByText('answered with status 200')).toBeVisible();
  expect(receiver.posted).toMatchObject([{ path: '/topic', headers: { authorization: 'Bearer token' } }]);
});

test('typing replaces a masked value, and a signing secret outlasts a change of format until it is cleared', async ({
  page,
  site,
}) => {
  await using lab = new Lab();
  const receiver = await startWebhookReceiver(lab);
  await signIn(page, site.server, '/system?tab=webhooks');
  await press(page, 'Add webhook');
  const secret = await page.getByLabel('Signing secret').inputValue();
  await page.getByLabel('Format').selectOption('slack');
  await page.getByLabel('Format').selectOption('json');
  await expect(page.getByLabel('Signing secret')).toHaveValue(secret);
  await page.getByLabel('Name', { exact: true }).fill('pager');
  await page.getByLabel('URL').fill(receiver.url);
  await press(page, 'Add header');
  await page.getByLabel('Header name').fill('Authorization');
  await page.getByLabel('Header value').fill('Bearer old');
  await save(page);

  await page.getByRole('row', { name: /pager/ }).getByText('pager').click();
  await page.getByLabel('Header value').click();
  await page.keyboard.type('Bearer new');
  await page.getByLabel('Signing secret').clear();
  await save(page);
  await press(page, 'Send a test');
  await expect(page.getByText('answered with status 200')).toBeVisible();
  expect(receiver.posted).toMatchObject([{ headers: { authorization: 'Bearer new' } }]);
  expect(receiver.posted[0]!.headers).not.toHaveProperty('webhook-signature');
});

test("a subnet's page charts its pools", async ({ page, site }) => {
  await site.clients.bind({ mac: macOf(1) });
  await signIn(page, site.server, '/subnets/office?span=year');
  await expect(page.getByRole('img', { name: /In use: at most 1\. Size: at most/ })).toBeVisible();
  await expect(page.getByRole('img', { name: /In use/ }).locator('canvas')).toBeVisible();
});
