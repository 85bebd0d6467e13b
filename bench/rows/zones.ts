/** How long packets wait while a zone with 100,000 names is exported, transferred and removed. */
import { setTimeout as sleep } from 'node:timers/promises';
import { fill, named, startBuilt } from '../contenders/leasehold.ts';
import { settled } from '../process-usage.ts';
import { site, withRig } from '../rig.ts';
import { figures, type Measurement, type Row } from '../row.ts';
import { longest, startProbing } from '../waits.ts';

const NAMES = 100_000;
const reverse = { name: site.reverseZone };
const config = { ...named, zones: [{ name: site.domain, allowTransfer: [`${site.generator}/32`] }, reverse] };

function requireEveryName(text: string): void {
  const count = text.match(/\sA\s+10\./g)?.length ?? 0;
  if (count < NAMES) throw new Error(`Only ${count} names came.`);
}

const ours: Measurement = {
  name: 'A zone with 100,000 names',
  needs: ['perfdhcp', 'dig'],
  run: ({ dir }) =>
    withRig(dir, async (rig) => {
      const server = await startBuilt(rig.server, config);
      await fill(rig, server, NAMES);
      await settled(server.program);
      const during = await startProbing(rig.generator);
      const exported = await during(async () =>
        requireEveryName(await (await server.api.request('GET', `/exports/zones/${site.domain}`)).text()),
      );
      const transferred = await during(async () =>
        requireEveryName(await rig.generator.run('nice', 'dig', `@${site.server}`, site.domain, 'AXFR')),
      );
      const removed = await during(async () => {
        await server.configure({ ...config, zones: [reverse] });
        const published = '/leases?limit=1&state=active&dnsStatus=published';
        for (let looks = 0; (await server.api.get<{ total: number }>(published)).total > 0; looks++) {
          if (looks === 300) throw new Error('Names are still published.');
          await sleep(1000);
        }
      });
      return figures({ exported: longest(exported), transferred: longest(transferred), removed: longest(removed) });
    }),
};

export const rows: readonly Row[] = [
  { title: 'Milliseconds of the longest wait of a packet, while the zone is exported', figure: 'exported', ours },
  { title: 'The same, while it is transferred', figure: 'transferred', ours },
  { title: 'The same, while it is removed', figure: 'removed', ours },
];
