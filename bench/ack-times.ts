import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Host } from '../e2e/lab/host.ts';
import { site } from './rig.ts';

const LEAST_SHARE = 0.98;

/** Milliseconds from each REQUEST to its ACK. It throws if too few clients got one before the end. */
export async function ackTimes(generator: Host, rate: number, seconds: number): Promise<number[]> {
  const file = join(generator.lab.directory('perfdhcp'), 'times');
  const flags = `-4 -g single -l ${site.interfaceName} -r ${rate} -p ${seconds} -R 1000000 -b mac=02:0d:00:00:00:00 -x t`;
  await generator.start(['sh', '-c', `exec perfdhcp ${flags} ${site.server} >"$0"`, file]).exited;
  const [, section = ''] = readFileSync(file, 'utf8').split('***Timestamps for packets: REQUEST-ACK');
  const milliseconds = (time: string): number =>
    time.split(':').reduce((sum, part) => sum * 60 + Number(part), 0) * 1000;
  const times = Array.from(
    section.matchAll(/received: (\S+) \/ (\S+)/g),
    ([, sent = '', received = '']) => milliseconds(received) - milliseconds(sent),
  );
  if (times.length < LEAST_SHARE * rate * seconds)
    throw new Error(`Only ${times.length} of ${rate * seconds} clients got an ACK.`);
  return times;
}
