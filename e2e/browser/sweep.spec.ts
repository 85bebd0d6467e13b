import type { Subnet } from '@leasehold/contract';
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
  // When the page shifts under a click, Playwright stops that one at the window and clicks again. It is not counted.
  await page.addInitScript("document.addEventListener('click', () => countClick(), true)");
  await signIn(page, server, '/subnets/office');

  const panel = page.getByRole('region', { name: 'Sweep' });
  await press(page, 'Sweep now');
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

  await expect(panel).toContainText('It asked 253 addresses, and 1 answered.');

  // At this pace the sweep runs for minutes, so the page shows it running however slow the machine is.
  await lan.host('twin', { address: '192.0.2.50/24' });
  const { id, ...subnet } = await server.api.get<Subnet & { id: string }>('/subnets/office');
  await server.api.put(`/subnets/${id}`, { ...subnet, sweep: { perSecond: 2, range: '192.0.2.50-192.0.2.254' } });
  await press(page, 'Sweep now');
  await expect(panel.getByRole('progressbar')).toBeVisible();
  await expect(panel).toContainText(/Sweeping .* 1 answered/);
  await press(page, 'Stop the sweep');
  await expect(panel.getByRole('row', { name: /192\.0\.2\.50/ })).toContainText('00:c0:b7:00:00:01 answered too');
  await expect(page.getByRole('grid').locator('[data-kind="clash"]')).toHaveCount(1);

  await signIn(page, server, '/subnets/office', 'onlooker', 'viewer');
  await expect(panel).toContainText('was stopped');
  await expect(panel.getByRole('button')).toHaveCount(0);
});
