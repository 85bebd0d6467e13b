import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { mac, TestSite, zoneKinds } from './testing/site.ts';

const names = ['a', 'b'];
const slot = fc.integer({ min: 1, max: 4 });
const event = fc.oneof(
  {
    weight: 6,
    arbitrary: fc.record({
      do: fc.constant('ack'),
      slot,
      client: slot,
      name: fc.constantFrom(...names),
      arrived: fc.boolean(),
      onConflict: fc.constantFrom('rename', 'keep-owner', 'take-over'),
      ownerRecord: fc.constantFrom('dhcid', 'dhcid', 'isc-txt'),
      forwardUpdates: fc.constantFrom('always', 'always', 'always', 'never'),
    }),
  },
  { weight: 2, arbitrary: fc.record({ do: fc.constant('release'), slot }) },
  fc.record({ do: fc.constant('resolve'), slot, action: fc.constantFrom('transfer', 'same-device', 'dismiss') }),
  {
    weight: 6,
    arbitrary: fc.record({
      do: fc.constantFrom('commit', 'commit', 'send', 'send', 'receive', 'fail', 'restart', 'lose'),
    }),
  },
);

describe.each(zoneKinds)('whatever happens, a %s zone', (kind) => {
  it('ends up with exactly the records of the bindings', async () => {
    const property = fc.property(fc.array(event, { maxLength: 60, size: 'max' }), (events) => {
      const site = new TestSite(kind);
      const everNamed = new Set(names.map((name) => `${name}.office.example`));
      let replies = [];
      const receive = () => {
        for (const finish of replies.splice(0)) finish();
      };

      for (const step of events) {
        if (step.do === 'ack') {
          const { onConflict, ownerRecord, forwardUpdates, arrived } = step;
          site.decide(step.slot, step.name, {
            mac: mac(step.client),
            arrived,
            naming: { onConflict, ownerRecord, forwardUpdates },
          });
        }
        if (step.do === 'release') site.registry.release(`192.0.2.${step.slot}`, 'released', site.now);
        if (step.do === 'resolve')
          site.registry.resolveConflict(
            site.conflicts()[step.slot - 1]?.id ?? '',
            { action: step.action },
            'admin',
            site.now,
          );
        if (step.do === 'commit') site.commit();
        if (step.do === 'fail') site.failCommit();
        if (step.do === 'lose') site.losesReply = true;
        if (step.do === 'receive' || step.do === 'send') receive();
        if (step.do === 'send') replies = site.send();
        if (step.do === 'restart') {
          replies = [];
          site.down = true;
          site.restart();
          site.down = false;
        }
        for (const { fqdn } of site.disk.bindings.values()) everNamed.add(fqdn);
      }
      receive();
      site.run();

      const bindings = [...site.disk.bindings.values()];
      expect(bindings.filter(({ role }) => role === 'ended')).toEqual([]);
      for (const fqdn of new Set([...everNamed, ...bindings.map((binding) => binding.fqdn)])) {
        const here = bindings.filter((binding) => binding.fqdn === fqdn);
        const holders = here.filter(({ role }) => role === 'holder');
        const addresses: string[] = holders.filter(({ wantsForward }) => wantsForward).map(({ address }) => address);
        expect(site.dig(fqdn, 'A')).toEqual(addresses.toSorted());
        expect(site.dig(fqdn).filter((type) => type !== 'A')).toHaveLength(Math.min(1, addresses.length));
        // Nobody waits for a name that nobody has.
        expect(holders.length > 0).toBe(here.length > 0);
      }
      for (const n of [1, 2, 3, 4]) {
        const named = bindings.filter(({ address, role }) => address === `192.0.2.${n}` && role !== 'waiting');
        expect(site.ptr(n)).toEqual(named.map(({ fqdn }) => `${fqdn}.`));
      }
      expect(site.conflicts().filter(({ holder }) => holder.kind !== 'client')).toEqual([]);
    });
    await fc.assert(property, { seed: 4703, numRuns: 1500 });
  });
});
