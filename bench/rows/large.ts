/** A site of 100,000 named leases. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { Leasehold } from '../../e2e/lab/leasehold.ts';
import { ackTimes } from '../ack-times.ts';
import { fill, named, startBuilt } from '../contenders/leasehold.ts';
import { residentMegabytes } from '../process-usage.ts';
import { withRig } from '../rig.ts';
import { figures, type Measurement, type Row } from '../row.ts';
import { median } from '../table.ts';
import { timed } from '../timed.ts';
import { percentile } from '../waits.ts';

const LEASES = 100_000;
const SETTLE_MS = 3000;
/** By then V8 has collected what a rush left behind. */
const REST_MS = 15_000;
const searches = ['q=dhcp-10-1-77', 'q=10.0.200.', 'q=020C.6400', 'q=nothing', 'q=dhcp&sort=fqdn&order=desc'];

async function slowestSearch({ api }: Leasehold): Promise<number> {
  const medians: number[] = [];
  for (const search of searches) {
    const times: number[] = [];
    for (let count = 0; count < 5; count++)
      times.push(await timed(() => api.get(`/leases?state=active&limit=200&${search}`)));
    medians.push(median(times) ?? 0);
  }
  return Math.max(...medians);
}

const ours: Measurement = {
  name: 'Leasehold with 100,000 named leases',
  needs: ['perfdhcp'],
  run: ({ dir }) =>
    withRig(dir, async (rig) => {
      const server = await startBuilt(rig.server, named);
      const memory = (): Promise<number> => sleep(SETTLE_MS).then(() => residentMegabytes(server.program));
      const idle = await memory();
      await fill(rig, server, LEASES);
      const filled = await memory();
      await sleep(REST_MS);
      const rested = await memory();
      await server.stop();
      const start = await timed(() => server.start());
      const loaded = await memory();
      const search = await slowestSearch(server);

      let isExporting = true;
      const exporting = (async () => {
        while (isExporting)
          await (await server.api.request('GET', '/exports/leases.csv')).body?.pipeTo(new WritableStream());
      })();
      const times = await ackTimes(rig.generator, 2000, 10).finally(() => {
        isExporting = false;
      });
      await exporting;
      return figures({ idle, filled, rested, loaded, start, search, ack: percentile(times, 99) });
    }),
};

export const rows: readonly Row[] = [
  { title: 'Megabytes, idle', figure: 'idle', ours },
  { title: 'Megabytes, just after giving 100,000 named leases', figure: 'filled', ours },
  { title: 'Megabytes, twenty seconds later', figure: 'rested', ours },
  { title: 'Megabytes, started with them', figure: 'loaded', ours },
  { title: 'Milliseconds from start to serving, with them', figure: 'start', ours },
  { title: 'Milliseconds for the slowest of five searches', figure: 'search', ours },
  { title: 'Milliseconds to an ACK, 99th percentile, at 2,000 a second while exporting', figure: 'ack', ours },
];
