import AxeBuilder from '@axe-core/playwright';
import type { Config } from '@leasehold/contract';
import type { Page } from '@playwright/test';
import { macOf } from '../lab/index.ts';
import { startPlainUpstream, UPSTREAM_ANSWER } from '../lab/plain-upstream.ts';
import { expect, openTab, press, signIn, test } from './fixtures.ts';

async function lookUp(page: Page, name: string) {
  await page.getByLabel('Name or address').fill(name);
  await press(page, 'Look up');
}

/** These views have content only after a test has acted, so the walk over every page does not see them. */
async function expectUsable(page: Page) {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().include('main').analyze();
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(375);
}

test('an admin forwards a domain, and sees it work', async ({ page, site, lab }) => {
  const forwarder = await startPlainUpstream(lab);
  await site.clients.bind({ mac: macOf(1), hostname: 'laptop' });
  await page.setViewportSize({ width: 375, height: 700 });
  await signIn(page, site.server, '/dns');
  await press(page, 'Add domain');
  await page.getByLabel('Domain 1', { exact: true }).fill('corp.example');
  await page.getByLabel('Servers of domain 1').fill(forwarder);
  await page.getByLabel('Keep private names').check();
  await page.getByLabel('Answer bare names').check();
  await page.getByLabel('Rotate addresses').uncheck();
  await page.getByLabel('Replies a second').fill('0');
  await press(page, 'Save');
  await expect(page.getByText('Changes need no restart')).toBeVisible();
  expect((await site.server.api.get<Config>('/config')).dns).toMatchObject({
    forwardZones: [{ name: 'corp.example', forwarders: [forwarder] }],
    keepPrivate: true,
    bareNames: true,
    rotateAddresses: false,
    outsideRepliesPerSecond: 0,
  });

  await openTab(page, 'Look up');
  const answer = page.getByRole('region', { name: 'Answer', exact: true });
  await lookUp(page, 'a..example');
  await expect(page.getByText('two dots together')).toBeVisible();
  await lookUp(page, 'laptop.office.example');
  await expect(answer).toContainText("A device's lease");
  await lookUp(page, 'dc.corp.example');
  await expect(answer).toContainText(`The forwarder ${forwarder}`);
  await press(page, 'Look up');
  await expect(answer).toContainText('The cache');
  await expect(answer).toContainText(UPSTREAM_ANSWER);
  await expectUsable(page);

  await openTab(page, 'Health');
  await expect(page.getByRole('region', { name: 'Forwarders' })).toContainText('Answering');
  await expect(page.getByRole('img', { name: /From the cache/ })).toBeVisible();
  await expectUsable(page);
  await press(page, 'Empty the cache');
  await expect(page.getByText('It holds 0 answers')).toBeVisible();

  await openTab(page, 'Queries');
  await press(page, 'Switch the log on');
  await expect(page.getByText('No queries yet')).toBeVisible();
  await site.dig('mail.corp.example', 'A');
  await expect(page.getByText('mail.corp.example')).toBeVisible();
  await expectUsable(page);
});

test('a viewer looks names up, but neither reads the log nor empties the cache', async ({ page, site }) => {
  await signIn(page, site.server, '/dns?tab=lookup', 'guest', 'viewer');
  await lookUp(page, 'nobody.office.example');
  await expect(page.getByText('No such name')).toBeVisible();
  await expect(page.getByRole('tab', { name: 'Queries' })).toHaveCount(0);
  const root = `${site.server.url}/api/v1/dns`;
  for (const refused of [await page.request.get(`${root}/queries`), await page.request.delete(`${root}/cache`)]) {
    expect(await refused.json()).toMatchObject({ status: 403, detail: expect.stringContaining('operator') });
  }
});
