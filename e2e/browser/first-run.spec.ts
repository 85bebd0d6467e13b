import { buildOffice, clientNeeds, digAt, missing, SERVER, startClient, startLeasehold } from '../lab/index.ts';
import { expect, openTab, PASSWORD, press, save, test } from './fixtures.ts';

test('from a new install to a class, its names, and a conflict that shows at once', async ({ page, lab }) => {
  test.skip(missing('root', 'dig', ...clientNeeds));
  const { lan, host } = await buildOffice(lab);
  await host.ip('route add default via 192.0.2.254');
  const server = await startLeasehold(host, { env: { LEASEHOLD_ADMIN_TOKEN: undefined } });
  const navigate = (name: string) => page.getByRole('navigation').getByRole('link', { name }).first().click();

  await page.goto((await server.program.printed(/http:[^ "]*token=[\w-]+/))[0]);
  await page.getByLabel('Password', { exact: true }).fill(PASSWORD);
  await press(page, 'Create account');

  await expect(page.getByText('leasehold demo')).toBeVisible();
  await page.getByRole('radio', { name: /eth0/ }).click();
  await press(page, 'Continue');
  await page.getByLabel('Subnet name').fill('office');
  await page.getByLabel('Pool', { exact: true }).fill('192.0.2.150-192.0.2.199');
  await page.getByLabel('Domain', { exact: true }).fill('office.example');
  const forwarders = page.getByLabel('Forwarders', { exact: true });
  await forwarders.fill('203.0.113.53, 10.0.0.1');
  await expect(page.getByLabel('Keep private names')).not.toBeChecked();
  await forwarders.fill('203.0.113.53');
  await expect(page.getByText('These forwarders are public')).toBeVisible();
  await press(page, 'Continue');
  await press(page, 'Look for another DHCP server');
  await press(page, 'Switch on');
  await expect(page.getByText('Nothing needs attention')).toBeVisible();
  expect(await (await page.request.get(`${server.url}/api/v1/config`)).json()).toMatchObject({
    dns: { keepPrivate: true },
  });

  await navigate('Classes');
  await press(page, 'Add class');
  await page.getByLabel('Name', { exact: true }).fill('accounting');
  await page.getByRole('textbox', { name: 'User class' }).fill('accounting');
  await openTab(page, 'Options');
  await page.getByLabel('Domains to add').fill('Acct.Office.Example., office.example');
  await press(page, 'Add');
  await expect(page.getByText('23 bytes encoded')).toBeVisible();
  await save(page);

  await navigate('Subnets');
  await page.getByRole('link', { name: 'office', exact: true }).click();
  await press(page, 'Add pool');
  await page.getByLabel('Range', { exact: true }).fill('192.0.2.20 - 192.0.2.29');
  await page.getByRole('combobox', { name: 'Only these classes' }).click();
  await page.getByRole('option', { name: 'accounting' }).click();
  await page.getByLabel('Range', { exact: true }).click();
  await save(page);

  await navigate('Names');
  await page.getByLabel('When a device asks for a name that is taken').selectOption('keep-owner');
  await page.getByLabel('When a device asks not to be in DNS').selectOption('true');
  await expect(page.getByRole('row', { name: /Wants no update/ })).toContainText('The server');
  await press(page, 'Save');
  await expect(page.getByText('Settings saved')).toBeVisible();

  const desk = await lan.host('desk');
  const holder = await startClient('dhclient', desk, { fqdn: 'printer', userClass: 'accounting' }).bound();
  expect(holder).toMatchObject({
    address: '192.0.2.20',
    search: ['acct.office.example', 'office.example'],
    routers: ['192.0.2.254'],
    nameServers: [SERVER],
  });
  await navigate('DNS server');
  await openTab(page, 'Queries');
  await press(page, 'Switch the log on');
  await expect(page.getByText('The query log is on')).toBeVisible();
  expect(await digAt(SERVER, desk)(holder.address, 'PTR')).toEqual(['printer.office.example.']);
  await expect(page.getByRole('row', { name: /in-addr/ })).toContainText('printer');

  await navigate('Conflicts');
  await expect(page.getByText('Every name has one owner')).toBeVisible();
  const claimant = await startClient('udhcpc', await lan.host('rival'), { hostname: 'printer' }).bound();
  const card = page.getByRole('article', { name: 'printer.office.example' });
  await expect(card).toBeVisible({ timeout: 1000 });
  await expect(card.getByRole('group', { name: 'Holder' })).toContainText(holder.address);
  await expect(card.getByRole('group', { name: 'Claimant' })).toContainText(claimant.address);

  await press(page, 'Give it to the claimant');
  await expect(page.getByRole('dialog')).toContainText(claimant.address);
  await press(page, 'Move the name');
  await expect.poll(() => digAt(SERVER, desk)('printer.office.example', 'A')).toEqual([claimant.address]);
});
