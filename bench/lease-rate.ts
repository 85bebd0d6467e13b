import { setTimeout as sleep } from 'node:timers/promises';
import { runPerfdhcp } from '../e2e/lab/perfdhcp.ts';
import type { Contender, RunningServer } from './contenders/contender.ts';
import { cpuMicroseconds } from './process-usage.ts';
import { climb, loss, type Trial } from './rate-ladder.ts';
import { type Rig, site, withRig } from './rig.ts';
import type { Measurement } from './row.ts';
import { whole } from './table.ts';

const WARM_UP = { rate: 3000, seconds: 3 };
/** For a server to finish what a trial left it. */
const REST_MS = 700;

/** Puts one server through trial after trial, each with clients that are new. */
export class Trials {
  readonly #rig: Rig;
  readonly #server: RunningServer;
  #batch = 0;
  #leased = 0;

  constructor(rig: Rig, server: RunningServer) {
    this.#rig = rig;
    this.#server = server;
  }

  async run({ rate, seconds }: { rate: number; seconds: number } = WARM_UP): Promise<Trial> {
    const { program } = this.#server;
    const cpuBefore = cpuMicroseconds(program);
    const load = { rate, seconds, clients: rate * seconds * 2, batch: ++this.#batch };
    const { begun, leased } = await runPerfdhcp(this.#rig.generator, site.server, load);
    const cpuUsed = cpuMicroseconds(program) - cpuBefore;
    if (leased === 0) throw new Error(`The server gave no lease:\n${program.log.slice(-2000)}`);
    this.#leased += leased;
    await sleep(REST_MS);
    return { asked: rate, offered: begun / seconds, served: leased / seconds, cpuMicrosecondsEach: cpuUsed / leased };
  }

  /** An address that was given twice shows here too, as one that is missing. */
  async checkStored(): Promise<void> {
    const stored = await this.#server.countStored();
    if (stored < this.#leased) throw new Error(`The server acknowledged ${this.#leased} leases, but stored ${stored}.`);
  }
}

function describe(trial: Trial): string {
  const lost = `${(loss(trial) * 100).toFixed(1)}% lost`;
  return `  offered ${whole(trial.offered)}, served ${whole(trial.served)}, ${lost}, ${whole(trial.cpuMicrosecondsEach)} µs each`;
}

/** New leases a second. Its figures are `peak`, `clean` and `cpu`. */
export function leaseRate(contender: Contender): Measurement {
  return {
    name: contender.name,
    needs: ['perfdhcp', ...contender.needs],
    async run({ dir, rates, seconds }) {
      const { peak, clean, limit } = await withRig(dir, async (rig) => {
        const trials = new Trials(rig, await contender.start(rig.server));
        await trials.run();
        const result = await climb(rates, async (rate) => {
          const trial = await trials.run({ rate, seconds });
          console.error(describe(trial));
          return trial;
        });
        await trials.checkStored();
        return result;
      });
      const isLowerBound = limit !== 'server';
      return {
        peak: { value: peak.served, isLowerBound },
        clean: { value: clean?.served, isLowerBound: isLowerBound && clean === peak },
        cpu: { value: clean?.cpuMicrosecondsEach },
      };
    },
  };
}
