/** A site of 2,000 subnets and 50,000 reservations: its start, its memory, and what one more reservation costs. */
import { statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { startKea } from '../../e2e/lab/kea.ts';
import { startBuilt } from '../contenders/leasehold.ts';
import { keaSiteWith, RESERVATIONS_EACH, reservationOf, siteWith } from '../large-site.ts';
import { residentMegabytes, settled } from '../process-usage.ts';
import { withRig } from '../rig.ts';
import { figures, type Measurement, type Row } from '../row.ts';
import { median } from '../table.ts';
import { timed } from '../timed.ts';
import { longest, startProbing } from '../waits.ts';

const [SMALL, LARGE] = [20, 2000];
const ADDITIONS = 1000;
const AT_ONCE = 10;
const REST_MS = 3000;

function withBranches(branches: number): Measurement {
  return {
    name: `With ${(branches * RESERVATIONS_EACH).toLocaleString('en-US')}`,
    needs: [],
    run: ({ dir }) =>
      withRig(dir, async (rig) => {
        const server = await startBuilt(rig.server, siteWith(branches));
        await settled(server.program);
        await server.restart();
        await settled(server.program);
        await sleep(REST_MS);
        const memory = residentMegabytes(server.program);
        await server.stop();
        const during = await startProbing(rig.generator);
        let launchedAt = 0;
        const { firstAckAt } = await during(async () => {
          launchedAt = Date.now();
          await server.start();
          await sleep(REST_MS);
        });
        const quiet = await during(() => sleep(REST_MS));

        const times: number[] = [];
        let added = 0;
        function add(): Promise<unknown> {
          const [branch, host] = [(added * 7) % branches, 2 + RESERVATIONS_EACH + Math.floor(added++ / branches)];
          return server.api.post(`/subnets/branch-${branch}/reservations`, reservationOf(branch, host));
        }
        const inTurn = await during(async () => {
          while (added < ADDITIONS) times.push(await timed(add));
        });
        const together = await during(async () => {
          while (added < 1.2 * ADDITIONS) await Promise.all(Array.from({ length: AT_ONCE }, add));
        });
        return figures({
          start: firstAckAt && firstAckAt - launchedAt,
          memory,
          changedMemory: residentMegabytes(server.program),
          first: times[0],
          add: 1000 * (median(times) ?? 0),
          rate: (1000 * times.length) / times.reduce((sum, time) => sum + time),
          quiet: longest(quiet),
          wait: Math.max(longest(inTurn), longest(together)),
          otherWait: Math.max(inTurn.longestQuery, together.longestQuery),
        });
      }),
  };
}

const peer: Measurement = {
  name: 'Kea',
  needs: ['kea-dhcp4'],
  run: ({ dir }) =>
    withRig(dir, async (rig) => {
      const during = await startProbing(rig.generator);
      const starting = Promise.withResolvers<Awaited<ReturnType<typeof startKea>>>();
      const { firstAckAt } = await during(async () => {
        starting.resolve(await startKea(rig.server, 'Dhcp4', keaSiteWith(LARGE)));
        await sleep(REST_MS);
      });
      const { program, configFile } = await starting.promise;
      // It is launched as soon as its file is written.
      const start = firstAckAt && firstAckAt - statSync(configFile).mtimeMs;
      return figures({ start, memory: residentMegabytes(program) });
    }),
};

const ours = withBranches(LARGE);

export const rows: readonly Row[] = [
  { title: 'Microseconds to add a reservation to 50,000', figure: 'add', ours, peer: withBranches(SMALL) },
  { title: 'Milliseconds for the first after a start', figure: 'first', ours },
  { title: 'Reservations added a second, one call each', figure: 'rate', ours },
  { title: 'Milliseconds of the longest wait of a packet, meanwhile', figure: 'wait', ours },
  { title: 'The same, of a query, which does not wait for the disk', figure: 'otherWait', ours },
  { title: 'The longest wait while nothing is changed', figure: 'quiet', ours },
  { title: 'Milliseconds from start to the first ACK', figure: 'start', ours, peer },
  { title: 'Megabytes, after that start', figure: 'memory', ours, peer },
  { title: 'Megabytes, just after the additions', figure: 'changedMemory', ours },
];
