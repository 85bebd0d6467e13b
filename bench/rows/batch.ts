/** A batch of 10,000 named reservations, on a site that has 50,000 and is serving clients. */
import { setTimeout as sleep } from 'node:timers/promises';
import { startBuilt } from '../contenders/leasehold.ts';
import { RESERVATIONS_EACH, reservationOf, siteWith } from '../large-site.ts';
import { settled } from '../process-usage.ts';
import { withRig } from '../rig.ts';
import { figures, type Measurement, type Row } from '../row.ts';
import { timed } from '../timed.ts';
import { longest, startProbing } from '../waits.ts';

const BRANCHES = 2000;
const ADDITIONS = 10_000;
/** The names of the new reservations are reviewed after the reply, and that counts towards the waits too. */
const AFTERMATH_MS = 3000;

const requests = Array.from({ length: ADDITIONS }, (_, index) => {
  const branch = index % BRANCHES;
  const body = reservationOf(branch, 2 + RESERVATIONS_EACH + Math.floor(index / BRANCHES));
  return { method: 'POST', path: `/subnets/branch-${branch}/reservations`, body };
});

/** With `areStatic`, they are static hosts at the next free address, whose names are all published at once. */
function batchOf(areStatic: boolean): Measurement {
  const sent = requests.map((request) =>
    areStatic ? { ...request, body: { hostname: request.body.hostname, address: 'next' } } : request,
  );
  return {
    name: 'Leasehold',
    needs: [],
    run: ({ dir }) =>
      withRig(dir, async (rig) => {
        const server = await startBuilt(rig.server, siteWith(BRANCHES));
        await settled(server.program);
        const during = await startProbing(rig.generator);
        const quiet = await during(() => sleep(AFTERMATH_MS));
        let time = 0;
        const waits = await during(async () => {
          time = await timed(() => server.api.post('/batch', { requests: sent }));
          await sleep(AFTERMATH_MS);
        });
        return figures({ time, wait: longest(waits), quiet: longest(quiet) });
      }),
  };
}

const [given, next] = [batchOf(false), batchOf(true)];

export const rows: readonly Row[] = [
  { title: 'Milliseconds for a batch of 10,000 reservations', figure: 'time', ours: given },
  { title: 'Milliseconds of the longest wait of a packet, meanwhile', figure: 'wait', ours: given },
  { title: 'The longest wait just before it', figure: 'quiet', ours: given },
  { title: 'Milliseconds for 10,000 static hosts at the next free address', figure: 'time', ours: next },
  { title: 'The longest wait of a packet during that', figure: 'wait', ours: next },
];
