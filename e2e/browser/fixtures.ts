import { test as base, expect, type Page } from '@playwright/test';
import { Lab, type Leasehold, type LoopbackSite, missing, namedOffice, startLoopbackSite } from '../lab/index.ts';
import { PASSWORD } from '../lab/visitor.ts';

export { expect, PASSWORD };

/** Makes the user, gives the browser its session, and opens the page. */
export async function signIn(page: Page, server: Leasehold, path = '/', username = 'admin', role = 'admin') {
  await server.api.request('POST', '/users', { username, role, password: PASSWORD });
  await page.request.post(`${server.url}/api/v1/session`, { data: { username, password: PASSWORD } });
  await page.goto(server.url + path);
  await expect(page.getByRole('status', { name: 'Live updates' })).toHaveText('Live');
}

export function press(page: Page, name: string | RegExp) {
  return page.getByRole('button', { name, exact: true }).last().click();
}

export function openTab(page: Page, name: string) {
  return page.getByRole('tab', { name }).last().click();
}

/** Saves the open editor, and waits for it to close. */
export async function save(page: Page) {
  await press(page, 'Save');
  await expect(page.getByRole('dialog')).toBeHidden();
}

export const test = base.extend<{ chromiumIsThere: undefined; lab: Lab; site: LoopbackSite }>({
  chromiumIsThere: [
    // oxlint-disable-next-line no-empty-pattern
    async ({}, run, info) => {
      info.skip(missing('chromium'));
      await run(undefined);
    },
    { auto: true },
  ],

  // oxlint-disable-next-line no-empty-pattern
  async lab({}, run) {
    await using lab = new Lab();
    await run(lab);
  },

  async site({ lab }, run) {
    await run(await startLoopbackSite(lab, namedOffice({ onConflict: 'keep-owner' })));
  },

  /** Every test also fails on an error in the page, a breach of its policy, or a request to another host. */
  async page({ page }, run) {
    const faults: string[] = [];
    page.on('pageerror', ({ message }) => faults.push(message));
    page.on('console', (message) => message.text().includes('Content Security Policy') && faults.push(message.text()));
    page.on(
      'request',
      (request) => /^(?:http:\/\/127\.0\.0\.1:|data:)/.test(request.url()) || faults.push(request.url()),
    );
    await run(page);
    expect(faults).toEqual([]);
  },
});
