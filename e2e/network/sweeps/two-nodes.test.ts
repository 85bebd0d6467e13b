/** Sweeps and new devices on two nodes. With LEASEHOLD_FAULTS=full, the sweep is of a whole /16, and takes five minutes. */
import type { UnknownDevice } from '@leasehold/contract';
import { expect, it } from 'vitest';
import { eventually, followEvents, Lab, macOf, missing, sharedSiteNeeds, startSharedSite } from '../../lab/index.ts';
import { endOfSweep, sweepOf } from './sweeping.ts';

const isFull = process.env.LEASEHOLD_FAULTS === 'full';
const LIMIT_MS = isFull ? 900_000 : 120_000;

it.skipIf(missing(...sharedSiteNeeds))(
  'the active node sweeps, a standby hears of it, and a takeover loses no result, leases no found address and repeats no announcement',
  { timeout: LIMIT_MS },
  async () => {
    await using lab = new Lab();
    const subnets = [{ name: 'office', cidr: '192.0.0.0/16', pools: [{ range: '192.0.255.251-192.0.255.254' }] }];
    const { lan, nodes, clients, active } = await startSharedSite(lab, { subnets }, { termSeconds: 60 });
    const [first, { server }] = nodes;
    await lan.host('ups', { address: '192.0.255.252/16' });
    using events = await followEvents(server);
    const announced = () =>
      Array.from(events.text().matchAll(/event: new-device\n.*?"address":"(.*?)"/g), ([, at]) => at);

    await server.api.post('/subnets/office/sweep', { range: isFull ? undefined : '192.0.255.240/28' });
    const known = await clients.bind({ mac: macOf(1) });
    expect(await endOfSweep(server, 'office', LIMIT_MS)).toMatchObject({ state: 'finished', node: first.name });
    await eventually(() => expect(announced()).toEqual(expect.arrayContaining([known.address, '192.0.255.252'])));
    const before = announced();

    await server.api.post('/subnets/office/sweep');
    await server.api.post('/cluster/hand-over');
    await active([nodes[1]]);
    expect(await sweepOf(server, 'office')).toMatchObject({ state: 'failed', node: first.name });
    const unknown = await server.api.list<UnknownDevice>('/subnets/office/unknown-devices');
    expect(unknown.map(({ address }) => address)).toEqual([...(isFull ? ['192.0.2.9'] : []), '192.0.255.252']);
    await server.api.delete(`/leases/${known.address}`);
    await clients.bind(known.device);
    const { address } = await clients.bind({ mac: macOf(2) });
    expect([known.address, address]).toEqual(['192.0.255.251', '192.0.255.253']);
    await eventually(() => expect(announced()).toEqual([...before, address]));
  },
);
