import { buildOffice, digAt, eventually, missing, namedOffice, SERVER, startLeasehold } from '../lab/index.ts';
import { expect, press, save, signIn, test } from './fixtures.ts';

test('a host with an address set by hand is found, and recorded with its name, in three clicks', async ({
  page,
  lab,
}) => {
  test.skip(missing('root', 'dig'));
  const { lan, host } = await buildOffice(lab);
  const ups = await lan.host('ups', { address: '192.0.2.50/24', mac: '00:c0:b7:00:00:01' });
  const config = { ...namedOffice(), dhcp: { interfaces: ['eth0'] }, dns: { listen: [SERVER] } };
  const server = await startLeasehold(host, { config });
  let clicks = 0;
  await page.exposeFunction('countClick', () => clicks++);
  await page.addInitScript("addEventListener('click', () => countClick(), true)");
  await signIn(page, server, '/subnets/office');

  const panel = page.getByRole('region', { name: 'Sweep' });
  await press(page, 'Sweep now');
  await expect(panel.getByRole('progressbar')).toBeVisible();
  await expect(panel.getByRole('row', { name: /192\.0\.2\.50/ })).toContainText(/American Power/i);
  await press(page, 'Record 192.0.2.50');
  await expect(page.getByLabel('Host name')).toBeFocused();
  await page.keyboard.type('ups');
  await save(page);
  await expect(panel).toContainText('Every device that was found is accounted for.');
  expect(clicks).toBe(3);

  const dig = digAt(SERVER, ups);
  await eventually(async () => expect(await dig('ups.office.example', 'A')).toEqual(['192.0.2.50']));
  expect(await dig('192.0.2.50', 'PTR')).toEqual(['ups.office.example.']);

  await signIn(page, server, '/subnets/office', 'onlooker', 'viewer');
  await expect(panel).toContainText('It asked 253 addresses, and 1 answered.');
  await expect(panel.getByRole('button')).toHaveCount(0);
});
