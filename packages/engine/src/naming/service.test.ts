import { validConfig } from '@leasehold/contract';
import { Rcode } from '@leasehold/dns';
import { mac, otherServer, record, TestLeases } from '@leasehold/naming/testing';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { Committer } from '../committer.ts';
import { singleNode } from '../node-role.ts';
import { createNaming } from './service.ts';

const zone = 'office.example';
const config = validConfig({
  zones: [{ name: zone, servers: ['192.0.2.53'] }],
  naming: { domain: zone },
  subnets: [{ name: 'office', cidr: '192.0.2.0/24' }],
});

function rig() {
  const zones = otherServer([zone]);
  const server = { down: false, refuses: undefined, sent: [] };
  const client = {
    async update(update) {
      server.sent.push({ at: Date.now(), names: new Set(update.changes.map(({ name }) => name)).size });
      if (server.down) return { ok: false, error: 'No answer.' };
      if (update.changes.some(({ name }) => name === server.refuses)) return { ok: true, rcode: Rcode.REFUSED };
      return { ok: true, rcode: zones.applySigned(update, 'ddns', 0).rcode };
    },
    query: async (name, type) => ({ ok: true, records: zones.lookup(name).filter((each) => each.type === type) }),
    close() {},
  };
  const { journal } = new Committer(
    { write: (_, finish) => finish(undefined) },
    { beforeSeal() {}, onCommitted() {}, onHealth() {} },
  );
  const leases = Object.assign(new TestLeases(() => journal), { config });
  const naming = createNaming({
    journal,
    role: singleNode,
    now: Date.now,
    log() {},
    count() {},
    leases: () => leases,
    setLeaseName() {},
    stored: { bindings: [], conflicts: [], nameRules: [], occupiedNames: [], zoneServers: [] },
    localZones: () => otherServer([]),
    openZoneClient: () => client,
  });
  naming.registry.configure(config, 0);
  naming.external.configure(config);

  const address = (n) => `192.0.2.${n}`;
  const claim = (n) => {
    const device = { address: address(n), hardwareType: 1, mac: mac(n), clientId: null, subnet: 'office', classes: [] };
    const lease = { ...device, hostname: `pc${n}`, leaseSeconds: 3600, renewedAt: Date.now(), arrived: true };
    const { claimedAt } = naming.names.claim(leases.requestFor(lease), Date.now());
    leases.set(lease.address, { ...lease, claimedAt });
  };
  const claimUpTo = (count) => Array.from({ length: count }, (_, index) => claim(index + 1));
  const handMade = (line) => zones.applySigned({ zone, prerequisites: [], changes: [record(line)] }, 'ddns', 0);
  return { ...naming, server, claim, claimUpTo, handMade, lease: (n) => naming.registry.leaseName(address(n)) };
}

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

describe('publishing to an external zone', () => {
  it('puts many names in one UPDATE', async () => {
    const { server, claimUpTo, external } = rig();
    claimUpTo(100);
    await vi.runAllTimersAsync();
    expect(server.sent.map(({ names }) => names)).toEqual([48, 48, 4]);
    expect(external.status(zone)).toMatchObject({ health: 'ok', pending: 0 });
  });

  it('splits an UPDATE until the name that is taken stands alone', async () => {
    const { claimUpTo, handMade, lease } = rig();
    handMade('pc7.office.example A 192.0.2.222');
    claimUpTo(20);
    await vi.runAllTimersAsync();
    expect(lease(7)).toMatchObject({ fqdn: expect.stringMatching(/^pc7-/), dnsStatus: 'published' });
    expect(lease(8)).toMatchObject({ fqdn: 'pc8.office.example', dnsStatus: 'published' });
  });

  it('lets no refused name hold up the others, says why, and tries it again', async () => {
    const { server, claimUpTo, lease } = rig();
    server.refuses = 'pc3.office.example';
    claimUpTo(5);
    await vi.advanceTimersByTimeAsync(100);
    expect(lease(4).dnsStatus).toBe('published');
    expect(lease(3)).toMatchObject({ dnsStatus: 'failed', dnsError: expect.stringContaining('REFUSED') });

    server.refuses = undefined;
    await vi.runAllTimersAsync();
    expect(lease(3)).toMatchObject({ dnsStatus: 'published', dnsError: null });
  });

  it('backs off to 15 seconds for ever, and one success wakes the whole backlog', async () => {
    const { server, claimUpTo, external } = rig();
    server.down = true;
    claimUpTo(200);
    await vi.advanceTimersByTimeAsync(3_600_000);
    const [earlier, latest] = server.sent.slice(-2);
    expect(Math.round((latest.at - earlier.at) / 1000)).toBe(15);
    expect(external.alerts()).toMatchObject([{ kind: 'zone-failing', subject: zone }]);

    server.down = false;
    await vi.advanceTimersByTimeAsync(15_100);
    expect(external.status(zone)).toMatchObject({ health: 'ok', pending: 0, lastError: null });
  });
});

describe('waitForDns', () => {
  it('reports the result once it is known', async () => {
    const { names, claim } = rig();
    const done = vi.fn();
    claim(1);
    names.awaitUpdates('192.0.2.1', done);
    expect(done).not.toHaveBeenCalled();
    await vi.runAllTimersAsync();
    expect(done.mock.calls).toEqual([[{ replyName: 'pc1.office.example', forwardRcode: 0, reverseRcode: 255 }]]);
  });

  it('reports 255 when the server is silent', async () => {
    const { names, claim, server } = rig();
    const done = vi.fn();
    server.down = true;
    claim(1);
    names.awaitUpdates('192.0.2.1', done);
    await vi.advanceTimersByTimeAsync(2000);
    expect(done.mock.calls).toMatchObject([[{ forwardRcode: 255 }]]);
  });
});
