/** Authoritative answers a second. Leasehold's names come from leases, and BIND's from a zone file. */
import { formatIpv4, ipRange, ipv4 } from '@leasehold/net';
import { startDnsServer } from '../../e2e/lab/index.ts';
import type { Need } from '../../e2e/lab/needs.ts';
import { fill, named, startBuilt } from '../contenders/leasehold.ts';
import { queriesPerSecond } from '../dnsperf.ts';
import { type Rig, site, withRig } from '../rig.ts';
import type { Measurement, Row } from '../row.ts';

const NAMES = 20_000;
const { first } = ipRange(site.pool);
const hosts = Array.from({ length: NAMES }, (_, index) => {
  // In a scattered order, so that neither server gains from its last answer.
  const address = formatIpv4(ipv4(first + ((index * 7919) % NAMES)));
  return { address, label: `dhcp-${address.replaceAll('.', '-')}` };
});

function queryRate(name: string, needs: Need[], start: (rig: Rig) => Promise<unknown>): Measurement {
  return {
    name,
    needs: ['dnsperf', ...needs],
    run: ({ dir, seconds }) =>
      withRig(dir, async (rig) => {
        await start(rig);
        const names = hosts.map(({ label }) => `${label}.${site.domain}`);
        await queriesPerSecond(rig, names, seconds);
        return { rate: { value: await queriesPerSecond(rig, names, seconds) } };
      }),
  };
}

async function startBind({ server }: Rig): Promise<void> {
  const zones = [{ name: site.domain, records: hosts.map(({ label, address }) => `${label} A ${address}`) }];
  const bind = await startDnsServer('bind', { zones, namespace: server.namespace, address: site.server });
  server.lab.defer(() => bind.close());
}

export const rows: readonly Row[] = [
  {
    title: 'Authoritative queries a second',
    figure: 'rate',
    ours: queryRate("Leasehold's DNS", ['perfdhcp'], async (rig) =>
      fill(rig, await startBuilt(rig.server, named), NAMES),
    ),
    peer: queryRate('BIND', ['named', 'dig'], startBind),
  },
];
