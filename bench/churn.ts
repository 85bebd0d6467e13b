/** Twenty minutes of clients that come and go, with a day passing every minute so that retention has work. */
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { sabotage } from '../e2e/faults/sabotage.ts';
import { runPerfdhcp } from '../e2e/lab/perfdhcp.ts';
import { benchSubnet, named, startBuilt } from './contenders/leasehold.ts';
import { residentMegabytes } from './process-usage.ts';
import { site, withRig } from './rig.ts';

const MINUTES = 20;
const RATE = 200;
const DAY_MS = 86_400_000;
const MOST_GROWTH = 1.15;

const subnets = [{ ...benchSubnet, pools: [{ range: '10.0.1.0-10.0.40.0' }] }];
const config = { ...named, subnets, leaseSeconds: 20, retention: { historyDays: 1 } };

await withRig('/var/tmp', async (rig) => {
  const { order, env } = sabotage(rig.server.lab);
  const server = await startBuilt(rig.server, config, { env });
  const readings: { memory: number; database: number }[] = [];
  for (let minute = 1; minute <= MINUTES; minute++) {
    const { leased } = await runPerfdhcp(rig.generator, site.server, { rate: RATE, clients: RATE * 60, batch: minute });
    order({ clockOffsetMs: minute * DAY_MS });
    const files = ['leasehold.db', 'leasehold.db-wal'].map((name) => statSync(join(server.dataDir, name)).size);
    const reading = {
      memory: residentMegabytes(server.program),
      database: files.reduce((sum, size) => sum + size) / 2 ** 20,
    };
    readings.push(reading);
    console.log(
      `Minute ${minute}: ${leased} leases, memory ${reading.memory.toFixed(0)} MB, database ${reading.database.toFixed(1)} MB`,
    );
  }
  for (const key of ['memory', 'database'] as const) {
    const most = (from: number, to: number): number =>
      Math.max(...readings.slice(from, to).map((reading) => reading[key]));
    if (most(15, 20) > MOST_GROWTH * most(5, 10)) throw new Error(`The ${key} kept growing.`);
  }
});
