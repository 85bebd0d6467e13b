import { text } from 'node:stream/consumers';
import { macOf, namedOffice } from '../lab/index.ts';
import { expect, openTab, press, save, signIn, test } from './fixtures.ts';

const PI = 'dc:a6:32:00:00:01';

test('the overview puts a conflict first, and draws the leases', async ({ page, site }) => {
  await signIn(page, site.server);
  await expect(page.getByText('Waiting for the first device')).toBeVisible();
  await site.clients.bindAll([1, 2].map((number) => ({ mac: macOf(number), hostname: 'twin' })));
  await expect(page.getByRole('region', { name: 'Needs attention' })).toContainText('1 name conflict is open');
  await expect(page.getByRole('img', { name: /Active leases: at most 2/ })).toBeVisible();
});

test('leases: a long list scrolls, holds still while it is read, and is searched and sorted', async ({
  page,
  site,
}) => {
  const subnets = [{ name: 'large', cidr: '198.18.0.0/16', pools: [{ range: '198.18.1.0-198.18.9.0' }] }];
  await site.configure({ ...namedOffice(), naming: { domain: 'office.example' }, subnets });
  const bindings = await site.clients.bindAll(
    Array.from({ length: 600 }, (_, index) => ({ mac: macOf(index), hostname: `desk${index}` })),
  );
  await signIn(page, site.server, '/leases');
  const rows = page.getByRole('table', { name: 'Leases' }).locator('tr[aria-rowindex]');
  const first = bindings.find(({ address }) => address === '198.18.1.0')!;

  await rows.nth(3).hover();
  site.clients.release(first);
  await expect(rows.first()).toContainText(/198\.18\.1\.0.*Released/);
  await press(page, 'Show changes');
  await expect(rows.first()).toContainText('198.18.1.1');

  await rows.nth(3).hover();
  await expect(async () => {
    await page.mouse.wheel(0, 10_000);
    await expect(rows.last()).toContainText('198.18.3.87', { timeout: 500 });
  }).toPass();
  expect(await rows.count()).toBeLessThan(60);

  await page.getByLabel('Search leases').fill('desk59');
  await expect(page.getByText('11 matching leases')).toBeVisible();
  await press(page, 'Name');
  await press(page, 'Name');
  await page.reload();
  await expect(rows.first()).toContainText('desk599');
});

test("a client's text stays text, on the page and in a spreadsheet", async ({ page, site }) => {
  const hostname = '=1+1<img src=x onerror=alert(1)>';
  const { address } = await site.clients.bind({ mac: PI, hostname, userClasses: ['@<b>x'] });
  await signIn(page, site.server, `/leases/${address}`);
  await expect(page.getByRole('region', { name: 'Device' })).toContainText(hostname);
  await page.goto(`${site.server.url}/leases`);
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('link', { name: 'Export CSV' }).click(),
  ]);
  const csv = await text(await download.createReadStream());
  expect(csv).toContain(`,'${hostname},`);
  expect(csv).toContain(",'@<b>x,");
});

test('a device is found by its MAC in any spelling, then renamed, reserved, explained and ended', async ({
  page,
  site,
}) => {
  const { address } = await site.clients.bind({ mac: PI, hostname: 'pi' });
  await signIn(page, site.server);
  await page.keyboard.press('Control+K');
  await page.getByLabel('Search for').fill('DCA6.3200');
  await expect(page.getByRole('option', { name: /pi\.office\.example/ })).toBeVisible();
  await page.keyboard.press('Enter');
  await expect(page.getByRole('region', { name: 'Device' })).toContainText('Raspberry Pi');
  await expect(page.getByRole('region', { name: 'Options' })).toContainText('192.0.2.254');
  await expect(page.getByRole('region', { name: 'Recent exchanges' })).toContainText('The client took the offer');

  await press(page, 'Rename');
  await page.getByRole('dialog').getByRole('textbox').fill('Kiosk');
  await press(page, 'Rename');
  await expect(page.getByRole('region', { name: 'DNS' })).toContainText('kiosk.office.example');
  await press(page, 'Reserve');
  await save(page);
  await page.getByRole('main').getByRole('link', { name: 'Explain' }).click();
  await expect(page.getByRole('table', { name: 'Steps' })).toContainText(`${address} is reserved for it`);

  await page.goBack();
  await press(page, 'End lease');
  await expect(page.getByRole('dialog')).toContainText('It may still use the address');
  await press(page, 'End lease');
  await expect.poll(() => site.server.leases()).toEqual([]);
  await page.goto(`${site.server.url}/history?q=${address}`);
  await expect(page.getByRole('table', { name: 'History' })).toContainText(PI);
});

