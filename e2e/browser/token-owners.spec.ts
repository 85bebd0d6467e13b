import { startLeasehold } from '../lab/index.ts';
import { expect, openTab, press, save, signIn, test } from './fixtures.ts';

test('disabling a user stops their own token, and shows the service token that they made', async ({ page, lab }) => {
  const server = await startLeasehold(lab);
  await signIn(page, server, '/access?tab=tokens', 'leaver');
  for (const name of ['laptop', 'prometheus']) {
    await press(page, 'Issue a token');
    await page.getByLabel('Name').fill(name);
    await page.getByLabel('Service token').setChecked(name === 'prometheus');
    await press(page, 'Issue');
    await expect(page.getByRole('dialog')).toBeHidden();
  }

  await signIn(page, server, '/access');
  await press(page, 'leaver');
  await page.getByLabel('Disabled').check();
  await expect(page.getByRole('dialog').getByRole('listitem')).toHaveText(['prometheus (viewer)']);
  await save(page);
  await openTab(page, 'API tokens');
  await expect(page.getByRole('row', { name: /^laptop Stopped leaver/ })).toBeVisible();
  await expect(page.getByRole('row', { name: /^prometheus viewer Service token/ })).toBeVisible();

  await openTab(page, 'Users');
  await press(page, 'Delete leaver');
  await expect(page.getByRole('dialog').getByRole('listitem')).toHaveText(['prometheus (viewer)']);
  await press(page, 'Delete');
  await expect(page.getByRole('dialog')).toBeHidden();
  expect(await server.api.list('/tokens')).toMatchObject([{ name: 'prometheus' }]);
});
