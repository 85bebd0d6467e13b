import { createHmac } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer, type IncomingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, it } from 'vitest';
import {
  type Binding,
  buildOffice,
  eventually,
  Lab,
  labKey,
  leaseholdCommand,
  macOf,
  missing,
  namedOffice,
  officeConfig,
  officeSubnet,
  runLeasehold,
  SERVER,
  startDnsmasq,
  startLeasehold,
  startLoopbackSite,
} from '../lab/index.ts';

const tinyOffice = {
  ...namedOffice(),
  subnets: [{ ...officeSubnet, naming: { domain: 'office.example' }, pools: [{ range: '192.0.2.200-192.0.2.201' }] }],
};
const twins = [1, 2].map((number) => ({ mac: macOf(number), hostname: 'twin' }));

it('metrics count packets, refusals, pools, commits and conflicts, and have all that the example rules use', async () => {
  await using lab = new Lab();
  const dead = { name: 'dead.example', servers: ['127.0.0.1:9'] };
  const { server, clients } = await startLoopbackSite(lab, { ...tinyOffice, zones: [...tinyOffice.zones!, dead] });
  const [first] = await clients.bindAll(twins);
  await clients.renew(first!, { mac: macOf(3) });
  await clients.tryBind({ mac: macOf(4) });

  const metrics = await (
    await fetch(`${server.url}/metrics`, { headers: { authorization: `Bearer ${server.token}` } })
  ).text();
  expect(metrics.split('\n')).toEqual(
    expect.arrayContaining([
      'leasehold_dhcp_sent_total{type="ack"} 2',
      'leasehold_dhcp_refused_total{reason="address-in-use"} 1',
      'leasehold_dhcp_dropped_total{reason="pool-full"} 1',
      'leasehold_pool_active{subnet="office",pool="192.0.2.200-192.0.2.201"} 2',
      'leasehold_conflicts{status="settled"} 1',
      expect.stringMatching(/^leasehold_commit_seconds_bucket\{le="\+Inf"\} [1-9]/),
    ]),
  );
  const used =
    readFileSync(join(import.meta.dirname, '../../deploy/alerts.yaml'), 'utf8').match(/leasehold_\w+/g) ?? [];
  expect(used.filter((name) => !metrics.includes(`\n${name}`))).toEqual([]);
});

it('webhooks are signed, and retried in order until the receiver takes them', async () => {
  await using lab = new Lab();
  const received: { headers: IncomingHttpHeaders; body: string }[] = [];
  let isUp = false;
  const receiver = createServer((request, response) => {
    void text(request).then((body) => {
      if (isUp) received.push({ headers: request.headers, body });
      response.writeHead(isUp ? 200 : 503).end();
    });
  });
  await once(receiver.listen(0, '127.0.0.1'), 'listening');
  lab.defer(() => receiver.close().closeAllConnections());
  const secret = 'sixteen characters or more';
  const webhooks = [{ name: 'chat', url: `http://127.0.0.1:${(receiver.address() as AddressInfo).port}/`, secret }];
  const { server, clients } = await startLoopbackSite(lab, { ...tinyOffice, webhooks });

  await clients.bindAll(twins);
  await eventually(async () =>
    expect((await server.status()).alerts.map(({ kind }) => kind)).toContain('webhook-failing'),
  );
  isUp = true;
  await eventually(() =>
    expect(received.map(({ body }) => JSON.parse(body))).toMatchObject([
      { type: 'conflict.raised', data: { fqdn: 'twin.office.example' } },
      { type: 'alert.raised', data: { kind: 'pool-full' } },
    ]),
  );
  for (const { headers, body } of received) {
    const signed = [headers['webhook-id'], headers['webhook-timestamp'], body].join('.');
    expect(headers['webhook-signature']).toBe(`v1,${createHmac('sha256', secret).update(signed).digest('base64')}`);
  }
  expect(JSON.stringify([await server.api.get('/config'), await server.api.get('/webhooks')])).not.toContain(secret);
});

