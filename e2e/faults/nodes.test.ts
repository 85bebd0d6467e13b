import type { ServedRecord } from '@leasehold/contract';
import { MessageType, messageType } from '@leasehold/dhcp';
import { formatIpv4, reverseName, toHex } from '@leasehold/net';
import { describe, expect, it } from 'vitest';
import {
  type Binding,
  clusterOf,
  DATABASE,
  dnsServerNeeds,
  eventually,
  Lab,
  labKey,
  macOf,
  missing,
  probe,
  type SharedSite,
  type SharedSiteOptions,
  type SiteMember,
  sharedSiteNeeds,
  startDnsServer,
  startPostgres,
  startSharedSite,
} from '../lab/index.ts';
import { largeSite, seededRandom, sized } from './scale.ts';

const ROUNDS = sized(1, 15);
const AT_ONCE = 20;
const BIND = '192.0.2.53';

/** Forward names are in BIND, and reverse ones in a built-in zone. Devices arrive, renew and change their names all the time. */
async function busySite(lab: Lab, options: SharedSiteOptions = {}) {
  const zones = [{ name: 'office.example', servers: [BIND], key: labKey.name }, { name: '198.in-addr.arpa' }];
  const site = await startSharedSite(lab, { ...largeSite, keys: [labKey], zones }, { replyWaitMs: 300, ...options });
  const { namespace } = await site.lan.host('bind', { address: `${BIND}/24` });
  const bind = await startDnsServer('bind', { zones: [{ name: 'office.example' }], namespace, address: BIND });
  lab.defer(() => bind.close());

  const random = seededRandom();
  const held: Binding[] = [];
  let devices = 0;
  let isBusy = true;
  async function work() {
    while (isBusy) {
      const number = ++devices;
      const binding = await site.clients.tryBind({
        mac: macOf(number),
        hostname: number % 50 ? `desk${number}` : 'popular',
      });
      if (binding) held.push(binding);
      // One of the latest, which a node that is behind does not know.
      const known = held.at(-1 - random(Math.min(held.length, 100) || 1));
      if (known) await site.clients.renew(known, random(4) === 0 ? { hostname: `moved${number}` } : {});
      await new Promise((resolve) => setTimeout(resolve, 40));
    }
  }
  const load = Promise.all(Array.from({ length: AT_ONCE }, work));
  const rest = () => {
    isBusy = false;
    return load;
  };
  lab.defer(rest);

  async function served(more = 100 + random(100)) {
    const goal = held.length + more;
    await eventually(() => expect(held.length).toBeGreaterThanOrEqual(goal), 60_000);
  }

  /** No lease ends in this test, so each ACK that was ever sent, by any node, must still stand. */
  async function expectNothingLost() {
    await served();
    await rest();
    const active = await site.active();
    await eventually(async () => expect((await active.server.status()).zones[0]).toMatchObject({ pending: 0 }), 60_000);
    const leases = await active.server.leases();
    const holders = new Map(leases.map(({ address, mac }) => [address, mac]));
    const acked = new Set<string>();
    const faults = site.replies.flatMap(({ from, message }) => {
      const [type, mac, address] = [messageType(message), toHex(message.chaddr, ':'), formatIpv4(message.yiaddr)];
      if (type === MessageType.NAK && acked.has(mac)) return [`${from} refused ${mac}`];
      if (type === MessageType.ACK) acked.add(mac);
      return type === MessageType.ACK && holders.get(address) !== mac ? [`${from} gave ${address} to ${mac}`] : [];
    });
    expect(faults).toEqual([]);
    expect(acked.size).toBeGreaterThanOrEqual(held.length);

    const key = `-y${labKey.algorithm}:${labKey.name}:${labKey.secret}`;
    const transfer = (await bind.dig('office.example', 'AXFR', key, '+noshort')).map((line) => line.split(/\s+/));
    const inBind = transfer.flatMap(([name, , , type, data]) =>
      type === 'A' && name !== 'ns.office.example.' ? [`${name} ${data}`] : [],
    );
    expect(inBind.sort()).toEqual(leases.map(({ fqdn, address }) => `${fqdn}. ${address}`).sort());
    for (const { server } of site.nodes) {
      await eventually(async () => {
        const records = await server.api.list<ServedRecord>('/zones/198.in-addr.arpa/served-records', { q: 'PTR' });
        const pointers = records.flatMap(({ type, name, data }) => (type === 'PTR' ? [`${name} ${data}`] : []));
        expect(pointers.sort()).toEqual(leases.map(({ fqdn, address }) => `${reverseName(address)} ${fqdn}.`).sort());
        expect(await server.status()).toMatchObject({ ready: true, activeLeases: leases.length });
      });
    }
  }

  await served();
  return { ...site, held, served, expectNothingLost };
}

