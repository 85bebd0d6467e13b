import type { ChangeResult } from '@leasehold/contract';
import { upload } from '../lab/index.ts';
import { expect, press, save, signIn, test } from './fixtures.ts';

test('a static host keeps its name beside other records, and says so when it has none', async ({
  page,
  site: { server, dig },
}) => {
  const { api } = server;
  await api.post('/subnets/office/reservations', { address: '192.0.2.30', hostname: 'switch', tags: ['Power'] });
  await api.post('/zones/office.example/records', { name: 'switch', type: 'TXT', data: '"asset 1234"' });
  expect(await dig('switch.office.example', 'A')).toEqual(['192.0.2.30']);

  const exported = await api.request('GET', '/exports/zones/office.example');
  const text = await exported.text();
  expect(text).toContain('192.0.2.30 ; leasehold: from a static host');
  expect(await api.post<ChangeResult>('/import', upload({ 'office.example.zone': text }))).toMatchObject({
    applied: false,
  });

  await signIn(page, server, '/zones/office.example');
  await press(page, 'Add record');
  await page.getByLabel('Name', { exact: true }).fill('svc');
  await page.getByLabel('Data', { exact: true }).fill('192.0.2.30');
  await expect(page.getByText('This would replace the PTR of the static host switch')).toBeVisible();
  await save(page);
  expect(await dig('192.0.2.30', 'PTR')).toEqual(['switch.office.example.']);

  await page.goto(`${server.url}/subnets/office`);
  await press(page, 'Add static host');
  await page.getByLabel('Host name', { exact: true }).fill('svc');
  await page.getByLabel('Address', { exact: true }).fill('192.0.2.8');
  await page.getByLabel('Tags', { exact: true }).fill('power');
  await press(page, 'Save');
  await expect(page.getByText('1 static host in office will not be found by name')).toBeVisible();
  await press(page, 'Go ahead');

  const rows = page.getByRole('table', { name: 'Reservations' }).getByRole('row');
  await expect(rows.nth(1)).toContainText(
    /192\.0\.2\.8.*Not in DNS: a hand-made record gives the name another address/,
  );
  await expect(rows.nth(2)).not.toContainText('Not in DNS');
  await expect(page.getByRole('option', { name: /^power$/i })).toHaveCount(1);
});
