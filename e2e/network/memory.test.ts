/** What the server remembers across a restart and a takeover: its charts, its alerts and its waiting webhooks. */
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page, PoolSample, TrendSample, Webhook } from '@leasehold/contract';
import { describe, expect, it } from 'vitest';
import { inventPast } from '../../apps/server/src/demo/past.ts';
import { openStore } from '../../packages/store/src/index.ts';
import {
  eventually,
  Lab,
  type Leasehold,
  macOf,
  missing,
  namedOffice,
  officeSubnet,
  run,
  runLeasehold,
  sharedSiteNeeds,
  startLoopbackSite,
  startSharedSite,
} from '../lab/index.ts';
import { describeEvent, startWebhookReceiver } from '../lab/webhook-receiver.ts';

const RANGE = '192.0.2.200-192.0.2.201';
const FULL = `pool-full ${RANGE}`;
const twins = [1, 2].map((number) => ({ mac: macOf(number), hostname: 'twin' }));

function tinyOffice(url: string, more: Partial<Webhook> = {}) {
  return {
    ...namedOffice(),
    subnets: [{ ...officeSubnet, naming: { domain: 'office.example' }, pools: [{ range: RANGE }] }],
    webhooks: [{ name: 'pager', url, secret: 'sixteen characters or more', ...more }],
  };
}

