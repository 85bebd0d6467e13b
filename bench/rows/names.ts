/** Names a second into BIND, with TSIG, at the best rate that loses none. */
import { setTimeout as sleep } from 'node:timers/promises';
import {
  type DnsServer,
  type Host,
  keaPublishing,
  labKey,
  runPerfdhcp,
  startDnsServer,
  startKea,
  startKeaDdns,
} from '../../e2e/lab/index.ts';
import type { Need } from '../../e2e/lab/needs.ts';
import { keaSettings } from '../contenders/kea.ts';
import { named, startBuilt } from '../contenders/leasehold.ts';
import { climb, ladder, type Trial } from '../rate-ladder.ts';
import { site, withRig } from '../rig.ts';
import type { Measurement, Row } from '../row.ts';
import { whole } from '../table.ts';

const BIND = '127.0.0.1';
const QUIET_MS = 1000;
const zones = [{ name: site.domain }, { name: site.reverseZone }];

/** When the zones last changed, once they have been still for a while. */
async function lastChange(bind: DnsServer): Promise<number> {
  let serials = '';
  let changedAt = performance.now();
  while (performance.now() - changedAt < QUIET_MS) {
    const askedAt = performance.now();
    const now = (await Promise.all(zones.map(({ name }) => bind.dig(name, 'SOA')))).join();
    if (now !== serials) [serials, changedAt] = [now, askedAt];
    await sleep(100);
  }
  return changedAt;
}

/** A name counts when it has both its A record and its PTR. */
async function countNames(bind: DnsServer): Promise<number> {
  const key = `-y${labKey.algorithm}:${labKey.name}:${labKey.secret}`;
  const [forward = [], reverse = []] = await Promise.all(zones.map(({ name }) => bind.dig(name, 'AXFR', key)));
  const count = (lines: string[], data: RegExp): number => lines.filter((line) => data.test(line)).length;
  return Math.min(count(forward, /^10\.[\d.]+$/), count(reverse, /^\S+\.example\.$/));
}

function nameRate(name: string, needs: Need[], from: number, start: (host: Host) => Promise<unknown>): Measurement {
  return {
    name,
    needs: ['perfdhcp', 'named', 'dig', ...needs],
    run: ({ dir, seconds }) =>
      withRig(dir, async ({ server, generator }) => {
        const bind = await startDnsServer('bind', { zones, namespace: server.namespace, parentDirectory: dir });
        server.lab.defer(() => bind.close());
        await start(server);
        let batch = 0;
        let before = 0;

        async function tryRate(rate: number): Promise<Trial> {
          const began = performance.now();
          const { leased } = await runPerfdhcp(generator, site.server, {
            rate,
            seconds,
            clients: 2 * rate * seconds,
            batch: ++batch,
          });
          const taken = ((await lastChange(bind)) - began) / 1000;
          const arrived = (await countNames(bind)) - before;
          before += arrived;
          const served = arrived < leased ? 0 : arrived / taken;
          console.error(`  ${whole(leased)} leases, ${whole(arrived)} names in ${taken.toFixed(1)} s`);
          return { asked: rate, offered: leased / seconds, served, cpuMicrosecondsEach: 0 };
        }
        return { peak: { value: (await climb(ladder(from, 30_000), tryRate)).peak.served } };
      }),
  };
}

const external = {
  ...named,
  dns: {},
  keys: [labKey],
  zones: zones.map((zone) => ({ ...zone, servers: [BIND], key: labKey.name })),
};

async function startPeer(host: Host): Promise<void> {
  await startKeaDdns(host, BIND, site.domain, site.reverseZone);
  await startKea(host, 'Dhcp4', {
    ...keaSettings(1),
    ...keaPublishing(site.domain),
    'ddns-replace-client-name': 'always',
  });
}

export const rows: readonly Row[] = [
  {
    title: 'Names a second into BIND, none lost',
    figure: 'peak',
    ours: nameRate('Leasehold into BIND', [], 3000, (host) => startBuilt(host, external)),
    peer: nameRate('Kea and its DDNS daemon', ['kea-dhcp4', 'kea-dhcp-ddns'], 500, startPeer),
  },
];
