import type { ConfigInput } from '@leasehold/contract';
import { formatSpan } from '@leasehold/net';
import { describe, expect, it } from 'vitest';
import { openRig } from '../testing/rig.ts';
import { ownImpact } from './findings.ts';

const mac = '02:00:00:00:00:09';

function site(): ConfigInput {
  return {
    zones: [
      { name: 'hidden.example', servers: ['203.0.113.53'] },
      { name: 'lab.example', records: [{ name: 'hidden', type: 'NS', data: 'ns.example.' }] },
      { name: 'hidden.lab.example' },
      { name: '113.0.203.in-addr.arpa' },
      { name: '100.51.198.in-addr.arpa' },
    ],
    classes: [
      { name: 'far', match: { userClass: ['far'] }, subnets: ['hidden'], naming: { domain: 'hidden.example' } },
    ],
    subnets: [
      { name: 'hidden', cidr: '203.0.113.0/24', sharedNetwork: 'floor', options: { routers: ['10.9.9.9'] } },
      { name: 'hidden6', cidr: '2001:db8:8000:1::/64', pools: [{ range: '2001:db8:9000::/48', delegatedLength: 56 }] },
      { name: 'lab', cidr: '192.0.2.0/24', naming: { domain: 'lab.example' }, reservations: [] },
      { name: 'lab6', cidr: '2001:db8:1::/64', pools: [{ range: '2001:db8:8000::/48', delegatedLength: 56 }] },
      { name: 'shared', cidr: '10.0.1.0/24', sharedNetwork: 'floor' },
      {
        name: 'guest',
        cidr: '10.0.2.0/24',
        naming: { domain: 'hidden.example' },
        reservations: [{ mac, address: '10.0.2.5', hostname: 'given' }],
      },
    ],
  };
}

async function open() {
  const rig = await openRig();
  const service = await rig.open();
  await service.start();
  expect(await service.replace(site(), { by: 'admin' })).toMatchObject({ ok: true });
  const scope = service.grant({
    subnets: ['lab', 'lab6', 'shared', 'guest'],
    zones: ['lab.example', '100.51.198.in-addr.arpa'],
  });
  const change = (edit, request = {}) =>
    service.change(
      (current) => {
        const document = structuredClone(current);
        edit(document);
        return { document };
      },
      { by: 'someone', ...request },
    );
  return { rig, service, scope, change };
}

const subnet = ({ subnets }, name) => subnets.find((each) => each.name === name);
const reserve = (name, entry) => (config) => (subnet(config, name).reservations ??= []).push(entry);
const record =
  (entry, zone = 1) =>
  (config) =>
    (config.zones[zone].records ??= []).push(entry);
const given = (config) => subnet(config, 'guest').reservations[0];

