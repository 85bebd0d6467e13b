import { type Zone, zoneMarks } from '@leasehold/contract';
import { labKey } from '../lab/dns-servers/index.ts';
import { upload } from '../lab/index.ts';
import { expect, press, save, signIn, test } from './fixtures.ts';

test('an admin deletes an updated record, and grants a key a subtree', async ({ page, site: { server } }) => {
  const lines = [
    '$ORIGIN office.example.',
    `@ 60 IN SOA ns hostmaster 1 900 60 1209600 30 ; ${zoneMarks.automatic}`,
    `shop.apps 60 IN TXT "a & b" ; ${zoneMarks.update}`,
  ];
  await server.api.post('/import', upload({ 'office.example.zone': `${lines.join('\n')}\n` }));
  await server.api.post('/keys', labKey);
  await signIn(page, server, '/zones/office.example');

  const row = page.getByRole('row', { name: /shop\.apps/ });
  await row.getByRole('button', { name: 'Delete' }).click();
  await press(page, 'Delete record');
  await expect(page.getByRole('dialog')).toBeHidden();
  await expect(row).toBeHidden();

  await press(page, /^Edit/);
  await press(page, /^Add.* grant/);
  await page.getByLabel('Granted name').fill('*.apps.office.example');
  await page.getByLabel('Granted types').fill('txt');
  await page.getByLabel('Names that it does not have').selectOption('deny');
  await save(page);
  expect(await server.api.get<Zone>('/zones/office.example')).toMatchObject({
    unknownNames: 'deny',
    allowUpdate: [{ key: labKey.name, name: '*.apps.office.example', types: ['TXT'] }],
  });
});

test('a new address record offers its PTR where one can be served', async ({ page, site: { server, dig } }) => {
  await signIn(page, server, '/zones/office.example');
  await press(page, 'Add record');
  const [data, ptr] = [page.getByLabel('Data', { exact: true }), page.getByLabel('Serve its PTR too')];
  await page.getByLabel('Name', { exact: true }).fill('nas');
  await data.fill('192.0.2.20');
  await expect(ptr).toBeChecked();
  await data.fill('203.0.113.20');
  await expect(ptr).not.toBeChecked();
  await ptr.check();
  await data.fill('203.0.113.21');
  await expect(ptr).toBeChecked();
  await data.fill('192.0.2.20');
  await save(page);
  expect(await dig('192.0.2.20', 'PTR')).toEqual(['nas.office.example.']);

  await page.goto(`${server.url}/zones/2.0.192.in-addr.arpa`);
  const row = page.getByRole('row', { name: /nas\.office\.example.*Address record/ });
  await expect(row.getByRole('link', { name: 'office.example', exact: true })).toBeVisible();
});
