import { labKey, macOf, officeSubnet } from '../lab/index.ts';
import { expect, openTab, press, save, signIn, test } from './fixtures.ts';

const POOL = officeSubnet.pools[0]!.range;

test('a change says whom it affects, is kept with its author and difference, and is rolled back', async ({
  page,
  site,
}) => {
  await site.clients.bindAll([1, 2, 3].map((number) => ({ mac: macOf(number) })));
  await signIn(page, site.server, '/subnets/office');
  await expect(
    page.getByRole('region', { name: 'Addresses' }).getByRole('button', { name: /: Leased to / }),
  ).toHaveCount(3);

  await press(page, POOL);
  await page.getByLabel('Range', { exact: true }).fill('198.51.100.1-198.51.100.9');
  await press(page, 'Save');
  await expect(page.getByLabel('Range', { exact: true })).toHaveAccessibleDescription(/outside the subnet/);
  await page.getByLabel('Range', { exact: true }).fill('192.0.2.201-192.0.2.249');
  await press(page, 'Save');
  await expect(page.getByRole('alert').filter({ hasText: 'affects devices' })).toContainText('1 device');
  await press(page, 'Go ahead');
  await expect(page.getByRole('dialog')).toBeHidden();

  await page.getByRole('link', { name: 'Changes' }).click();
  await page.getByRole('row', { name: /admin/ }).getByRole('link').click();
  await expect(page.getByRole('deletion')).toHaveText(POOL);
  await press(page, 'Go back to before it');
  await press(page, 'Roll back');
  await expect.poll(() => site.server.api.list('/subnets/office/pools')).toMatchObject([{ range: POOL }]);

  const list = '/subnets/office/reservations';
  const { revision } = await site.server.api.post<{ revision: number }>(list, { address: '192.0.2.5' });
  await site.server.api.post(list, { address: '192.0.2.6' });
  await page.goto(`${site.server.url}/changes/${revision}`);
  await press(page, 'Undo this change');
  await press(page, 'Undo');
  await expect.poll(() => site.server.api.list(list)).toMatchObject([{ address: '192.0.2.6' }]);
  await page.goto(`${site.server.url}/changes/${revision}`);
  await press(page, 'Undo this change');
  await expect(page.getByRole('dialog')).toContainText('192.0.2.5 in office has been deleted since');
});

test("two admins edit one pool, and neither's edit is lost", async ({ page, site }) => {
  await signIn(page, site.server, '/subnets/office');
  await press(page, POOL);
  await page.getByLabel('Comment').fill('mine');
  await site.server.api.put(`/subnets/office/pools/${POOL}`, { range: POOL, leaseSeconds: 60 });
  await press(page, 'Save');
  await expect(page.getByText('Somebody else changed this')).toBeVisible();
  await press(page, 'Combine both');
  await save(page);
  expect(await site.server.api.list('/subnets/office/pools')).toMatchObject([{ comment: 'mine', leaseSeconds: 60 }]);
});

test('an IPv6 subnet is tied to a relay', async ({ page, site }) => {
  await site.server.api.post('/subnets', { name: 'branch-6', cidr: '2001:db8:2::/64' });
  await signIn(page, site.server, '/subnets/branch-6');
  await press(page, 'Edit subnet');
  await page.getByLabel('Relay addresses').fill('2001:DB8:9::1');
  await page.getByLabel('Interface ids').fill('vlan 20, 0x0a');
  await save(page);
  expect(await site.server.api.get('/subnets/branch-6')).toMatchObject({
    relayAddresses: ['2001:db8:9::1'],
    relayInterfaceIds: ['vlan 20', '0x0a'],
  });
});

test('a user class that was seen becomes a class, with its present members counted', async ({ page, site }) => {
  await site.clients.bindAll([{ mac: macOf(1), userClasses: ['sales'] }, { mac: macOf(2) }]);
  await signIn(page, site.server, '/classes');
  await page.getByRole('button', { name: /Make .*a class/ }).click();
  await expect(page.getByText('1 of 2 present devices matches')).toBeVisible();
  await openTab(page, 'Options');
  await page.getByLabel('Domains to add').fill('search b.example a.example bad..name');
  await press(page, 'Add');
  await expect(page.getByText('has two dots together')).toBeVisible();
  await page.getByLabel('Domains to add').clear();
  await press(page, 'Move a.example up');
  await save(page);
  const explained = await site.server.api.post('/explain', { userClass: 'sales' });
  expect(explained).toMatchObject({ options: { 'domain-search': ['a.example', 'b.example'] } });
});

test('a server-wide option is inherited, and shows where from', async ({ page, site }) => {
  await signIn(page, site.server, '/options');
  await openTab(page, 'Lease times');
  await page.getByLabel('Lease time', { exact: true }).fill('2 hours');
  await press(page, 'Save');
  await expect(page.getByText('Settings saved')).toBeVisible();
  await page.goto(`${site.server.url}/subnets/office`);
  await press(page, POOL);
  await openTab(page, 'Times');
  await expect(page.getByLabel('Lease time', { exact: true })).toHaveAttribute('placeholder', '2 hours (server-wide)');
});

test('a zone shows whose its records are, takes a new one, and an external one is tested', async ({ page, site }) => {
  await site.clients.bind({ mac: macOf(1), hostname: 'desk' });
  await signIn(page, site.server, '/zones/office.example');
  await expect(page.getByRole('row', { name: /desk.office.example A/ })).toContainText(macOf(1));
  await press(page, 'Add record');
  await page.getByLabel('Name', { exact: true }).fill('WWW');
  await page.getByLabel('Data', { exact: true }).fill('192.0.2.80');
  await save(page);
  await expect(page.getByRole('row', { name: /www.office.example/ })).toContainText('Hand-made');

  await page.goto(`${site.server.url}/dns?tab=keys`);
  await press(page, 'Add key');
  await page.getByLabel('Name', { exact: true }).fill(labKey.name);
  await press(page, 'Generate');
  await save(page);

  await page.goto(`${site.server.url}/zones`);
  await press(page, 'Add zone');
  await page.getByLabel('Name', { exact: true }).fill('corp.example');
  await page.getByLabel('Another DNS server').check();
  await page.getByLabel('Servers').fill(site.dnsEndpoint);
  await page.getByLabel('Key that signs updates').selectOption(labKey.name);
  await save(page);
  await page.goto(`${site.server.url}/zones/corp.example`);
  await page.getByRole('button', { name: /^Test/ }).click();
  await expect(page.getByText('Wrong zone')).toBeVisible();
});
