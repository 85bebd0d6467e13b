/** Work is counted in steps and look-ups, which do not depend on the machine. */
import { BatchJournal, type Config, validConfig, type ZoneRecord } from '@leasehold/contract';
import { atOnce, formatIpv4, ip, ipv4, type Work } from '@leasehold/net';
import { expect, it, vi } from 'vitest';
import { changePolicy } from '../policy/compile.ts';
import { LeaseTable } from './lease-table.ts';
import { restock } from './restock.ts';

const [first, last] = [ip('198.18.0.1'), ip('198.18.255.254')];
const site = validConfig({
  subnets: [{ name: 'all', cidr: '198.18.0.0/16', pools: [{ range: '198.18.0.1-198.18.255.254' }] }],
});
const withRecords = (records: ZoneRecord[]): Config => ({ ...site, zones: [{ name: 'office.example', records }] });

function* switchTo(table: LeaseTable, config: Config): Work {
  table.inventory = yield* restock(table, yield* changePolicy(table.inventory.policy, config), 'live');
}

it('passes thousands of addresses at which devices were found in a few look-ups', () => {
  const table = new LeaseTable(new BatchJournal());
  atOnce(switchTo(table, site));
  for (let offset = 0; offset < 20_000; offset++) table.setFound(ipv4(first + offset), null);
  const lookUps = vi.spyOn(table.holdings, 'status');
  expect(table.inventory.stockAt(first).free(() => false)).toBe(first + 20_000);
  expect(lookUps.mock.calls.length).toBeLessThan(5);
});

it('finds an address at once in a /16 that is named by hand, and follows one record in a few steps', {
  timeout: 60_000,
}, () => {
  const records = Array.from({ length: last - first - 1 }, (_, index) => ({
    name: `host${index}`,
    type: 'A',
    data: formatIpv4(ipv4(first + 1 + index)),
  }));
  const table = new LeaseTable(new BatchJournal());
  const stepsOf = (config: Config) => [...switchTo(table, config)].length;
  stepsOf(withRecords([]));
  stepsOf(withRecords(records));

  const lookUps = vi.spyOn(table.holdings, 'status');
  function take(): string {
    const stock = table.inventory.stockAt(first);
    const address = stock.free(() => false) ?? stock.freeNamed(() => false);
    table.offer({
      address,
      key: { segment: '', client: String(address) },
      mac: null,
      clientId: null,
      madeAt: 0,
      overflowed: false,
      probe: 'none',
    });
    return formatIpv4(address);
  }
  expect([take(), take(), take(), take()]).toEqual(['198.18.0.1', '198.18.255.254', '198.18.0.2', '198.18.0.3']);

  expect(stepsOf(withRecords(records.toSpliced(40_000, 1)))).toBeLessThan(20);
  expect([take(), take()]).toEqual([records[40_000].data, '198.18.0.4']);
  expect(lookUps.mock.calls.length).toBeLessThan(50);
});
