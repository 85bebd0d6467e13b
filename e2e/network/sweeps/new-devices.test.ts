import type { NewDevice } from '@leasehold/contract';
import { expect, it } from 'vitest';
import {
  readAsNtfy,
  readAsSlack,
  readAsTeams,
} from '../../../apps/server/src/monitoring/webhooks/testing/receivers.ts';
import { eventually, followEvents, Lab, macOf, startLoopbackSite, upload } from '../../lab/index.ts';
import { startWebhookReceiver } from '../../lab/webhook-receiver.ts';

it('a device is announced once, in every format, unless it is reserved or imported, and a flood is bounded', async () => {
  await using lab = new Lab();
  const receiver = await startWebhookReceiver(lab);
  const readers = { slack: readAsSlack, teams: readAsTeams, ntfy: readAsNtfy };
  const formats = ['slack', 'teams', 'ntfy'] as const;
  const postedTo = (name: string) => receiver.posted.filter(({ path }) => path === `/${name}`);
  const announced = () => postedTo('json').map(({ body }) => JSON.parse(body) as { type: string; data: NewDevice });
  const hook = (name: string) => ({ name, url: `${receiver.url}/${name}`, secret: 'sixteen characters' });
  const { server, clients } = await startLoopbackSite(lab, {
    subnets: [
      { name: 'office', cidr: '10.1.0.0/16', pools: [{ range: '10.1.0.10-10.1.255.250' }] },
      { name: 'other', cidr: '10.2.0.0/24', reservations: [{ mac: macOf(2), address: '10.2.0.2' }] },
    ],
    webhooks: [
      hook('default'),
      { ...hook('json'), events: ['new-device'] },
      ...formats.map((format) => ({ ...hook(format), format, events: ['new-device' as const] })),
    ],
  });
  using events = await followEvents(server);
  const first = await clients.bind({ mac: '00:c0:b7:00:00:01', hostname: 'ups' });
  const device = { subnet: 'office', address: first.address, mac: first.device.mac, hostname: 'ups', foundBy: 'dhcp' };
  expect((await events.first('new-device')).data).toMatchObject(device);
  await eventually(() => expect(receiver.posted).toHaveLength(4));
  expect(announced()).toMatchObject([{ type: 'new-device', data: device }]);
  for (const format of formats) {
    expect(readers[format](postedTo(format)[0]!)).toMatch(/A new device has leased 10\.1\.0\.10 .*American Power/i);
    await server.api.delete(`/webhooks/${format}`);
  }

  const imported = Array.from({ length: 250 }, (_, index) => `0 ${macOf(1000 + index)} 10.1.9.${index + 1} * *\n`);
  await server.api.post('/import', upload({ leases: imported.join('') }));
  await server.api.delete(`/leases/${first.address}`);
  await server.restart();
  await clients.bindAll([first.device, { mac: macOf(2) }, { mac: macOf(1000) }]);
  await clients.bind({ mac: macOf(3) });
  await eventually(() => expect(announced().map(({ data }) => data.mac)).toEqual([first.device.mac, macOf(3)]));

  await clients.bindAll(Array.from({ length: 250 }, (_, index) => ({ mac: macOf(5000 + index) })));
  await eventually(() => expect(announced()).toHaveLength(101));
  await server.stop();
  expect(announced().filter(({ type }) => type === 'new-device')).toHaveLength(101);
  expect(announced().filter(({ data }) => data.address?.startsWith('10.1.9.'))).toEqual([]);
  expect(postedTo('default')).toEqual([]);
});
