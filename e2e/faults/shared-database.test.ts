import { describe, expect, it } from 'vitest';
import { DATABASE, eventually, Lab, missing, probe, startPostgres } from '../lab/index.ts';
import { busySite, busySiteNeeds, ROUNDS } from './busy-site.ts';

describe.skipIf(missing(...busySiteNeeds))('no lease is lost or doubled, and DNS ends up equal to the leases', () => {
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
});