/** Strikes the active node, sees another serve, and heals the first. */
async function throughTakeovers(
  site: SharedSite & { served(): Promise<void> },
  strike: (node: SiteMember) => unknown,
  heal: (node: SiteMember) => unknown,
) {
  for (let round = 0; round < 2 * ROUNDS; round++) {
    const victim = await site.active();
    await strike(victim);
    await site.active(site.nodes.filter((node) => node !== victim));
    await site.served();
    await heal(victim);
    await victim.server.program.until('readiness', async () => (await probe(victim, '/readyz')) === 200 || undefined);
    await site.served();
  }
}

describe.skipIf(missing(...sharedSiteNeeds, ...dnsServerNeeds.bind))(
  'no lease is lost or doubled, and DNS ends up equal to the leases',
  () => {
    it('when the active one of three nodes is killed', async () => {
      await using lab = new Lab();
      const site = await busySite(lab, { count: 3 });
      await throughTakeovers(
        site,
        ({ server }) => server.kill(),
        ({ server }) => server.start(),
      );
      await site.expectNothingLost();
      expect((await clusterOf(site.nodes[0])).nodes.map(({ state }) => state).sort()).toEqual([
        'active',
        'standby',
        'standby',
      ]);
    });

    it('when the active node is cut off from the database, and clients still reach it', async () => {
      await using lab = new Lab();
      const site = await busySite(lab);
      // The busy devices change their names, and have no PTR while BIND is being asked for the new one.
      const { address } = await site.clients.bind({ mac: macOf(1_000_000), hostname: 'steady' });
      for (const node of site.nodes)
        await eventually(async () => expect(await node.dig(address, 'PTR')).toHaveLength(1));
      await throughTakeovers(
        site,
        (node) => node.cutOff(),
        async (node) => {
          expect([await probe(node, '/activez'), await probe(node, '/readyz')]).toEqual([503, 503]);
          expect(await node.dig(address, 'PTR')).toHaveLength(1);
          await node.reconnect();
        },
      );
      await site.expectNothingLost();
    });

    it('when the active node is frozen, and wakes to a queue of requests', async () => {
      await using lab = new Lab();
      const site = await busySite(lab);
      await throughTakeovers(
        site,
        ({ server }) => server.program.signal('SIGSTOP'),
        async ({ server, address }) => {
          const before = site.replies.length;
          server.program.signal('SIGCONT');
          await site.served();
          // What it had decided within its term, and not yet sent, is no different from a packet that was delayed.
          expect(site.replies.slice(before).filter(({ from }) => from === address).length).toBeLessThanOrEqual(AT_ONCE);
        },
      );
      await site.expectNothingLost();
    });

    it('when the database restarts, and when it crashes', async () => {
      await using lab = new Lab();
      const site = await busySite(lab);
      // A standby learns of a lease a moment after its ACK, and can learn nothing once the database is down.
      for (const { dig } of site.nodes) {
        await eventually(async () => expect(await dig(site.held[0]!.address, 'PTR')).toHaveLength(1));
      }
      for (let round = 0; round < 2 * ROUNDS; round++) {
        await site.database.stop(round % 2 ? 'crash' : 'fast');
        for (const node of site.nodes) {
          await eventually(async () => {
            const response = await fetch(`${node.server.url}/readyz`);
            expect(await response.json()).toEqual({
              status: 'not-ready',
              problems: [expect.stringMatching(/PostgreSQL .* is not available/)],
            });
          });
          expect(await node.dig(site.held[0]!.address, 'PTR')).toHaveLength(1);
          expect(await (await node.server.api.request('GET', '/leases')).json()).toMatchObject({
            status: 503,
            detail: expect.stringContaining('PostgreSQL'),
          });
        }
        const before = site.replies.length;
        expect(await site.clients.renew(site.held[0]!)).toBeUndefined();
        expect(site.replies.slice(before)).toEqual([]);
        await site.database.start();
        await site.served();
      }
      await site.expectNothingLost();
    });

    it('when the database’s machine is lost, and its synchronous replica is promoted', async () => {
      await using lab = new Lab();
      const site = await busySite(lab);
      const spare = await site.back.host('replica', { address: '198.51.100.101/24' });
      const replica = await startPostgres(spare, { address: '*', replicaOf: site.database });
      await site.database.sql("ALTER SYSTEM SET synchronous_standby_names = '*'");
      await site.database.sql('SELECT pg_reload_conf()');
      await eventually(async () =>
        expect(await site.database.sql('SELECT sync_state FROM pg_stat_replication')).toBe('sync'),
      );
      const { items } = await site.nodes[0].server.api.post<{ items: unknown[] }>('/doctor');
      expect(items[0]).toMatchObject({ check: 'store', result: 'ok' });
      await site.served();

      await site.databaseHost.ip('link set eth0 down');
      await site.database.stop('crash');
      await replica.sql('SELECT pg_promote()');
      await spare.ip(`address add ${DATABASE}/24 dev eth0`);
      for (const { host } of site.nodes) await host.ip('neighbour flush dev back');
      await site.expectNothingLost();
    });

    it('when the active node loses its cable to the clients, but not the one to the database', async () => {
      await using lab = new Lab();
      const site = await busySite(lab, { termSeconds: 60 });
      const [victim, other] = site.nodes;
      await victim.host.ip(`link set ${victim.interfaceName} down`);
      await site.active([other]);
      await site.served();
      const refusal = await other.server.api.request('POST', '/cluster/hand-over', { to: victim.name });
      expect(await refusal.json()).toMatchObject({ status: 409, detail: expect.stringContaining('up and plugged in') });
      await victim.host.ip(`link set ${victim.interfaceName} up`);
      await site.expectNothingLost();
    });

    it('when a synchronous replica is away, which stalls every commit', async () => {
      await using lab = new Lab();
      const site = await busySite(lab, { termSeconds: 1 });
      const requireReplica = async (names: string) => {
        await site.database.sql(`ALTER SYSTEM SET synchronous_standby_names = '${names}'`);
        await site.database.sql('SELECT pg_reload_conf()');
      };
      const givenUp = (times: number) =>
        eventually(
          () => expect(site.database.program.log.match(/due to lock timeout/g)?.length).toBeGreaterThan(times),
          60_000,
        );
      await requireReplica('absent');
      await givenUp(1);
      const before = site.replies.length;
      await givenUp(10);
      // Sessions that were given up on do not pile up behind the one that is stalled. Each node has four that write.
      const waiting = await site.database.sql("SELECT count(*) FROM pg_stat_activity WHERE wait_event_type = 'Lock'");
      expect(Number(waiting)).toBeLessThanOrEqual(8);
      expect(await Promise.all(site.nodes.map((node) => probe(node, '/activez')))).toEqual([503, 503]);
      await eventually(async () =>
        expect(await Promise.all(site.nodes.map((node) => probe(node, '/readyz')))).toContain(503),
      );
      expect(site.replies.slice(before)).toEqual([]);
      await requireReplica('');
      await site.expectNothingLost();
    });

    it('when the role is handed back and forth', async () => {
      await using lab = new Lab();
      const site = await busySite(lab, { termSeconds: 60 });
      for (let round = 0; round < 4 * ROUNDS; round++) {
        const successor = site.nodes[(round + 1) % 2]!;
        await site.nodes[0].server.api.post('/cluster/hand-over', { to: successor.name });
        expect((await clusterOf(successor)).active).toBe(successor.name);
        await site.served();
      }
      await site.expectNothingLost();
    });
  },
);

it.skipIf(missing(...sharedSiteNeeds))('a node whose clock is ahead by more than a lease ends none early', async () => {
  await using lab = new Lab();
  const env = { node2: { NODE_OPTIONS: `--import=${import.meta.resolve('./fast-clock.js')}` } };
  const { nodes, clients, active } = await startSharedSite(
    lab,
    { ...largeSite, leaseSeconds: 3600 },
    { termSeconds: 60, env },
  );
  async function handOver(to: string) {
    await eventually(() => nodes[0].server.api.post('/cluster/hand-over', { to }));
    return active(nodes.filter(({ name }) => name === to));
  }
  await handOver('node1');
  await clients.bind({ mac: macOf(1) });
  const { server } = await handOver('node2');
  await clients.bind({ mac: macOf(2) });
  await eventually(async () =>
    expect((await server.status()).alerts).toMatchObject([{ kind: 'node-clock', subject: 'node2' }]),
  );
  const hoursLeft = (await server.leases()).map(({ expiresAt }) =>
    Math.round((Date.parse(expiresAt) - Date.now()) / 3_600_000),
  );
  expect(hoursLeft).toEqual([1, 1]);
});
