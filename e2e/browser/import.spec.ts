import { AxeBuilder } from '@axe-core/playwright';
import { dhcpdConf } from '../../packages/importers/src/testing/files.ts';
import { startLeasehold, upload } from '../lab/index.ts';
import { expect, press, save, signIn, test } from './fixtures.ts';

const file = (name: string, text: string) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });

test('files are previewed, with what is left out, and then imported', async ({ page, lab }) => {
  const server = await startLeasehold(lab);
  await signIn(page, server, '/import');
  await page.getByLabel('Files to import').setInputFiles(file('broken.conf', 'host a {'));
  await expect(page.getByRole('alert')).toContainText('broken.conf:1: the block of this host is not closed');
  await press(page, 'Remove broken.conf');

  await page
    .getByLabel('Files to import')
    .setInputFiles([
      file('dhcpd.conf', `log-facility local7;${dhcpdConf}`),
      file('leases', '0 02:00:00:00:00:09 192.0.2.100 desk *'),
    ]);
  await expect(page.getByRole('table', { name: 'Notes' })).toContainText('dhcpd.conf:1');
  await page.getByLabel('Or paste rows').fill('tv  02-00-00-00-00-07  192.0.2.17');
  await press(page, 'Add rows');
  await expect(page.getByRole('region', { name: 'Changes to the settings' })).toContainText('192.0.2.17');
  expect(await server.leases()).toEqual([]);
  expect(
    (await new AxeBuilder({ page }).analyze()).violations.filter(
      ({ impact }) => impact === 'serious' || impact === 'critical',
    ),
  ).toEqual([]);

  await press(page, 'Import');
  await expect(page.getByRole('link', { name: 'revision 1' })).toBeVisible();
  expect(await server.leases()).toMatchObject([{ address: '192.0.2.100', fqdn: 'desk.office.example' }]);
});

test('an IPv6 subnet is set up in the forms, and a device shows both families', async ({ page, lab }) => {
  const server = await startLeasehold(lab, {
    config: { naming: { domain: 'lan' }, zones: [{ name: 'lan' }], subnets: [{ name: 'four', cidr: '192.0.2.0/24' }] },
  });
  await signIn(page, server, '/subnets');
  await press(page, 'Add subnet');
  await page.getByLabel('Name', { exact: true }).fill('six');
  await page.getByLabel('Network', { exact: true }).fill('2001:DB8::/64');
  await save(page);
  await page.goto(`${server.url}/subnets/six`);
  await press(page, 'Add pool');
  await page.getByLabel('Range').fill('2001:db8:100::/40');
  await page.getByLabel('Delegate prefixes of length').fill('56');
  await save(page);
  await page.getByRole('button', { name: '2001:db8:100::/40 in /56s' }).click();
  await page.getByLabel('Delegate prefixes of length').fill('48');
  await save(page);
  await expect(page.getByText('0 of 256').first()).toBeVisible();

  const duid = '00:03:00:01:02:00:00:00:00:09';
  await server.api.post(
    '/import',
    upload({ leases: `0 02:00:00:00:00:09 192.0.2.100 desk ff:00:00:00:01:${duid}\n0 1 2001:db8::100 desk ${duid}` }),
  );
  await page.goto(`${server.url}/leases/192.0.2.100`);
  await page
    .getByRole('table', { name: 'Other leases of the device' })
    .getByRole('link', { name: '2001:db8::100' })
    .click();
  await expect(page.getByRole('table', { name: 'Other leases of the device' })).toContainText('192.0.2.100');
  await expect(page.getByText(duid, { exact: true })).toBeVisible();
});
