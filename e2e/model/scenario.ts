/** Runs scenarios as fast-check's commands, so that one which fails is shrunk. */
import * as fc from 'fast-check';
import { checkAnswers, runStep, type Step } from './steps/step.ts';
import { namesOf, requireSameNames, type Variant } from './steps/variants.ts';
import { type Setup, World } from './steps/world.ts';

const { LEASEHOLD_MODEL, LEASEHOLD_SEED = '1', LEASEHOLD_SCENARIOS } = process.env;

/** `LEASEHOLD_MODEL=full` gives the long form, `LEASEHOLD_SCENARIOS` any other length, and `LEASEHOLD_SEED` other scenarios. */
export const scenarioCount = Number(LEASEHOLD_SCENARIOS ?? (LEASEHOLD_MODEL === 'full' ? 200_000 : 5000));

export function parameters(share: number) {
  return {
    seed: Number(LEASEHOLD_SEED),
    numRuns: Math.ceil(scenarioCount * share),
    plugins: [fc.unbiased()],
  };
}

type RunStep = (step: Step) => Promise<void>;

class StepCommand implements fc.AsyncCommand<object, RunStep> {
  readonly #step: Step;

  constructor(step: Step) {
    this.#step = step;
  }

  check() {
    return true;
  }

  run(_model: object, run: RunStep) {
    return run(this.#step);
  }

  toString() {
    return `\n  ${fc.stringify(this.#step)}`;
  }
}

export function commandsOf(steps: fc.Arbitrary<Step>, maxCommands: number) {
  return fc.commands([steps.map((step) => new StepCommand(step))], {
    maxCommands,
    size: 'max',
    disableReplayLog: true,
  });
}

export type Commands = Iterable<fc.AsyncCommand<object, RunStep>>;

export function toCommands(steps: Step[]): Commands {
  return steps.map((step) => new StepCommand(step));
}

/** Starts a new site, and plays the commands on it. */
async function play(
  setup: Setup,
  commands: Commands,
  onStep: (world: World, step: Step) => Promise<void>,
  atEnd?: (world: World) => Promise<void>,
): Promise<void> {
  const world = new World(setup);
  const restoreClock = world.rig.clock.install();
  try {
    await world.start();
    await fc.asyncModelRun(() => ({ model: {}, real: (step: Step) => onStep(world, step) }), commands);
    await atEnd?.(world);
  } finally {
    restoreClock();
  }
}

export function playAndCheck(setup: Setup, commands: Commands): Promise<void> {
  async function runAndCheck(world: World, step: Step) {
    await runStep(world, step);
    await world.check();
  }
  return play(setup, commands, runAndCheck, checkAnswers);
}

export async function playVariants(variants: Variant[], setup: Setup, commands: Commands): Promise<void> {
  const firstNames: string[][] = [];
  for (const variant of variants) {
    let index = 0;
    await play({ ...setup, edits: [...setup.edits, ...variant.edits] }, commands, async (world, step) => {
      await runStep(world, variant.adapt(step));
      world.ledger.check(world.rig.disk.all('leases'));
      const names = await namesOf(world);
      requireSameNames(variants[0]!, variant, (firstNames[index++] ??= names), names);
    });
  }
}
