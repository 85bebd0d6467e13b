import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Rig, site } from './rig.ts';

/** Asks the server for these names' addresses in turn, going round the list unless `once` says not to. */
export async function queriesPerSecond(
  rig: Rig,
  names: readonly string[],
  seconds: number,
  once = false,
): Promise<number> {
  const file = join(rig.server.lab.directory('dnsperf'), 'queries');
  writeFileSync(file, names.map((name) => `${name} A\n`).join(''));
  const report = await rig.generator.run(
    'dnsperf',
    '-s',
    site.server,
    '-d',
    file,
    '-l',
    String(seconds),
    '-c',
    '4',
    ...(once ? ['-n', '1'] : []),
  );
  if (!/NOERROR \d+ \((100|99\.9)/.test(report)) throw new Error(`Not every name was found:\n${report}`);
  return Number(/Queries per second:\s+([\d.]+)/.exec(report)?.[1]);
}