test('activity says why a device got nothing', async ({ page, site }) => {
  await signIn(page, site.server, '/dhcp?tab=blocked');
  await page.getByRole('button', { name: /^Block/ }).click();
  await page.getByLabel('MAC', { exact: true }).fill('DC-A6-32-00-00-01');
  await save(page);
  void site.clients.tryBind({ mac: PI });
  await page.goto(`${site.server.url}/activity`);
  await expect(page.getByRole('row', { name: PI })).toContainText('block list');
});

test('conflicts are counted, dismissed together, and kept in the timeline', async ({ page, site }) => {
  await signIn(page, site.server, '/conflicts');
  for (const [number, hostname] of ['a', 'a', 'b', 'b'].entries())
    await site.clients.bind({ mac: macOf(number), hostname });
  await expect(page.getByRole('navigation').getByRole('link', { name: /Conflicts/ })).toContainText('2');
  await expect(page.getByRole('group', { name: 'Holder' }).first()).toContainText('Random MAC');
  await page.getByLabel('Select all on this page').check();
  await press(page, 'Dismiss (2)');
  await press(page, 'Dismiss');
  await expect(page.getByText('Every name has one owner')).toBeVisible();
  await page.getByLabel('Status').selectOption('dismissed');
  await page.getByRole('link', { name: 'Timeline' }).first().click();
  await expect(page.getByRole('main')).toContainText('Given to the client');
});

test('a dropped stream shows, and the page catches up', async ({ page, site }) => {
  await signIn(page, site.server, '/leases');
  await site.server.stop();
  await expect(page.getByText('Live updates have stopped')).toBeVisible();
  await page.context().setOffline(true);
  await site.server.start();
  await site.clients.bind({ mac: PI, hostname: 'meanwhile' });
  await page.context().setOffline(false);
  await expect(page.getByText('meanwhile.office.example')).toBeVisible();
});

test('a transfer and a join do what their dialogs say, and each leaves a rule that can be deleted', async ({
  page,
  site,
}) => {
  const addresses = (name: string) => site.dig(`${name}.office.example`, 'A').then((found) => found.toSorted());
  const bound: string[] = [];
  for (const [number, hostname] of ['desk', 'desk'].entries()) {
    bound.push((await site.clients.bind({ mac: macOf(number + 1), hostname })).address);
  }
  await signIn(page, site.server, '/conflicts');
  await press(page, 'Give it to the claimant');
  await expect(page.getByRole('dialog')).toContainText(`will point to ${bound[1]} in place of ${bound[0]}`);
  await press(page, 'Move the name');
  await expect.poll(() => addresses('desk')).toEqual([bound[1]]);

  await page.goto(`${site.server.url}/names`);
  await openTab(page, 'Rules for single devices');
  await expect(page.getByRole('table', { name: 'Rules' })).toContainText('before any other device');
  await press(page, 'Delete');
  await press(page, 'Delete rule');
  await expect.poll(() => addresses('desk')).toEqual([bound[0]]);

  await page.goto(`${site.server.url}/conflicts`);
  await press(page, 'They are one device');
  await expect(page.getByRole('dialog')).toContainText(`will point to both ${bound[0]} and ${bound[1]}`);
  await press(page, 'Share the name');
  await expect.poll(() => addresses('desk')).toEqual(bound);
  await page.goto(`${site.server.url}/leases/${bound[0]}`);
  await expect(page.getByRole('table', { name: 'Other leases of the device' })).toContainText(bound[1]!);
});
