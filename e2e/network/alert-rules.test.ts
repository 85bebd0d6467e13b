/** Runs the shipped Prometheus rules under promtool, on series that a real server gave. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Alert } from '@leasehold/contract';
import { expect, it } from 'vitest';
import { Lab, type Leasehold, macOf, missing, namedOffice, officeSubnet, startLoopbackSite } from '../lab/index.ts';

const rules = join(import.meta.dirname, '../../deploy/alerts.yaml');
const MINUTES = 70;
const POOL = '{subnet="office",pool="192.0.2.200-192.0.2.201"}';

/** Values by series: a number that holds for the whole time, or a start and a step such as `0+5`. */
type Series = Record<string, number | string>;

const alertOfKind = (kind: Alert['kind']): Series => ({ [`leasehold_alerts{kind="${kind}"}`]: 1 });

/** How the series differ from those of a server with which all is well, and the one rule that must then fire. */
const cases: readonly [rule: string | undefined, differences: Series][] = [
  [undefined, {}],
  [undefined, { 'leasehold_dhcp_dropped_total{reason="pool-full"}': 7 }],
  ['LeaseholdDown', { up: 0 }],
  ['LeaseholdDown', { leasehold_ready: 0 }],
  ['LeaseholdNoActiveNode', { leasehold_node_active: 0, ...alertOfKind('node-down') }],
  ['LeaseholdNoStandby', alertOfKind('node-down')],
  ['LeaseholdPoolFilling', { [`leasehold_pool_active${POOL}`]: 1, [`leasehold_pool_declined${POOL}`]: 1 }],
  ['LeaseholdClientsTurnedAway', { 'leasehold_dhcp_dropped_total{reason="pool-full"}': '0+5' }],
  [
    'LeaseholdZoneBehind',
    { 'leasehold_zone_failing{zone="dead.example"}': 1, 'leasehold_zone_pending{zone="dead.example"}': 3 },
  ],
  ['LeaseholdOpenConflicts', { 'leasehold_conflicts{status="open"}': 1 }],
  [
    'LeaseholdSlowDisk',
    Object.fromEntries(['1', '5', '+Inf'].map((le) => [`leasehold_commit_seconds_bucket{le="${le}"}`, '1000+10'])),
  ],
  ['LeaseholdDiskFull', alertOfKind('disk-full')],
  ['LeaseholdDatabaseDamaged', alertOfKind('store-damaged')],
  ['LeaseholdBackupFailing', alertOfKind('backup-failing')],
  ['LeaseholdBackupOverdue', alertOfKind('backup-overdue')],
  ['LeaseholdCertificateExpiring', alertOfKind('certificate-expiring')],
];

async function scrape({ url, token }: Leasehold): Promise<Series> {
  const text = await (await fetch(`${url}/metrics`, { headers: { authorization: `Bearer ${token}` } })).text();
  const samples = Array.from(text.matchAll(/^(leasehold_.*) (\S+)$/gm), ([, series, value]) => [series, Number(value)]);
  // Prometheus itself adds `up`.
  return { up: 1, ...Object.fromEntries(samples) };
}

function withTargetLabels(series: string): string {
  const labels = 'job="leasehold",instance="192.0.2.1:8067"';
  return series.includes('{') ? series.replace('{', `{${labels},`) : `${series}{${labels}}`;
}

function promtoolCase(rule: string | undefined, all: Series): object {
  return {
    interval: '1m',
    input_series: Object.entries(all).map(([series, value]) => ({
      series: withTargetLabels(series),
      values: `${typeof value === 'number' ? `${value}+0` : value}x${MINUTES}`,
    })),
    promql_expr_test: [
      {
        expr: 'count by (alertname) (ALERTS{alertstate="firing"})',
        eval_time: `${MINUTES}m`,
        exp_samples: rule === undefined ? [] : [{ labels: `{alertname="${rule}"}`, value: 1 }],
      },
    ],
  };
}

it('every shipped alert rule has a case', () => {
  const shipped = Array.from(readFileSync(rules, 'utf8').matchAll(/\balert: (\S+)/g), ([, name]) => name);
  expect(new Set(cases.flatMap(([rule]) => rule ?? []))).toEqual(new Set(shipped));
});

it.skipIf(missing('promtool'))('each alert rule fires for its own trouble, and none when all is well', async () => {
  await using lab = new Lab();
  const { server, clients } = await startLoopbackSite(lab, {
    ...namedOffice(),
    zones: [...namedOffice().zones!, { name: 'dead.example', servers: ['127.0.0.1:9'] }],
    subnets: [{ ...officeSubnet, pools: [{ range: '192.0.2.200-192.0.2.201' }] }],
  });
  await clients.bind({ mac: macOf(1) });
  const well = await scrape(server);
  await clients.bind({ mac: macOf(2) });
  await clients.tryBind({ mac: macOf(3) });

  // Every kind of alert is counted by the same code, so one real alert shows the form of them all.
  const real = Object.keys(await scrape(server));
  expect(real).toContain('leasehold_alerts{kind="pool-full"}');
  real.push(...Alert.shape.kind.options.flatMap((kind) => Object.keys(alertOfKind(kind))));
  expect(real).toEqual(expect.arrayContaining(cases.flatMap(([, differences]) => Object.keys(differences))));

  const file = join(lab.directory('promtool'), 'cases.json');
  const tests = cases.map(([rule, differences]) => promtoolCase(rule, { ...well, ...differences }));
  writeFileSync(file, JSON.stringify({ rule_files: [rules], evaluation_interval: '1m', tests }));
  const promtool = lab.start(['promtool', 'test', 'rules', file]);
  expect({ status: await promtool.exited, output: promtool.log }).toEqual({
    status: 0,
    output: expect.stringContaining('SUCCESS'),
  });
});
