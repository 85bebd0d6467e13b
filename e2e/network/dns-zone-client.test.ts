import { TsigAlgorithm } from '@leasehold/contract';
import {
  deleteRecord,
  formatRecord,
  nameIsNotInUse,
  Rcode,
  RecordType,
  rrsetEquals,
  type Update,
} from '@leasehold/dns';
import { rr } from '@leasehold/dns/testing';
import { createZoneClient } from '@leasehold/engine/network';
import { freePort } from '@leasehold/engine/testing/free-port';
import { afterAll, assert, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import {
  type DnsServer,
  dnsServerKinds,
  dnsServerNeeds,
  labKey,
  type ServerKey,
  startDnsServer,
} from '../lab/dns-servers/index.ts';
import { missing } from '../lab/needs.ts';

const zone = 'corp.example';
const dhcid = 'AAABxLmlskllE0MVjd57zHcWmEH3pCQ6VytcKD//7es/deY=';
const otherKeys = TsigAlgorithm.options.map((algorithm) => ({
  ...labKey,
  name: `${algorithm}.keys.example`,
  algorithm,
}));
const bulk = Array.from({ length: 3000 }, (_, index) => `host-${index} TXT "${'x'.repeat(40)}"`);
const long = Array.from({ length: 20 }, (_, index) => `long TXT "${index}${'x'.repeat(200)}"`);

function claim(...labels: string[]): Update {
  const names = labels.map((label) => `${label}.${zone}`);
  return {
    zone,
    prerequisites: names.map(nameIsNotInUse),
    changes: names.flatMap((name) => [rr(`${name} A 192.0.2.10`), rr(`${name} DHCID ${dhcid}`)]),
  };
}

for (const kind of dnsServerKinds) {
  describe.skipIf(missing(...dnsServerNeeds[kind]))(`the zone client against ${kind}`, () => {
    let server: DnsServer;

    beforeAll(async () => {
      server = await startDnsServer(kind, {
        keys: [labKey, ...otherKeys],
        zones: [
          { name: zone, records: [...long, 'alias CNAME ns', 'sub NS ns.elsewhere.example.'] },
          { name: '2.0.192.in-addr.arpa' },
          { name: 'large.example', records: bulk },
          { name: 'closed.example', update: false },
          { name: 'no-transfer.example', transfer: false },
        ],
      });
    });
    afterAll(() => server?.close());

    function client(options: { name?: string; key?: ServerKey | null; servers?: string[]; skewMs?: number } = {}) {
      const { name = zone, key = labKey, servers = [server.endpoint], skewMs = 0 } = options;
      const created = createZoneClient({ name, servers }, key ?? undefined, () => Date.now() + skewMs);
      onTestFinished(() => created.close());
      return created;
    }

    it('adds a name, is told when it is taken, and removes it', async () => {
      const zoneClient = client();
      expect(await zoneClient.update(claim('desk'))).toEqual({ ok: true, rcode: Rcode.NOERROR });
      expect(await server.dig(`desk.${zone}`, 'DHCID')).toEqual([dhcid]);
      expect(await zoneClient.update(claim('desk'))).toEqual({ ok: true, rcode: Rcode.YXDOMAIN });

      const { changes } = claim('desk');
      const removal = { zone, prerequisites: rrsetEquals(changes), changes: changes.map(deleteRecord) };
      expect(await zoneClient.update(removal)).toEqual({ ok: true, rcode: Rcode.NOERROR });
      expect(await server.dig(`desk.${zone}`, 'A')).toEqual([]);
      expect(await zoneClient.update(removal)).toEqual({ ok: true, rcode: Rcode.NXRRSET });
    });

    it('writes a PTR record whose target is compressed', async () => {
      const name = '2.0.192.in-addr.arpa';
      const changes = [rr(`10.${name} PTR a.${zone}.`), rr(`11.${name} PTR b.${zone}.`)];
      expect(await client({ name }).update({ zone: name, prerequisites: [], changes })).toEqual({ ok: true, rcode: 0 });
      expect(await server.dig(`11.${name}`, 'PTR')).toEqual([`b.${zone}.`]);
    });

    it.each(otherKeys)('signs with $algorithm', async (key) => {
      expect(await client({ key }).update(claim(key.algorithm))).toEqual({ ok: true, rcode: Rcode.NOERROR });
    });

    it('keeps four updates of a hundred names in flight', async () => {
      const zoneClient = client();
      const batches = [0, 1, 2, 3].map((batch) => claim(...Array.from({ length: 100 }, (_, n) => `pc-${batch}-${n}`)));
      const replies = await Promise.all(batches.map((batch) => zoneClient.update(batch)));
      expect(replies).toEqual(batches.map(() => ({ ok: true, rcode: Rcode.NOERROR })));
      expect(await server.dig(`pc-3-99.${zone}`, 'A')).toEqual(['192.0.2.10']);
    });

    it.each([
      { about: 'a record', label: 'ns', type: RecordType.A, count: 1 },
      { about: 'a missing name', label: 'nobody', type: RecordType.A, count: 0 },
      { about: 'an alias, without its target', label: 'alias', type: RecordType.A, count: 1 },
      { about: 'a delegated name', label: 'pc.sub', type: RecordType.A, count: 0 },
      { about: 'an answer that needs TCP', label: 'long', type: RecordType.TXT, count: 20 },
    ])('queries $about', async ({ label, type, count }) => {
      const reply = await client().query(`${label}.${zone}`, type);
      expect(reply.ok ? reply.records.length : reply.error).toBe(count);
    });

    it('verifies a transfer of many messages', async () => {
      const reply = await client({ name: 'large.example' }).transfer();
      assert(reply.ok, JSON.stringify(reply));
      expect(reply.records).toHaveLength(bulk.length + 3);
      expect(reply.records.map(formatRecord)).toContain(`host-2999.large.example. 3600 TXT "${'x'.repeat(40)}"`);
    });

    it('can still query where a transfer is refused', async () => {
      const zoneClient = client({ name: 'no-transfer.example' });
      expect(await zoneClient.transfer()).toEqual({ ok: false, error: expect.stringContaining(server.endpoint) });
      expect(await zoneClient.query('ns.no-transfer.example', RecordType.A)).toMatchObject({ records: [{ type: 1 }] });
    });

    it('says to check the key when the secret is wrong', async () => {
      const reply = await client({ key: { ...labKey, secret: 'd3Jvbmc=' } }).update(claim('intruder'));
      expect(reply).toEqual({ ok: false, error: expect.stringContaining('check the key') });
    });

    it.each([
      { about: 'all is well', options: {}, result: 'ok' },
      { about: 'a reverse zone is well', options: { name: '2.0.192.in-addr.arpa' }, result: 'ok' },
      { about: 'the secret is wrong', options: { key: { ...labKey, secret: 'd3Jvbmc=' } }, result: 'wrong-key' },
      { about: 'the key is unknown', options: { key: { ...labKey, name: 'stranger' } }, result: 'wrong-key' },
      { about: 'the clock is an hour out', options: { skewMs: 3_600_000 }, result: 'wrong-clock' },
      { about: 'the zone is not there', options: { name: 'absent.example' }, result: 'wrong-zone' },
      { about: 'the zone is only a name in another', options: { name: `inner.${zone}` }, result: 'wrong-zone' },
      { about: 'the key is granted nothing', options: { name: 'closed.example' }, result: 'refused' },
      { about: 'there is no key', options: { key: null }, result: 'refused' },
    ])('tests the zone when $about', async ({ options, result }) => {
      const { ok, servers } = await client(options).test();
      expect(servers).toEqual([{ server: server.endpoint, result, detail: expect.stringContaining(server.endpoint) }]);
      expect(ok).toBe(result === 'ok');
    });

    it('changes nothing by testing', async () => {
      const before = await client().transfer();
      await client().test();
      expect(await client().transfer()).toEqual(before);
    });

    it('passes over a dead server', async () => {
      const zoneClient = client({ servers: [`127.0.0.1:${await freePort()}`, server.endpoint] });
      expect(await zoneClient.update(claim('second'))).toEqual({ ok: true, rcode: Rcode.NOERROR });
      expect((await zoneClient.test()).servers.map(({ result }) => result)).toEqual(['unreachable', 'ok']);
    });

    it('fails while the server is down, and carries on when it returns with its data', async () => {
      const zoneClient = client();
      await zoneClient.update(claim('before'));
      await server.stop();
      expect(await zoneClient.update(claim('during'))).toMatchObject({ ok: false });
      await server.start();
      expect(await zoneClient.update(claim('during'))).toEqual({ ok: true, rcode: Rcode.NOERROR });
      expect(await server.dig(`before.${zone}`, 'A')).toEqual(['192.0.2.10']);
    });
  });
}
