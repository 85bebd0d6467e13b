import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:net';
import type { ConfigInput } from '@leasehold/contract';
import { Opcode, Rcode, RecordType, serialOf } from '@leasehold/dns';
import { rr } from '@leasehold/dns/testing';
import { describe, expect, it, onTestFinished } from 'vitest';
import { freePort } from './testing/free-port.ts';
import { scriptedServer } from './testing/scripted-server.ts';
import { startService } from './testing/service.ts';
import { createZoneClient } from './zone-client.ts';

const zone = 'office.example';
const key = { name: 'ddns', secret: 'c2VjcmV0' };
const base = { keys: [key], zones: [{ name: zone, allowUpdate: [{ key: 'ddns' }], allowTransfer: ['ddns'] }] };
const addPc = { zone, prerequisites: [], changes: [rr(`pc.${zone} A 192.0.2.7`)] };
const withLongerTerm = { timeout: 15_000 };

async function start(config: ConfigInput = base, port?: number) {
  const started = await startService(config, port);
  const client = createZoneClient({ name: zone, servers: [started.endpoint] }, key, Date.now);
  onTestFinished(async () => {
    client.close();
    await started.service.close();
  });
  return { ...started, client };
}

describe('listeners', () => {
  it.each(['udp', 'tcp'])(
    'say once what to do about a taken %s port, and take it when it is free',
    async (transport) => {
      const port = await freePort();
      const squatter =
        transport === 'udp' ? createSocket('udp4').bind(port, '127.0.0.1') : createServer().listen(port, '127.0.0.1');
      await once(squatter, 'listening');
      const { service, client, logged, configure } = await start(base, port);
      await configure(base);
      expect(service.listeners()).toMatchObject([
        { state: 'failed', problem: expect.stringContaining('stop the program that has it') },
      ]);
      expect(logged).toEqual(['dns.listener-down']);

      squatter.close();
      await expect
        .poll(() => service.listeners(), withLongerTerm)
        .toMatchObject([{ state: 'listening', problem: null }]);
      expect(await client.transfer()).toMatchObject({ ok: true });
    },
  );

  it('wait for an address that the machine does not have', async () => {
    const { service } = await start({ dns: { listen: ['203.0.113.77:5353'] } });
    expect(service.listeners()).toMatchObject([{ state: 'waiting', problem: expect.stringContaining('203.0.113.77') }]);
  });

  it('are opened and closed only as the configuration changes', async () => {
    const { configure, endpoint, logged, client } = await start();
    const other = `127.0.0.1:${await freePort()}`;
    await configure({ ...base, dns: { listen: [endpoint, other] } });
    expect(logged).toEqual(['dns.listening', 'dns.listening']);
    await configure({ ...base, dns: { listen: [other] } });
    expect(await client.test()).toMatchObject({ servers: [{ result: 'unreachable' }] });
  });
});

describe('an update', () => {
  it('is neither answered nor visible until it is on disk', async () => {
    const { client, disk, flush, counted } = await start();
    disk.state = 'slow';
    let isAnswered = false;
    const reply = client.update(addPc).finally(() => (isAnswered = true));
    await expect.poll(() => counted).toContain('dns.update.accepted');
    expect(await client.query(`pc.${zone}`, RecordType.A)).toEqual({ ok: true, records: [] });
    expect(isAnswered).toBe(false);

    disk.state = 'working';
    flush();
    expect(await reply).toEqual({ ok: true, rcode: Rcode.NOERROR });
    expect(await client.query(`pc.${zone}`, RecordType.A)).toEqual({ ok: true, records: addPc.changes });
  });

  it('gets SERVFAIL when it cannot be stored', async () => {
    const { client, disk, service } = await start();
    disk.state = 'full';
    expect(await client.update(addPc)).toEqual({ ok: true, rcode: Rcode.SERVFAIL });
    expect(service.zones.lookup(`pc.${zone}`)).toEqual([]);
  });
});

describe('a transfer', () => {
  it('of a large zone leaves turns for other work', async () => {
    const { client, leased, counted } = await start();
    for (let index = 0; index < 30_000; index++) leased.add(`pc-${index}.${zone} A 192.0.2.1`);
    const names = leased.committed.names.bind(leased.committed);
    const turns = new Set<number>();
    let turn = 0;
    let ticker = setImmediate(function tick() {
      turn++;
      ticker = setImmediate(tick);
    });
    leased.committed.names = function* (zoneName) {
      for (const name of names(zoneName)) {
        turns.add(turn);
        yield name;
      }
    };
    const reply = await client.transfer();
    clearImmediate(ticker);
    expect(reply.ok && reply.records.length).toBe(30_003);
    expect(counted).toEqual(['dns.transfer.served']);
    expect(turns.size).toBeGreaterThan(50);
  });
});

describe('NOTIFY', () => {
  it('is sent again until it is answered, and once for a burst of changes', async () => {
    const secondary = await scriptedServer((_, number) => (number === 1 ? [] : [{}]));
    const { service, flush, counted } = await start({ zones: [{ name: zone, notify: [secondary.endpoint] }] });
    await expect.poll(() => counted, withLongerTerm).toEqual(['dns.notify.failed', 'dns.notify.acknowledged']);

    for (let count = 0; count < 20; count++) {
      service.zones.touch(zone, Date.now());
      flush();
    }
    await expect.poll(() => counted.length, withLongerTerm).toBe(3);
    const last = service.serial(zone)!;
    const sent = secondary.requests.map(({ opcode, answers }) => [opcode, serialOf(answers[0]!)]);
    expect(sent).toEqual([last - 20, last - 20, last].map((serial) => [Opcode.NOTIFY, serial]));
  });
});
