import { readFileSync } from 'node:fs';
import { expect, press, signIn, test } from './fixtures.ts';

test('the console shows how the file differs, what it undid, and puts that back', async ({ page, site }) => {
  const { server } = site;
  const file = JSON.parse(readFileSync(server.configFile, 'utf8'));
  const comparison = page.getByRole('region', { name: 'Configuration file' });
  await signIn(page, server, '/system?tab=file');
  await expect(comparison).toContainText('The running configuration is what the file says');

  const camera = { mac: '02:00:00:00:00:09', address: '192.0.2.19', hostname: 'camera' };
  await server.api.post('/subnets/office/reservations', camera);
  await expect(comparison).toContainText(/differs from the file in 1 entry.*Removed.*192.0.2.19 \(camera\)/);

  await page.getByRole('link', { name: 'Overview' }).click();
  await expect(page.getByText('The running configuration differs from its file in 1 entry.')).toBeVisible();
  await server.reload({ ...file, leaseSeconds: 700 });
  await expect(page.getByText('differs from its file')).toBeHidden();
  await expect(page.getByText(/undid 1 change.*removed reservation 192.0.2.19/)).toBeVisible();
  await page.getByRole('link', { name: 'Configuration file' }).click();
  await press(page, 'Put back');
  await expect(page.getByRole('dialog')).toContainText(/Added.*192.0.2.19/);
  await press(page, 'Put back');
  await expect(page.getByRole('dialog')).toBeHidden();
  expect(await server.api.get('/config')).toMatchObject({ leaseSeconds: 700, subnets: [{ reservations: [camera] }] });

  await press(page, 'Apply the file');
  await press(page, 'Apply');
  await expect(comparison).toContainText('The running configuration is what the file says');
  await press(page, 'Accept');
  await press(page, 'Accept');
  await expect(page.getByText(/The file undid/)).toBeHidden();

  await server.reload('leaseSecond: <b>5</b>');
  await page.reload();
  await expect(comparison).toContainText('leasehold.json:1: error: leaseSecond: unknown setting');
});
