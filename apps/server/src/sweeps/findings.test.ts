import type { AddressDetails, ImportedLease } from '@leasehold/contract';
import type { SweptAddress } from '@leasehold/store';
import { scratchStore } from '@leasehold/store/testing';
import { expect, it } from 'vitest';
import { clashAlerts } from './alerts.ts';
import { Findings } from './findings.ts';
import { noteImported } from './new-devices/imported.ts';

const [A, B] = ['02:00:00:00:00:0a', '02:00:00:00:00:0b'];
const at = (host: number): string => `192.0.2.${host}`;

function heard(host: number, changes: Partial<SweptAddress> = {}): SweptAddress {
  const times = { firstSeenAt: 1, lastSeenAt: 1, silentSince: null, askedAt: 1 };
  return { address: at(host), mac: A, otherMacs: [], wasLeased: false, ...times, ...changes };
}

it('tells the engine of the sightings that count, until they are forgotten, long silent or taken over by a lease', async () => {
  const { sightings } = (await scratchStore()).store;
  function node() {
    const told = new Map<string, string | null>();
    const findings = new Findings({
      sightings,
      engine: {
        occupantsAt: async () => [],
        async changeFound(found, gone) {
          for (const address of gone) told.delete(address);
          for (const { address, mac } of found) told.set(address, mac);
        },
      },
    });
    return { told, findings };
  }
  const [active, standby] = [node(), node()];
  const first = [1, 2, 3, 4].map((host) => heard(host));
  await active.findings.change([...first, heard(5, { otherMacs: [B] }), heard(6, { wasLeased: true })], []);
  await standby.findings.refresh();
  expect([...standby.told.keys()]).toEqual([1, 2, 3, 4, 5].map(at));

  await active.findings.change([heard(2, { silentSince: 2, askedAt: 8 * 86_400_000 })], [at(1)]);
  const lease = (host: number, mac: string) => ({ address: at(host), mac, state: 'active' });
  await active.findings.noteLeases([lease(3, A), lease(4, B), lease(5, A)]);
  standby.findings.markStale();
  await standby.findings.refresh();
  for (const { told } of [active, standby]) expect([...told.keys()]).toEqual([at(4), at(5)]);
  expect(await sightings.at(at(5))).toMatchObject({ mac: A, otherMacs: [B] });
});

it('raises one alert for the clashes of a subnet, and no more than eleven in all', () => {
  const uses = [{ kind: 'found', finding: 'clash', name: null, mac: A, description: '' }] as const;
  const details = Array.from({ length: 250 }, (_, host): AddressDetails => {
    return { address: at(host), subnet: `net${Math.floor(host / 5)}`, free: false, pool: null, uses: [...uses] };
  });
  const alerts = clashAlerts(details);
  expect(alerts).toHaveLength(11);
  expect(alerts[0]?.message).toMatch(/net0.*192\.0\.2\.2 and 2 more\.$/);
  expect(alerts[10]?.message).toContain('40 more subnets');
});

it('knows a device at once if its imported lease has only just begun', async () => {
  const { knownDevices } = (await scratchStore()).store;
  const lease = { mac: A, clientId: null, iaid: null, state: 'active', startedAt: new Date().toISOString() };
  await noteImported(knownDevices, [lease as ImportedLease]);
  expect([...(await knownDevices.find([A])).keys()]).toEqual([A]);
});