describe('a backup', () => {
  it('taken under load restores on an empty directory with every lease, name, account and revision', async () => {
    await using lab = new Lab();
    const subnets = [{ name: 'large', cidr: '198.18.0.0/16', pools: [{ range: '198.18.1.0-198.18.255.0' }] }];
    const { server, clients, dnsEndpoint } = await startLoopbackSite(lab, {
      ...namedOffice(),
      naming: { domain: 'office.example' },
      subnets,
    });
    await server.api.post('/users', { username: 'kept', role: 'admin', password: 'a long enough password' });
    await server.api.post('/keys', labKey);

    const bound: Binding[] = [];
    let devices = 0;
    let isLoaded = true;
    const load = Array.from({ length: 20 }, async () => {
      while (isLoaded) bound.push(await clients.bind({ mac: macOf(++devices), hostname: `desk${devices}` }));
    });
    await eventually(() => expect(bound.length).toBeGreaterThan(2000));
    const before = [...bound];
    const file = join(lab.directory('copies'), 'site.db');
    expect(await runLeasehold(lab, 'backup', file, '--data-dir', server.dataDir)).toMatchObject({ status: 0 });
    expect(bound.length).toBeGreaterThan(before.length);
    isLoaded = false;
    await Promise.all(load);
    const lists = ['/users', '/config/revisions'];
    const wanted = await Promise.all(lists.map((path) => server.api.list(path)));
    expect(await runLeasehold(lab, 'restore', file, '--data-dir', server.dataDir)).toMatchObject({
      status: 1,
      output: expect.stringContaining('Another Leasehold'),
    });
    await server.stop();

    const dataDir = join(lab.directory('empty'), 'data');
    expect(await runLeasehold(lab, 'restore', file, '--data-dir', dataDir)).toMatchObject({ status: 0 });
    const restored = await startLeasehold(lab, { dataDir });
    expect(await Promise.all(lists.map((path) => restored.api.list(path)))).toEqual(wanted);
    const leases = await restored.leases();
    const served = await restored.api.list<{ name: string; data: string }>('/zones/office.example/served-records');
    const names = new Set(served.map(({ name, data }) => `${name} ${data}`));
    const holders = new Map(leases.map(({ address, mac }) => [address, mac]));
    expect(before.filter(({ address, device }) => holders.get(address) !== device.mac)).toEqual([]);
    expect(leases.filter(({ fqdn, address }) => !names.has(`${fqdn} ${address}`))).toEqual([]);
    expect((await restored.status()).listeners).toContainEqual(
      expect.objectContaining({ name: dnsEndpoint, state: 'listening' }),
    );
  });

  it('replaces a damaged database, which is reported and kept', async () => {
    await using lab = new Lab();
    const server = await startLeasehold(lab, { config: { leaseSeconds: 77 } });
    const backup = (await runLeasehold(lab, 'backup', '--data-dir', server.dataDir)).output.trim();
    await server.stop();
    const database = join(server.dataDir, 'leasehold.db');
    writeFileSync(database, 'rubbish'.repeat(1000));
    expect(await runLeasehold(lab, 'serve', '--data-dir', server.dataDir)).toMatchObject({
      status: 1,
      output: expect.stringContaining('is damaged'),
    });
    expect(await runLeasehold(lab, 'restore', database, '--data-dir', server.dataDir)).toMatchObject({ status: 1 });

    const { output } = await runLeasehold(lab, 'restore', backup, '--data-dir', server.dataDir);
    expect(existsSync(/is in (.*)\.\n/.exec(output)![1]!)).toBe(true);
    await server.start();
    expect(await server.api.get('/config')).toMatchObject({ leaseSeconds: 77 });
  });
});

it.skipIf(missing('root', 'dnsmasq', 'setpriv'))('the doctor names each usual cause', async () => {
  await using lab = new Lab();
  const { host } = await buildOffice(lab);
  await startDnsmasq(host, '192.0.2.50', '192.0.2.59');
  const config = {
    ...officeConfig({ cidr: '198.51.100.0/24', pools: [], options: {} }),
    dns: { listen: [SERVER] },
    zones: [{ name: 'corp.example', servers: ['127.0.0.1'] }],
  };
  const { dataDir } = await startLeasehold(host, { config, capabilities: ['net_bind_service'] });
  const doctor = host.start([...leaseholdCommand(), 'doctor', '--data-dir', dataDir], {
    PATH: process.env.PATH,
    container: 'docker',
  });
  expect(await doctor.exited).toBe(1);
  expect(doctor.log.trim().split('\n')).toEqual(
    [
      /^WARNING .*bridge of its own/,
      /^ERROR +The server lacks CAP_NET_RAW/,
      /^ERROR +Port 67 is taken by dnsmasq \(process \d+\)/,
      /^OK +192\.0\.2\.1:53 is ours/,
      /^WARNING No subnet holds an address of eth0/,
      /^ERROR +Zone corp\.example: .*no DNS server/,
    ].map((line) => expect.stringMatching(line)),
  );
});
