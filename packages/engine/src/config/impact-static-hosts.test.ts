import { type ConfigInput, validConfig } from '@leasehold/contract';
import { describe, expect, it } from 'vitest';
import { startOffline } from '../testing/offline-engine.ts';

function site({ hostname = 'ups', record = '', zone = 'office.example', domain = 'office.example' } = {}) {
  const [type, data] = record.split(' ');
  const config: ConfigInput = {
    naming: domain ? { domain } : {},
    zones: [{ name: zone, records: type && data ? [{ name: 'ups', type, data }] : [] }],
    subnets: [{ name: 'office', cidr: '192.0.2.0/24', reservations: [{ address: '192.0.2.5', hostname }] }],
  };
  return validConfig(config);
}

describe("a change that leaves a static host's name unable to resolve", () => {
  it.each([
    [{ domain: '' }, 'the name is one label, and no domain is set'],
    [{ hostname: 'ups.nowhere.example' }, 'no zone holds the name'],
    [{ zone: 'hq.example' }, 'no zone holds the name'],
    [{ record: 'A 192.0.2.80' }, 'a hand-made record gives the name another address'],
    [{ record: 'CNAME www.other.example.' }, 'a hand-made CNAME record has the name'],
    [{ record: 'NS ns.other.example.' }, 'the name is delegated to another server'],
    [{ hostname: 'ns' }, "the name is that of the zone's automatic name server"],
    [{ hostname: 'office.example' }, "the name is a zone's own"],
    [{ record: 'A 192.0.2.5' }, undefined],
    [{ record: 'AAAA 2001:db8::80' }, undefined],
    [{ record: 'TXT asset' }, undefined],
  ])('%j: %s', async (change, reason) => {
    await using engine = await startOffline(site(), { isActive: true });
    const { commands } = engine;
    const impact = await commands.previewConfig(site(change));
    expect(impact.map(({ message }) => message)).toEqual(
      reason ? [`1 static host in office will not be found by name: ${reason}.`] : [],
    );

    await commands.applyConfig(site(change));
    expect(await commands.unresolvedHosts(['192.0.2.5', '192.0.2.6'])).toEqual(
      reason ? [{ address: '192.0.2.5', reason }] : [],
    );
    expect(await commands.previewConfig(site(change))).toEqual([]);
  });
});

it('tells of static hosts that leave a domain or lose their reverse zone, and calls none a reservation', async () => {
  const before = site();
  const six = { name: 'six', cidr: '2001:db8::/64', reservations: [{ address: '2001:db8::5', hostname: 'ups' }] };
  const withNaming = (naming: object, zones: string[]) =>
    validConfig({
      subnets: [
        { ...before.subnets[0]!, naming: before.naming },
        { ...six, naming },
      ],
      zones: zones.map((name) => ({ name })),
    });
  const zones = ['office.example', 'lab.example', '2.0.192.in-addr.arpa'];
  await using engine = await startOffline(withNaming({ domain: 'office.example' }, zones), { isActive: true });
  const said = async (next) => (await engine.commands.previewConfig(next)).map(({ message }) => message);

  expect(await said(withNaming({ domain: 'lab.example' }, zones.slice(0, 2)))).toEqual([
    '1 static host will no longer have a PTR record published in 2.0.192.in-addr.arpa.',
    '1 static host will leave the domain office.example at once.',
  ]);
  expect(await said(withNaming({}, zones))).toEqual([
    '1 static host in six will not be found by name: the name is one label, and no domain is set.',
  ]);
});
