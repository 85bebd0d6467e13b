import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { macOf } from '../lab/index.ts';
import { expect, press, signIn, test } from './fixtures.ts';

/** A path, and the buttons that lead on from it. */
const views = [
  '/',
  '/start',
  '/conflicts',
  '/leases',
  '/leases/192.0.2.200',
  '/activity',
  '/history',
  '/explain?hostname=twin',
  '/subnets',
  '/subnets/office',
  '/reservations',
  '/classes',
  '/options',
  '/dhcp',
  '/names',
  '/names/twin.office.example',
  '/zones',
  '/zones/office.example',
  '/dns',
  '/dns?tab=health',
  '/changes',
  '/import',
  '/changes/1',
  '/access',
  '/access?tab=audit',
  '/nodes',
  '/system',
  '/system?tab=backups',
  '/reference?q=leases',
  '/classes|Add class',
  '/conflicts|Dismiss',
  '/access|Add user',
  '/|Search',
].map((view) => view.split('|'));

async function show(page: Page, url: string, [path, ...buttons]: string[]) {
  await page.goto(url + path);
  await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
  for (const button of buttons) await press(page, new RegExp(`^${button}`));
  if (buttons.length > 0) await expect(page.getByRole('dialog')).toHaveCSS('opacity', '1');
  await expect(page.locator('[aria-busy=true]')).toHaveCount(0);
}

test.beforeEach(async ({ page, site }) => {
  await site.clients.bindAll(
    [1, 2].map((number) => ({ mac: macOf(number), hostname: 'twin', userClasses: ['sales'] })),
  );
  await signIn(page, site.server);
});

for (const colorScheme of ['light', 'dark'] as const) {
  test(`axe finds nothing serious in the ${colorScheme} theme`, async ({ page, site }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    const found: string[] = [];
    for (const view of views) {
      await show(page, site.server.url, view);
      const { violations } = await new AxeBuilder({ page })
        .setLegacyMode()
        .options({ resultTypes: ['violations'] })
        .analyze();
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      found.push(
        ...serious.map(({ id, nodes: [node] }) => `${view.join(' ')}: ${id} at ${node?.html} ${node?.any[0]?.message}`),
      );
    }
    expect(found).toEqual([]);
  });
}

test('no page is wider than a phone', async ({ page, site }) => {
  test.slow();
  await page.setViewportSize({ width: 375, height: 700 });
  for (const view of views) {
    await show(page, site.server.url, view);
    expect([view, await page.evaluate('document.documentElement.scrollWidth')]).toEqual([view, 375]);
  }
});

test('the first page loads at most 300 kB of gzipped script', async ({ page }) => {
  await expect(page.getByRole('img', { name: /Active leases/ })).toBeVisible();
  const sizes = await page.evaluate(() =>
    performance
      .getEntriesByType('resource')
      .flatMap((entry) => (entry.name.endsWith('.js') ? [entry.toJSON().encodedBodySize as number] : [])),
  );
  const total = sizes.reduce((sum, size) => sum + size, 0);
  test.info().annotations.push({ type: 'script bytes', description: String(total) });
  expect(total).toBeGreaterThan(50_000);
  expect(total).toBeLessThanOrEqual(300_000);
});
