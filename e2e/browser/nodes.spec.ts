import { macOf, missing, namedOffice, sharedSiteNeeds, startSharedSite } from '../lab/index.ts';
import { expect, press, save, signIn, test } from './fixtures.ts';

test.skip(missing(...sharedSiteNeeds));

test('a conflict that one node raises is seen and settled on another, with a session from the first', async ({
  page,
  lab,
}) => {
  const { nodes, clients } = await startSharedSite(lab, namedOffice({ onConflict: 'keep-owner' }), { termSeconds: 60 });
  const [active, standby] = nodes;
  await signIn(page, active.server);
  await page.goto(`${standby.server.url}/conflicts`);
  await expect(page.getByRole('status', { name: 'Live updates' })).toHaveText('Live');
  await expect(page.getByRole('banner')).toContainText('Standby');

  await clients.bind({ mac: macOf(1), hostname: 'twin' });
  await clients.bind({ mac: macOf(2), hostname: 'twin' });
  await expect(page.getByRole('main')).toContainText('twin.office.example');
  await press(page, /^Dismiss/);
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /^Dismiss/ })
    .click();
  await expect(page.getByRole('dialog')).toBeHidden();
  expect(await active.server.conflicts()).toMatchObject([{ status: 'dismissed', resolution: { by: 'admin' } }]);
});

test('nodes: the role is handed over, a node gets its own address, and a stopped one is forgotten', async ({
  page,
  lab,
}) => {
  const { nodes, database } = await startSharedSite(lab, namedOffice(), { termSeconds: 60 });
  const [first, second] = nodes;
  const row = (name: string) => page.getByRole('table', { name: 'Roles' }).getByRole('row', { name });
  await signIn(page, second.server, '/nodes');
  await expect(row(first.name)).toContainText('Active');
  await expect(row(second.name)).toContainText(/Standby.*Up to date/);

  await press(page, `Hand over to ${second.name}`);
  await press(page, 'Hand over');
  await expect(row(second.name)).toContainText(new RegExp(`Active.*DHCP on ${second.interfaceName}`));

  await page.getByRole('table', { name: 'Node settings' }).getByText(first.name).click();
  await page.getByLabel('Answer DNS on').fill('192.0.2.77');
  await save(page);
  await expect(row(first.name)).toContainText(/Not ready.*DNS is waiting for 192\.0\.2\.77/);
  await expect(page.getByRole('button', { name: `Hand over to ${first.name}` })).toBeDisabled();

  await first.server.stop();
  await expect(row(first.name)).toContainText('Stopped');
  await press(page, `Forget ${first.name}`);
  await press(page, 'Forget');
  await expect(row(first.name)).toHaveCount(0);

  await database.stop();
  await expect(page.getByRole('main')).toContainText(/PostgreSQL .* is not available/);
  await expect(row(second.name)).toHaveCount(0);
  await database.start();
  await expect(row(second.name)).toContainText('Active');
});
