import { describe, expect, it } from 'vitest';
import { binding, conflict, lease, NOON } from '../testing/records.ts';
import { scratchStore } from '../testing/scratch.ts';

const everything = {
  leases: [
    lease('192.0.2.10', { hostname: `Ann's "iPad" é`, reserved: true, classes: ['a', 'b'] }),
    lease('2001:db8::1', { clientFqdn: 'desk', fqdnFlags: 1, relayInformation: '01:01:07', claimedAt: NOON }),
  ],
  userClasses: [{ value: '0x00ff', firstSeen: NOON, lastSeen: NOON + 1, lastMac: null }],
  bindings: [binding(7)],
  conflicts: [conflict('c1', { resolution: { action: 'dismiss', by: 'admin', at: NOON } })],
  nameRules: [
    {
      device: 'hw:02',
      mac: null,
      fqdn: 'desk.office.example',
      followsDomain: true,
      clientIdOnly: false,
      sameAs: null,
      transferred: 'a.example',
      by: 'admin',
      at: NOON,
    },
  ],
  occupiedNames: [{ name: 'b.example', zone: 'example', records: [], since: NOON }],
  updatedNames: [{ name: 'a.example', zone: 'example', records: [{ type: 1, ttlSeconds: 5, data: 'wAACAQ==' }] }],
  zoneServers: [{ zone: 'example', servers: '192.0.2.53' }],
  identities: [{ name: 'duid', value: '00:04:01' }],
  zoneSerials: [{ zone: 'example', serial: 4_294_967_295 }],
};

describe('the lease writer', () => {
  it('stores every kind of record so that it loads unchanged', async () => {
    const { load, write } = await scratchStore();
    await write({ put: everything });
    expect(await load()).toStrictEqual(everything);
  });

  it('replaces and removes by key', async () => {
    const { load, write } = await scratchStore();
    await write({ put: everything });
    const released = lease('192.0.2.10', { state: 'released' });
    await write({ put: { leases: [released] }, remove: { leases: ['2001:db8::1'], bindings: [7] } });
    expect(await load()).toStrictEqual({ ...everything, leases: [released], bindings: [] });
  });

  it('stores text that is not well formed, so that one client cannot fail everybody’s batch', async () => {
    const { load, write } = await scratchStore();
    await write({ put: { leases: [lease('192.0.2.10', { hostname: 'a\0b\ud800\\u0000', userClasses: ['\0'] })] } });
    expect((await load()).leases).toMatchObject([
      { hostname: expect.stringMatching(/^a.b.+\\u0000$/), userClasses: ['\0'] },
    ]);
  });

  it('stores nothing of a batch that fails, and takes the next', async () => {
    const { load, write } = await scratchStore();
    const broken = { leases: [lease('192.0.2.10')], bindings: [{ ...binding(1), fqdn: null }] };
    await expect(write({ put: broken })).rejects.toThrow(/not.null/i);
    await write({ put: { leases: [lease('192.0.2.11')] } });
    expect((await load()).leases).toEqual([lease('192.0.2.11')]);
  });
});
