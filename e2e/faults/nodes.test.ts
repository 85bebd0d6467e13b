import { describe, expect, it } from 'vitest';
import {
  clusterOf,
  eventually,
  Lab,
  macOf,
  missing,
  probe,
  type SharedSite,
  type SiteMember,
  sharedSiteNeeds,
  startSharedSite,
} from '../lab/index.ts';
import { AT_ONCE, busySite, busySiteNeeds, ROUNDS } from './busy-site.ts';
import { largeSite } from './scale.ts';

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

describe.skipIf(missing(...busySiteNeeds))('no lease is lost or doubled, and DNS ends up equal to the leases', () => {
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
    for (const node of site.nodes) await eventually(async () => expect(await node.dig(address, 'PTR')).toHaveLength(1));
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
});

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
