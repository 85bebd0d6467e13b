/** Commits, updates and their replies in any order, some lost. Who should have which name is for the model test to say. */
import { deleteRrset, RecordType } from '@leasehold/dns';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { mac, overIpv6, record, TestSite, zoneKinds } from '../testing/site.ts';

const names = ['a', 'b'];
const zones = ['office.example', '2.0.192.in-addr.arpa', '8.b.d.0.1.0.0.2.ip6.arpa'];
const slots = [1, 2, 3, 4].flatMap((n) => [`192.0.2.${n}`, `2001:db8::${n}`]);
const slot = fc.constantFrom(...slots);
const few = fc.integer({ min: 1, max: 4 });
const policy = fc.record({
  onConflict: fc.constantFrom('rename', 'keep-owner', 'take-over'),
  ownerRecord: fc.constantFrom('dhcid', 'dhcid', 'isc-txt'),
  forwardUpdates: fc.constantFrom('always', 'always', 'always', 'never'),
});
const event = fc.oneof(
  {
    weight: 7,
    arbitrary: fc.record({
      do: fc.constant('ack'),
      slot,
      client: few,
      name: fc.constantFrom(...names, undefined),
      arrived: fc.boolean(),
      naming: fc.option(policy, { nil: undefined }),
    }),
  },
  { weight: 2, arbitrary: fc.record({ do: fc.constant('release'), slot }) },
  fc.record({ do: fc.constant('resolve'), few, action: fc.constantFrom('transfer', 'same-device', 'dismiss', 'undo') }),
  fc.record({ do: fc.constant('configure'), policy, reserved: fc.option(few), publishWithoutLease: fc.boolean() }),
  {
    weight: 7,
    arbitrary: fc.record({
      do: fc.constantFrom('commit', 'commit', 'send', 'send', 'receive', 'fail', 'restart', 'lose'),
    }),
  },
);

function withServerDown(site, act) {
  site.down = true;
  act();
  site.down = false;
}

function perform(site, step) {
  if (step.do === 'ack') {
    const identity = step.slot.includes(':') ? overIpv6(step.client) : {};
    site.decide(step.client, step.name, {
      ...identity,
      address: step.slot,
      arrived: step.arrived,
      naming: step.naming,
    });
  }
  if (step.do === 'release') site.end(step.slot);
  if (step.do === 'resolve' && step.action === 'undo') site.registry.deleteRule(`hw:${mac(step.few)}`, site.now);
  else if (step.do === 'resolve') {
    site.registry.resolveConflict(site.conflicts()[step.few - 1]?.id ?? '', { action: step.action }, 'admin', site.now);
  }
  if (step.do === 'configure') {
    const reservations = step.reserved ? [{ mac: mac(step.reserved), address: '192.0.2.4', hostname: 'a' }] : [];
    const naming = { ...step.policy, publishWithoutLease: step.publishWithoutLease };
    withServerDown(site, () => site.configure({ naming, reservations }));
  }
  if (step.do === 'commit') site.commit();
  if (step.do === 'fail') site.failCommit();
  if (step.do === 'lose') site.losesReply = true;
  if (step.do === 'restart') withServerDown(site, () => site.restart());
}

