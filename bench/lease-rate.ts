import type { Contender } from './contenders/contender.ts';
import { runPerfdhcp } from './perfdhcp.ts';
import { cpuMicroseconds } from './process-usage.ts';
import { climb, loss, type Trial } from './rate-ladder.ts';
import { withRig } from './rig.ts';
import type { Measurement, Settings } from './row.ts';
import { whole } from './table.ts';

function runTrial(contender: Contender, rate: number, { dir, seconds }: Settings): Promise<Trial> {
  return withRig(dir, async (rig) => {
    const server = await contender.start(rig.server);
    const cpuBefore = cpuMicroseconds(server.program);
    const { begun, leased } = await runPerfdhcp(rig.generator, rate, seconds);
    const cpuUsed = cpuMicroseconds(server.program) - cpuBefore;

    if (leased === 0) throw new Error(`${contender.name} gave no lease:\n${server.program.log.slice(-2000)}`);
    const stored = await server.countStored();
    if (stored < leased) throw new Error(`${contender.name} acknowledged ${leased} leases, but stored ${stored}.`);
    return { asked: rate, offered: begun / seconds, served: leased / seconds, cpuMicrosecondsEach: cpuUsed / leased };
  });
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
    async run(settings) {
      const { peak, clean, limit } = await climb(settings.rates, async (rate) => {
        const trial = await runTrial(contender, rate, settings);
        console.error(describe(trial));
        return trial;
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
