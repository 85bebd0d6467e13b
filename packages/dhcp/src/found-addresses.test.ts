/** An address at which a sweep has found a device is leased last of all. See "Which address" in dhcp.md. */
import { type ConfigInput, validConfig } from '@leasehold/contract';
import { atOnce } from '@leasehold/net';
import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { macOf, SERVER, Site } from './testing/site.ts';

const at = (host: number): string => `192.0.2.${host}`;
const STRANGER = macOf(999);

function office(last: number, named: number[] = [], reserved: number[] = []): ConfigInput {
  const pools = [{ range: `${at(100)}-${at(last)}` }];
  const reservations = reserved.map((host) => ({ address: at(host) }));
  const records = named.map((host) => ({ name: `host${host}`, type: 'A', data: at(host) }));
  return {
    subnets: [{ name: 'office', cidr: '192.0.2.0/24', pools, reservations }],
    zones: [{ name: 'office.example', records }],
  };
}

function find(site: Site, host: number, mac: string | null = STRANGER): void {
  atOnce(site.server.changeFound([{ address: at(host), mac }], []));
}

it('comes after the addresses that records name, even for a client that asks for it', () => {
  const site = new Site(office(103, [101]));
  find(site, 100, null);
  expect(site.send('REQUEST', { mac: macOf(1), requested: at(100), serverId: SERVER })?.type).toBe('NAK');
  expect(site.lastReason()).toBe('found-by-sweep');
  expect(site.send('DISCOVER', { mac: macOf(1), requested: at(100) })?.yiaddr).toBe(at(102));
  expect([1, 2, 3, 4].map((client) => site.bind({ mac: macOf(client) }).yiaddr)).toEqual([102, 103, 101, 100].map(at));
});

it('goes to the device that was found there', () => {
  const site = new Site(office(110, [105]));
  find(site, 105, macOf(1));
  expect(site.bind({ mac: macOf(1) }).yiaddr).toBe(at(105));
});

it('stays with a client that holds it, and does not go back to one whose lease has ended', () => {
  const site = new Site(office(110));
  const mac = macOf(1);
  site.bind({ mac });
  find(site, 100);
  expect(site.send('REQUEST', { mac, requested: at(100) })?.type).toBe('ACK');
  site.send('RELEASE', { mac, ciaddr: at(100), serverId: SERVER });
  expect(site.send('REQUEST', { mac, requested: at(100) })?.type).toBe('NAK');
  expect(site.bind({ mac }).yiaddr).toBe(at(101));
});

const host = fc.integer({ min: 100, max: 107 });
const someHosts = fc.uniqueArray(host, { maxLength: 3 });
const steps = fc.oneof(
  fc.record({ act: fc.constantFrom('bind', 'release', 'find', 'forget'), host }),
  fc.record({ act: fc.constantFrom('bind', 'find'), host }),
  fc.record({ act: fc.constant('configure'), last: host, named: someHosts, reserved: someHosts }),
  fc.record({ act: fc.constant('work'), count: fc.nat(30) }),
);

it('is given only when nothing else is free, whatever changes while a configuration is being put in force', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(steps, { maxLength: 60, size: 'max' }), async (all) => {
      const site = new Site(office(107));
      const [found, leased] = [new Set<number>(), new Map<number, string>()];
      let inForce = { last: 107, named: [] as number[], reserved: [] as number[] };
      let change: { work: Iterator<unknown>; next: typeof inForce } | undefined;
      let clients = 0;

      function work(count: number): void {
        for (let done = 0; change && done < count; done++) {
          if (change.work.next().done) [inForce, change] = [change.next, undefined];
        }
      }
      function bind(): boolean {
        const { last, named, reserved } = inForce;
        const pool = Array.from({ length: last - 99 }, (_, index) => 100 + index);
        const free = pool.filter((each) => !leased.has(each) && !reserved.includes(each));
        const rank = (each: number): number => (found.has(each) ? 2 : Number(named.includes(each)));
        const mac = macOf(++clients);
        expect(site.send('DISCOVER', { mac }) === undefined).toBe(free.length === 0);
        if (free.length === 0) return false;
        const given = Number(site.bind({ mac }).yiaddr.split('.')[3]);
        expect(free.filter((each) => rank(each) === Math.min(...free.map(rank)))).toContain(given);
        leased.set(given, mac);
        return true;
      }

      for (const step of all) {
        if (step.act === 'work') work(step.count);
        else if (step.act === 'configure') {
          work(Infinity);
          const config = validConfig(office(step.last, step.named, step.reserved));
          change = { work: site.server.switchTo(atOnce(site.server.prepare(config))), next: step };
        } else if (step.act === 'bind') bind();
        else if (step.act === 'find') {
          find(site, step.host);
          found.add(step.host);
        } else if (step.act === 'forget') {
          atOnce(site.server.changeFound([], [at(step.host)]));
          found.delete(step.host);
        } else if (leased.has(step.host)) {
          site.send('RELEASE', { mac: leased.get(step.host), ciaddr: at(step.host), serverId: SERVER });
          leased.delete(step.host);
        }
      }
      work(Infinity);
      while (bind());
    }),
    { numRuns: 80 },
  );
});
