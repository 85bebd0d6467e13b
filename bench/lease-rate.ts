import { setTimeout as sleep } from 'node:timers/promises';
import { runPerfdhcp } from '../e2e/lab/perfdhcp.ts';
import type { Contender, RunningServer } from './contenders/contender.ts';
import { limitCpu } from './cpu-share.ts';
import { cpuMicroseconds } from './process-usage.ts';
import { climb, loss, type Trial } from './rate-ladder.ts';
import { type Rig, site, withRig } from './rig.ts';
import type { Measurement } from './row.ts';
import { whole } from './table.ts';

const WARM_UP = { rate: 6000, seconds: 3 };
/** For a server to finish what a trial left it. */
const REST_MS = 700;

/** Puts one server through trial after trial, each with clients that are new. */
export class Trials {
  readonly #rig: Rig;
  readonly #server: RunningServer;
  readonly #family: 4 | 6;
  #batch = 0;
  #leased = 0;

  constructor(rig: Rig, server: RunningServer, family: 4 | 6 = 4) {
    this.#family = family;
    this.#rig = rig;
    this.#server = server;
  }

  async run({ rate, seconds }: { rate: number; seconds: number } = WARM_UP): Promise<Trial> {
    const { program } = this.#server;
    const cpuBefore = cpuMicroseconds(program);
    const load = { rate, seconds, clients: rate * seconds * 2, batch: ++this.#batch, family: this.#family };
    const { begun, leased } = await runPerfdhcp(this.#rig.generator, this.#family === 4 ? site.server : 'all', load);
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

export interface Variation {
  /** The part of one core that the server may use. */
  readonly cpuShare?: number;
  /** Scales the rates that are offered, for a server that is far slower than the others. */
  readonly scale?: number;
}

const OVERLOAD = 3;

/** New leases a second. Its figures are `peak`, `clean` and `cpu`; with a CPU share, `overload` too. */
export function leaseRate(contender: Contender, { cpuShare, scale = cpuShare ?? 1 }: Variation = {}): Measurement {
  return {
    name: cpuShare === undefined ? contender.name : `${contender.name} on ${cpuShare} of a core`,
    needs: ['perfdhcp', ...contender.needs],
    run: ({ dir, rates, seconds }) =>
      withRig(dir, async (rig) => {
        if (contender.family === 6)
          await Promise.all([
            rig.server.awaitIpv6(site.interfaceName, `${site.server6}/64`),
            rig.generator.awaitIpv6(),
          ]);
        const server = await contender.start(rig.server);
        const trials = new Trials(rig, server, contender.family);
        async function tryRate(rate: number): Promise<Trial> {
          const trial = await trials.run({ rate: Math.round(rate), seconds });
          console.error(describe(trial));
          return trial;
        }

        await trials.run({ ...WARM_UP, rate: Math.round(WARM_UP.rate * (cpuShare === undefined ? scale : 1)) });
        if (cpuShare !== undefined) limitCpu(rig.server.lab, server.program, cpuShare);
        const { peak, clean, limit } = await climb(
          rates.map((rate) => rate * scale),
          tryRate,
        );
        const overloaded = cpuShare === undefined ? undefined : await tryRate(OVERLOAD * peak.served);
        await trials.checkStored();
        const isLowerBound = limit !== 'server';
        return {
          peak: { value: peak.served, isLowerBound },
          clean: { value: clean?.served, isLowerBound: isLowerBound && clean === peak },
          cpu: { value: peak.cpuMicrosecondsEach },
          overload: { value: overloaded && (100 * overloaded.served) / peak.served },
        };
      }),
  };
}