function expectRecordsOfBindings(site, everNamed) {
  const bindings = [...site.disk.bindings.values()];
  expect(bindings.filter(({ role }) => role === 'ended')).toEqual([]);
  for (const fqdn of new Set([...everNamed, ...bindings.map((binding) => binding.fqdn)])) {
    const holders = bindings.filter((binding) => binding.fqdn === fqdn && binding.role === 'holder');
    const addresses: string[] = holders.filter(({ wantsForward }) => wantsForward).map(({ address }) => address);
    expect(site.addresses(fqdn)).toEqual(addresses.toSorted());
    expect(site.dig(fqdn).filter((type) => type !== 'A' && type !== 'AAAA')).toHaveLength(
      Math.min(1, addresses.length),
    );
  }
  for (const address of slots) {
    const named = bindings.filter((binding) => binding.address === address && binding.role !== 'waiting');
    expect(site.ptr(address)).toEqual(named.map(({ fqdn }) => `${fqdn}.`));
  }

  // Nobody goes without a name that is free, and no conflict outlives its loser or blames our own records.
  const isHeld = (fqdn) => bindings.some((binding) => binding.fqdn === fqdn && binding.role === 'holder');
  const losers = bindings.filter(({ role, fqdn, requestedFqdn }) => role === 'waiting' || fqdn !== requestedFqdn);
  const winnerFor = ({ conflictId }) => site.disk.conflicts.get(conflictId).holder.kind;
  expect(losers.filter((loser) => !isHeld(loser.requestedFqdn) && winnerFor(loser) !== 'reservation')).toEqual([]);
  const live = site.conflicts().filter(({ status }) => status === 'open' || status === 'settled');
  expect(live.filter(({ id }) => !losers.some(({ conflictId }) => conflictId === id))).toEqual([]);
  expect(
    site.conflicts().filter(({ holder }) => holder.kind === 'hand-made' || holder.kind === 'foreign-owner'),
  ).toEqual([]);
}

const strangers = [
  'TXT "room 4"',
  'A 192.0.2.1',
  'A 198.51.100.7',
  'CNAME www.example.',
  'DHCID AAABxLmlskllE0MVjd57zHcWmEH3pCQ6VytcKD//7es/deY=',
  undefined,
];
const update = fc.record({
  do: fc.constant('update'),
  name: fc.constantFrom(...names),
  data: fc.constantFrom(...strangers),
});

describe.each(zoneKinds)('whatever happens, a %s zone', (kind) => {
  it('comes to rest though another updater changes its names', async () => {
    const property = fc.property(fc.array(fc.oneof(event, event, update), { maxLength: 40, size: 'max' }), (events) => {
      const site = new TestSite(kind, {}, zones);
      for (const step of events) {
        const fqdn = `${step.name}.office.example`;
        if (step.do === 'update')
          site.update([step.data ? record(`${fqdn} ${step.data}`) : deleteRrset(fqdn, RecordType.ANY)]);
        else if (step.do !== 'lose') perform(site, step);
        site.run();
      }
      const bindings = [...site.disk.bindings.values()];
      expect(bindings.filter(({ role }) => role === 'ended')).toEqual([]);
      expect(bindings.filter(({ address }) => site.registry.leaseName(address).dnsStatus === 'pending')).toEqual([]);
    });
    await fc.assert(property, { seed: Number(process.env.LEASEHOLD_SEED ?? 4703), numRuns: 500 });
  }, 120_000);

  it('ends up with exactly the records of the bindings, which a restart leaves as they are', async () => {
    const property = fc.property(fc.array(event, { maxLength: 60, size: 'max' }), (events) => {
      const site = new TestSite(kind, {}, zones);
      const everNamed = new Set(names.map((name) => `${name}.office.example`));
      let replies = [];
      const receive = () => {
        for (const finish of replies.splice(0)) finish();
      };

      for (const step of events) {
        if (step.do === 'restart') replies = [];
        if (step.do === 'receive' || step.do === 'send') receive();
        if (step.do === 'send') replies = site.send();
        perform(site, step);
        for (const { fqdn } of site.disk.bindings.values()) everNamed.add(fqdn);
      }
      receive();
      site.run();
      expectRecordsOfBindings(site, everNamed);

      const before = structuredClone([site.disk.bindings, site.disk.conflicts]);
      site.restart();
      expect([site.disk.bindings, site.disk.conflicts]).toEqual(before);
    });
    await fc.assert(property, { seed: Number(process.env.LEASEHOLD_SEED ?? 4703), numRuns: 1000 });
  }, 120_000);
});