describe("a limited token's change", () => {
  it('is made where it keeps to the scope', async () => {
    const { scope, change } = await open();
    const allowed = {
      'a first reservation': reserve('lab', { mac, hostname: 'pc', options: { routers: ['192.0.2.1'] } }),
      'a full name in its zone': reserve('guest', { address: '10.0.2.6', hostname: 'pc.lab.example' }),
      'no name, where the domain is outside': reserve('guest', { address: '10.0.2.7' }),
      'a comment on a name that is outside': (config) => Object.assign(given(config), { comment: 'rack 4' }),
      'the removal of that reservation': (config) => subnet(config, 'guest').reservations.shift(),
      'a static host on a shared link': reserve('shared', { address: '10.0.1.5' }),
      'a prefix of its pool': reserve('lab6', { duid: '00:01', prefix: '2001:db8:8000:100::/56' }),
      'a PTR in its subnet': record({ name: 'nas', type: 'A', data: '192.0.2.7', ptr: true }),
      'a PTR in its reverse zone': record({ name: 'far', type: 'A', data: '198.51.100.7', ptr: true }),
      'a record that points elsewhere': record({ name: 'www', type: 'A', data: '203.0.113.7' }),
    };
    for (const [name, edit] of Object.entries(allowed)) {
      expect(await change(edit, { scope }), `${name} is allowed`).toMatchObject({
        ok: true,
        result: { applied: true },
      });
    }
  });

  it('needs a full name where one label could reach the other family in a zone that is outside', async () => {
    const { scope, change } = await open();
    await change((config) => Object.assign(subnet(config, 'hidden6'), { naming: { domain: 'hidden.example' } }));
    const attempt = (entry) => change(reserve('lab', entry), { scope, dryRun: true });
    expect(await attempt({ mac, hostname: 'db' })).toMatchObject({ ok: false, objection: { field: 'hostname' } });
    expect(await attempt({ mac, hostname: 'db.lab.example' })).toMatchObject({ ok: true });
    expect(await attempt({ address: '192.0.2.9', hostname: 'db' })).toMatchObject({ ok: true });
  });

  it.each(['hidden', 'hidden.lab.example', 'hidden.lab.example.'])(
    'cannot delegate a more specific zone as %s',
    async (name) => {
      const { scope, change } = await open();
      const outcome = await change(record({ name, type: 'NS', data: 'other.example.' }), { scope });
      expect(outcome).toMatchObject({ reason: 'out-of-scope', objection: { field: 'name' } });
    },
  );

  it('is refused where it would reach outside, in words that name nothing there', async () => {
    const { scope, change, service } = await open();
    const refused = [
      ['', reserve('hidden', { mac })],
      ['', reserve('hidden', { mac, address: '10.10.10.10' })],
      ['', record({ name: 'www', type: 'A', data: '192.0.2.1' }, 2)],
      ['', (config) => Object.assign(subnet(config, 'lab'), { cidr: '192.0.0.0/16' })],
      ['', (config) => Object.assign(subnet(config, 'lab'), { sharedNetwork: 'floor' })],
      ['', (config) => Object.assign(config.zones[1], { notify: ['192.0.2.9'] })],
      ['', (config) => Object.assign(config, { leaseSeconds: 600 })],
      ['', (config) => config.blockedClients.push({ mac })],
      ['', reserve('shared', { mac })],
      ['hostname', reserve('lab', { mac, hostname: 'pc.nowhere.example' })],
      ['hostname', reserve('guest', { address: '10.0.2.6', hostname: 'pc' })],
      ['hostname', (config) => Object.assign(given(config), { address: '10.0.2.6' })],
      ['naming', reserve('guest', { clientId: '01:02', naming: { template: 'boss', onConflict: 'take-over' } })],
      ['naming.domain', reserve('lab', { mac, naming: { domain: 'example' } })],
      ['naming.permittedDomains', reserve('lab', { mac, naming: { permittedDomains: ['lab.example'] } })],
      ['ptr', record({ name: 'www', type: 'A', data: '203.0.113.7', ptr: true })],
      ['ptr', record({ name: 'www', type: 'TYPE1', data: '\\# 4 CB007107', ptr: true })],
      ['options', reserve('lab', { mac, options: { routers: '203.0.113.100' } })],
      ['prefix', reserve('lab6', { duid: '00:01', prefix: '2001:db8:7000::/56' })],
      ['prefix', reserve('lab6', { duid: '00:01', prefix: '2001:db8:9000::/60' })],
      ['prefix', reserve('lab6', { duid: '00:01', prefix: '2001:db8:8000::/56' })],
    ];
    for (const [field, edit] of refused) {
      const outcome = await change(edit, { scope });
      expect(outcome).toMatchObject({ reason: 'out-of-scope', objection: { field } });
      expect(JSON.stringify(outcome)).not.toMatch(/hidden|9000::\/48/);
    }
    const intoChildZone = [
      ['hostname', reserve('lab', { mac, hostname: 'hidden' })],
      ['name', record({ name: 'ns.hidden', type: 'A', data: '192.0.2.1' })],
      ['name', (config) => config.zones[1].records.pop()],
    ];
    for (const [field, edit] of intoChildZone) {
      expect(await change(edit, { scope })).toMatchObject({ reason: 'out-of-scope', objection: { field } });
    }
    expect(service.revision).toBe(1);
  });

  it('needs the zone of a class that could give the device its domain', async () => {
    const { scope, change } = await open();
    await change((config) => config.classes[0].subnets.push('lab'));
    expect(await change(reserve('lab', { mac, hostname: 'pc' }), { scope })).toMatchObject({ reason: 'out-of-scope' });
    expect(await change(reserve('lab', { mac, hostname: 'pc.lab.example' }), { scope })).toMatchObject({ ok: true });
  });

  it('draws its own errors and warnings, and none about the rest of the site', async () => {
    const { scope, change } = await open();
    const twice = await change(reserve('guest', { mac, address: '10.0.2.6' }), { scope });
    expect(twice).toMatchObject({ reason: 'invalid', errors: [{ field: 'subnets[5].reservations[1].mac' }] });

    const idle = reserve('lab', { mac, preferredSeconds: 600 });
    expect(JSON.stringify(await change(idle, { dryRun: true }))).toMatch(/updates to hidden.example are not signed/);
    const { result } = await change(idle, { scope });
    expect(result.warnings).toMatchObject([{ field: 'subnets[0].reservations[0].preferredSeconds' }]);
  });

  it('is told only of the leases in its subnets that it affects', async () => {
    const { scope, service } = await open();
    const group = (...addresses) => ({
      count: addresses.length,
      message: `${addresses.length} devices`,
      examples: addresses.map((address) => ({ address })),
    });
    const impact = [group('192.0.2.7'), group('203.0.113.7'), group('203.0.113.7', '192.0.2.8')];
    expect(ownImpact(impact, service.reachOf(scope))).toMatchObject([
      group('192.0.2.7'),
      { count: 1, message: expect.stringContaining('1 device '), examples: [{ address: '192.0.2.8' }] },
    ]);
  });
});