function logged({ log }: Leasehold, prefix: string): string[] {
  const lines = log
    .split('\n')
    .filter((line) => line.includes(`"event":"${prefix}`) && /"kind":"(?:pool|webhook)/.test(line));
  return lines.map((line) => JSON.parse(line) as Record<string, string>).map(({ event, kind }) => `${event} ${kind}`);
}

async function acksIn({ api }: Leasehold, span: string): Promise<number> {
  const { items } = await api.get<Page<TrendSample>>(`/trends?span=${span}`);
  return items.reduce((sum, { acks }) => sum + acks, 0);
}

async function metricsOf({ url, token }: Leasehold): Promise<string> {
  return (await fetch(`${url}/metrics`, { headers: { authorization: `Bearer ${token}` } })).text();
}

it('waiting webhooks outlast kill -9, and an alert is announced and logged once each way', async () => {
  await using lab = new Lab();
  const receiver = await startWebhookReceiver(lab);
  receiver.answer = () => ({ status: 503 });
  const { server, clients } = await startLoopbackSite(lab, tinyOffice(receiver.url));
  await clients.bindAll(twins);
  await eventually(async () => expect(await metricsOf(server)).toContain('webhook_waiting{webhook="pager"} 2'));
  {
    const store = await openStore(server.dataDir, { besideServer: true });
    await eventually(async () =>
      expect(JSON.stringify(await store.raisedAlerts.read(''))).toMatch(/(?=.*pool-full)(?=.*webhook-failing)/),
    );
    await store.close();
  }
  await server.kill();
  const refused = receiver.posted[0]!;

  receiver.answer = () => ({ status: 200 });
  await server.start();
  await eventually(() => expect(receiver.taken()).toHaveLength(2));
  expect(receiver.posted.at(-2)).toMatchObject({
    body: refused.body,
    headers: { 'webhook-id': refused.headers['webhook-id'] },
  });
  await eventually(() => expect(logged(server, 'alert.')).toContain('alert.standing pool-full'));

  // The pool is widened while the server is stopped.
  await server.stop();
  const file = join(server.dataDir, '../leasehold.json');
  writeFileSync(file, readFileSync(file, 'utf8').replace(RANGE, '192.0.2.200-192.0.2.250'));
  await server.start();
  await eventually(() => expect(logged(server, 'alert.')).toContain('alert.cleared pool-full'));
  await eventually(() =>
    expect(receiver.taken()).toEqual([
      'conflict.raised twin.office.example',
      `alert.raised ${FULL}`,
      `alert.cleared ${FULL}`,
    ]),
  );
  expect(logged(server, 'alert.').toSorted()).toEqual([
    'alert.cleared pool-full',
    'alert.cleared webhook-failing',
    'alert.raised pool-full',
    'alert.raised webhook-failing',
    'alert.standing pool-full',
  ]);
});

it('a conflict that arises just before a stop or kill -9 is announced, in its turn', async () => {
  await using lab = new Lab();
  const receiver = await startWebhookReceiver(lab);
  const { server, clients } = await startLoopbackSite(lab, {
    ...tinyOffice(receiver.url),
    subnets: namedOffice().subnets,
  });
  const ends = ['stop', 'kill'] as const;
  for (const [turn, end] of ends.entries()) {
    await clients.bindAll([1, 2].map((number) => ({ mac: macOf(2 * turn + number), hostname: end })));
    await server[end]();
    await server.start();
  }
  // A delivery that the kill cut off may be repeated, with its id.
  const once = () => new Map(receiver.posted.map(({ headers, body }) => [headers['webhook-id'], describeEvent(body)]));
  await eventually(() =>
    expect([...once().values()]).toEqual(ends.map((end) => `conflict.raised ${end}.office.example`)),
  );
});

it('a backup that is restored sends none of the events that were waiting in it', async () => {
  await using lab = new Lab();
  const receiver = await startWebhookReceiver(lab);
  receiver.answer = () => ({ status: 503 });
  const { server, clients } = await startLoopbackSite(lab, {
    ...tinyOffice(receiver.url),
    subnets: namedOffice().subnets,
  });
  await clients.bindAll(twins);
  await eventually(() => expect(receiver.posted).not.toEqual([]));
  await server.stop();
  const backup = (await runLeasehold(lab, 'backup', '--data-dir', server.dataDir)).output.trim();
  expect(await runLeasehold(lab, 'restore', backup, '--data-dir', server.dataDir)).toMatchObject({ status: 0 });

  receiver.answer = () => ({ status: 200 });
  await server.start();
  await clients.bindAll([3, 4].map((number) => ({ mac: macOf(number), hostname: 'pair' })));
  await eventually(() => expect(receiver.taken()).toEqual(['conflict.raised pair.office.example']));
  expect(await acksIn(server, 'day')).toBe(4);
});

it('the charts outlast a restart, with a gap, and a pool that is filling says when it will be full', async () => {
  await using lab = new Lab();
  const range = '192.0.2.100-192.0.2.163';
  const subnets = [{ ...officeSubnet, name: 'wifi', pools: [{ range }] }];
  const { server, clients } = await startLoopbackSite(lab, { subnets });
  await clients.bindAll(twins);
  const { pools } = await server.status();
  expect(pools[0]).not.toHaveProperty('fullInDays');
  await server.stop();

  const store = await openStore(server.dataDir);
  await inventPast(store.series, pools, Date.now() - 3 * 3_600_000);
  await store.close();
  await server.start();
  expect(await acksIn(server, 'day')).toBe(2);
  // It gains one a day, and would be full in 12 days but for the weekends, and for midnight falling within the test.
  const days = await eventually(async () => (await server.status()).pools[0]!.fullInDays!.valueOf());
  expect(days).toBeGreaterThanOrEqual(10);
  expect(days).toBeLessThanOrEqual(15);
  expect(await metricsOf(server)).toMatch(/^leasehold_pool_full_in_days\{subnet="wifi",pool="[\d.-]+"\} 1\d$/m);

  const wider = '192.0.2.72-192.0.2.163';
  await server.api.put(`/subnets/wifi/pools/${range}`, { range: wider });
  const { items } = await server.api.get<Page<PoolSample>>(`/subnets/wifi/pools/${wider}/usage?span=week`);
  expect(items.length).toBeGreaterThan(160);
  expect([items[0]!.size, items.at(-1)]).toMatchObject([64, { used: 2, size: 92 }]);
  expect(items.filter(({ afterGap }) => afterGap)).toHaveLength(1);
  expect((await server.status()).pools[0]!.fullInDays).toBeGreaterThanOrEqual(days + 27);
  expect((await server.api.request('GET', `/subnets/wifi/pools/${range}/usage`)).status).toBe(404);
});

it.skipIf(missing('root'))('with a full disk, webhooks are still sent and the charts are still read', async () => {
  await using lab = new Lab();
  const dataDir = lab.directory('small');
  await run(['mount', '-t', 'tmpfs', '-o', 'size=8m,mode=700', 'tmpfs', dataDir]);
  lab.defer(() => run(['umount', '--lazy', dataDir]));
  const receiver = await startWebhookReceiver(lab);
  const config = { ...tinyOffice(receiver.url, { events: ['store-failing'] }), subnets: [officeSubnet] };
  const { server, clients } = await startLoopbackSite(lab, config, { dataDir });
  await clients.bind({ mac: macOf(1) });
  expect(() => writeFileSync(join(dataDir, 'filler'), Buffer.alloc(9_000_000))).toThrow('ENOSPC');
  let devices = 1;
  while (await clients.tryBind({ mac: macOf(devices + 1) })) devices++;

  await eventually(() => expect(receiver.taken()[0]).toBe('alert.raised store-failing'));
  expect(await acksIn(server, 'year')).toBeGreaterThanOrEqual(devices);
  rmSync(join(dataDir, 'filler'));
  await eventually(() => expect(receiver.taken().at(-1)).toBe('alert.cleared store-failing'));
});

describe.skipIf(missing(...sharedSiteNeeds))('on several nodes', () => {
  /** It refuses everything until it gets SIGUSR2, and prints what it is sent. */
  const receiverScript = `
    let status = 503;
    process.on('SIGUSR2', () => { status = 200; });
    require('http').createServer(async (request, response) => {
      const body = await require('stream/consumers').text(request);
      console.log(JSON.stringify({ status, id: request.headers['webhook-id'], body }));
      response.writeHead(status).end();
    }).listen(8080, () => console.log('up'));`;

  it('the next active node sends what waited, once, goes on with the charts, and says when the database is lost', async () => {
    await using lab = new Lab();
    const config = tinyOffice('http://192.0.2.8:8080/', { events: ['conflict', 'pool-full', 'store-failing'] });
    const { lan, clients, nodes, database, active } = await startSharedSite(lab, config, { termSeconds: 4 });
    const host = await lan.host('receiver', { address: '192.0.2.8/24' });
    const receiver = host.start([process.execPath, '-e', receiverScript]);
    await receiver.printed(/up/);
    const posted = (status: number) =>
      (receiver.log.match(/^\{.*\}$/gm) ?? [])
        .map((line) => JSON.parse(line) as { status: number; id: string; body: string })
        .filter((each) => each.status === status);

    const [first] = await clients.bindAll(twins);
    await eventually(async () => expect(await database.sql('SELECT id FROM "RaisedAlert"')).toContain('pool-full'));
    await eventually(() => expect(posted(503)).not.toEqual([]));
    await nodes[0].server.api.post('/cluster/hand-over');
    await eventually(async () => expect(await acksIn(nodes[1].server, 'hour')).toBe(2));
    await eventually(async () => expect(await metricsOf(nodes[1].server)).toContain('waiting{webhook="pager"} 2'));
    expect(await metricsOf(nodes[0].server)).toContain('waiting{webhook="pager"} 0');

    await nodes[1].server.kill();
    process.kill(receiver.pid!, 'SIGUSR2');
    await active([nodes[0]]);
    await nodes[0].server.api.delete(`/leases/${first!.address}`);
    const taken = () => posted(200).map(({ body }) => describeEvent(body));
    await eventually(() => expect(taken()).toContain(`alert.cleared ${FULL}`));
    await database.stop();
    await eventually(() => expect(taken().at(-1)).toBe('alert.raised store-failing'));
    expect(taken().filter((event) => !event.endsWith('store-failing'))).toEqual([
      'conflict.raised twin.office.example',
      `alert.raised ${FULL}`,
      `alert.cleared ${FULL}`,
    ]);
    expect(posted(200).map(({ id }) => id)).toContain(posted(503)[0]!.id);
  });
});
