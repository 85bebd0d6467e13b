import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { macOf, startLoopbackSite } from '../lab/index.ts';
import { expect, press, save, signIn, test } from './fixtures.ts';

const config = {
  probe: false,
  naming: { domain: 'office.example' },
  zones: [{ name: 'office.example' }],
  subnets: [
    {
      name: 'office',
      cidr: '192.0.2.0/24',
      options: { routers: ['192.0.2.1'] },
      pools: [{ range: '192.0.2.100-192.0.2.199' }],
    },
    {
      name: 'six',
      cidr: '2001:db8::/64',
      reservations: [{ address: '2001:db8::5', hostname: 'nas', tags: ['rack 4'] }],
    },
  ],
};

function cell(page: Page, address: string) {
  return page.getByRole('grid').locator(`button[aria-label^="${address}:"]`);
}

async function search(page: Page, text: string) {
  await page.keyboard.press('Control+K');
  await page.getByLabel('Search for').fill(text);
}

test('static hosts are recorded from the map and at the next free address, and are then found', async ({
  page,
  lab,
}) => {
  const site = await startLoopbackSite(lab, config);
  await signIn(page, site.server, '/subnets/office');
  await expect(cell(page, '192.0.2.1')).toHaveAccessibleName(/router/i);
  const { address } = await site.clients.bind({ mac: macOf(1), hostname: 'desk' });
  await expect(cell(page, address)).toHaveAccessibleName(/desk/);

  await cell(page, '192.0.2.1').focus();
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('menu')).toHaveCSS('opacity', '1');
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .include('[role=menu]')
    .include('[role=grid]')
    .analyze();
  expect(violations).toEqual([]);
  await page.getByRole('menuitem', { name: 'Record a static host' }).click();
  await expect(page.getByLabel('Host name')).toBeFocused();
  await page.keyboard.type('ups');
  await page.getByRole('textbox', { name: 'Tags' }).fill('rack 4, power');
  await save(page);
  await expect(cell(page, '192.0.2.2')).toBeFocused();
  await expect(cell(page, '192.0.2.2')).toHaveAccessibleName(/ups/);
  await expect.poll(() => site.dig('ups.office.example', 'A')).toEqual(['192.0.2.2']);

  // A script takes the address that the editor has shown, so saving must take the one after it.
  await press(page, 'Next free address');
  await expect(page.getByRole('dialog')).toContainText('That is now 192.0.2.3.');
  await site.server.api.post('/subnets/office/reservations', { address: 'next', mac: macOf(2) });
  await save(page);
  await expect(page.getByText('Static host saved with the address 192.0.2.4')).toBeVisible();
  await expect(page.getByText('5 of 254 in use')).toBeVisible();
  const rows = page.getByRole('table', { name: 'Reservations' }).locator('tbody tr');
  await page.getByLabel('Kind').selectOption('Static hosts');
  await expect(rows).toHaveText([/^192\.0\.2\.2/, /^192\.0\.2\.4/]);
  await page.getByLabel('Tag', { exact: true }).selectOption('power');
  await expect(rows).toHaveText([/ups/]);

  await search(page, 'rack 4');
  await page.getByRole('dialog').getByRole('option', { name: /^nas/ }).click();
  await expect(page.getByLabel('Has its address set by hand')).toBeChecked();
  await press(page, 'Cancel');
  await expect(page.getByRole('table', { name: 'Addresses' })).toContainText(/nas.*2001:db8::6 to .*Free/);

  await search(page, '192.0.2.1');
  await page
    .getByRole('dialog')
    .getByRole('option', { name: /router/i })
    .click();
  await expect(page.getByRole('region', { name: 'What uses this address' })).toContainText(/router/i);
});
