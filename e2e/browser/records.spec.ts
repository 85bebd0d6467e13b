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
