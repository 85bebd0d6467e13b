import { readdir } from 'node:fs/promises';
import { cpus } from 'node:os';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { remedies, unmet } from '../e2e/lab/needs.ts';
import { ladder } from './rate-ladder.ts';
import { checkIsOnDisk } from './rig.ts';
import type { Figure, Measurement, Row, Settings } from './row.ts';
import { formatTable } from './table.ts';

interface Plan extends Settings {
  readonly rounds: number;
  readonly rows: readonly Row[];
}

function wholeNumber(flag: string, text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new Error(`--${flag} takes a whole number above 0, not "${text}".`);
  return Number(text);
}

async function loadRows(wanted: readonly string[]): Promise<Row[]> {
  const files = await readdir(join(import.meta.dirname, 'rows'));
  const known = files.map((file) => basename(file, '.ts')).sort();
  const rows: Row[] = [];
  for (const name of wanted.length > 0 ? wanted : known) {
    if (!known.includes(name)) throw new Error(`No rows are called "${name}". There are: ${known.join(', ')}.`);
    const module = (await import(`./rows/${name}.ts`)) as { rows: readonly Row[] };
    rows.push(...module.rows);
  }
  return rows;
}

async function readPlan(): Promise<Plan> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      seconds: { type: 'string', default: '3' },
      rounds: { type: 'string', default: '3' },
      from: { type: 'string', default: '6000' },
      to: { type: 'string', default: '30000' },
      dir: { type: 'string', default: '/var/tmp' },
    },
  });
  const rates = ladder(wholeNumber('from', values.from), wholeNumber('to', values.to));
  if (rates.length === 0) throw new Error('--from may not be above --to.');
  checkIsOnDisk(values.dir);
  return {
    seconds: wholeNumber('seconds', values.seconds),
    rounds: wholeNumber('rounds', values.rounds),
    rates,
    dir: values.dir,
    rows: await loadRows(positionals),
  };
}

async function runBenchmark(plan: Plan): Promise<void> {
  const measurements = [...new Set(plan.rows.flatMap(({ ours, peer }) => (peer ? [ours, peer] : [ours])))];
  const absent = unmet(['root', ...measurements.flatMap(({ needs }) => needs)]);
  if (absent.length > 0)
    throw new Error([`The benchmark needs: ${absent.join(', ')}.`, ...remedies(absent)].join('\n'));

  const results = new Map<Measurement, Readonly<Record<string, Figure>>[]>();
  for (let round = 1; round <= plan.rounds; round++) {
    // The order turns about, so that a machine which speeds up or slows down favours nobody.
    for (const measurement of round % 2 === 1 ? measurements : measurements.toReversed()) {
      console.error(`Round ${round} of ${plan.rounds}: ${measurement.name}`);
      results.set(measurement, [...(results.get(measurement) ?? []), await measurement.run(plan)]);
    }
  }

  const machine = `${cpus().length} x ${cpus()[0]?.model}`;
  console.log(`\n${machine}; Node ${process.versions.node}; rounds: ${plan.rounds}; ${plan.seconds} s a trial\n`);
  console.log(formatTable(plan.rows, results));
}

try {
  await runBenchmark(await readPlan());
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
