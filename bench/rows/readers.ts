/** Whether memory levels off while events come and their readers have stopped reading. */
import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Leasehold } from '../../e2e/lab/leasehold.ts';
import { runPerfdhcp } from '../../e2e/lab/perfdhcp.ts';
import { named, startBuilt } from '../contenders/leasehold.ts';
import { residentMegabytes } from '../process-usage.ts';
import { site, withRig } from '../rig.ts';
import { figures, type Measurement, type Row } from '../row.ts';

const MINUTES = 3;
/** The same clients come again and again, so the leases themselves do not grow. */
const RENEWALS = { rate: 1000, clients: 5000, seconds: 60 * MINUTES };

/** Opens an event stream and never reads it. */
async function stall({ url, token }: Leasehold): Promise<() => void> {
  const socket = connect(Number(new URL(url).port), '127.0.0.1').pause();
  await once(socket, 'connect');
  socket.write(`GET /api/v1/events HTTP/1.1\r\nhost: 127.0.0.1\r\nauthorization: Bearer ${token}\r\n\r\n`);
  return () => socket.destroy();
}

/** Memory rises and falls between collections, so each minute counts with its highest. */
async function highestEachMinute({ program }: Leasehold): Promise<number[]> {
  const highest = Array<number>(MINUTES).fill(0);
  for (let second = 0; second < 60 * MINUTES; second++) {
    await sleep(1000);
    const minute = Math.floor(second / 60);
    highest[minute] = Math.max(highest[minute] ?? 0, residentMegabytes(program));
  }
  return highest;
}

function withStalled(readers: number): Measurement {
  return {
    name: `With ${readers} readers stalled`,
    needs: ['perfdhcp'],
    run: ({ dir }) =>
      withRig(dir, async (rig) => {
        const server = await startBuilt(rig.server, named);
        for (let count = 0; count < readers; count++) rig.server.lab.defer(await stall(server));
        const [[first, second, third]] = await Promise.all([
          highestEachMinute(server),
          runPerfdhcp(rig.generator, site.server, RENEWALS),
        ]);
        return figures({ first, second, third });
      }),
  };
}

const [ours, peer] = [withStalled(20), withStalled(0)];

export const rows: readonly Row[] = [
  { title: 'Megabytes at 1,000 events a second, in the first minute', figure: 'first', ours, peer },
  { title: 'The same, in the second', figure: 'second', ours, peer },
  { title: 'The same, in the third', figure: 'third', ours, peer },
];