describe('a scope', () => {
  it('has the prefixes that its subnet delegates, but no other subnet that lies among them', async () => {
    const { service } = await open();
    expect(service.reachOf(service.grant({ subnets: ['lab6'] })).spans.map(formatSpan)).toEqual([
      '2001:db8:1::-2001:db8:1:0:ffff:ffff:ffff:ffff',
      '2001:db8:8000::-2001:db8:8000:0:ffff:ffff:ffff:ffff',
      '2001:db8:8000:2::-2001:db8:8000:ffff:ffff:ffff:ffff:ffff',
    ]);
  });

  it('follows a rename, and takes in no other entry that gets the name', async () => {
    const { service, change } = await open();
    const scope = service.grant({ subnets: ['lab'], zones: ['hidden.lab.example'] });
    await change((config) => Object.assign(subnet(config, 'lab'), { name: 'workshop' }));
    await change((config) => config.subnets.push({ name: 'lab', cidr: '10.0.3.0/24' }));
    await change((config) => config.zones.splice(2, 1));
    await change((config) => config.zones.push({ name: 'hidden.lab.example' }));
    expect(service.reachOf(scope).names).toEqual({ subnets: ['workshop'], zones: [] });
    expect(service.lostOf(scope)).toEqual({ subnets: [], zones: ['hidden.lab.example'] });
  });

  it('does not pass to another network when two subnets trade names', async () => {
    const { service, change } = await open();
    const scope = service.grant({ subnets: ['lab'] });
    const traded = await change(({ subnets }) => {
      [subnets[2].name, subnets[4].name] = [subnets[4].name, subnets[2].name];
    });
    expect(traded).toMatchObject({ ok: true });
    expect(service.reachOf(scope).names.subnets).toEqual([]);
    expect(service.lostOf(scope).subnets).toEqual(['lab']);
  });

  it('takes in no new entry once every revision that had its own is gone', async () => {
    const { rig, service, change } = await open();
    await change((config) => config.zones.push({ name: 'last.example' }));
    const scope = service.grant({ zones: ['last.example'] });
    const times = { createdAt: 0, expiresAt: null, lastUsedAt: null };
    const whose = { ownerId: null, makerId: null, createdBy: 'admin' };
    await rig.store.tokens.create({ id: 't', name: 't', secretHash: 't', role: 'operator', scope, ...times, ...whose });
    await change((config) => config.zones.pop());
    await change((config) => Object.assign(config, { leaseSeconds: 600 }));
    await (await rig.store.config.writer()).prune({ before: Date.now() + 1, atLeast: 1, atMost: 1 });

    const restarted = await rig.open();
    await restarted.start();
    const current = restarted.current();
    await restarted.replace({ ...current, zones: [...current.zones, { name: 'new.example' }] }, { by: 'admin' });
    expect(restarted.current().zones.at(-1)).toEqual({ name: 'new.example' });
    expect(restarted.reachOf(scope).names.zones).toEqual([]);
  });
});
