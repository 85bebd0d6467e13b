import { statfsSync } from 'node:fs';
import type { Host } from '../e2e/lab/host.ts';
import { Lab } from '../e2e/lab/lab.ts';

/** What every server is told, so that all do the same work. The pool has about two million addresses. */
export const site = {
  interfaceName: 'eth0',
  server: '10.0.0.1',
  generator: '10.0.0.2',
  /** A second address of the generator's host, so that the prober and perfdhcp can each have port 67. */
  prober: '10.0.0.3',
  cidr: '10.0.0.0/11',
  pool: '10.0.1.0-10.31.255.0',
  server6: '2001:db8::1',
  cidr6: '2001:db8::/64',
  pool6: '2001:db8:0:0:1::/80',
  leaseSeconds: 3600,
  domain: 'bench.example',
  reverseZone: '10.in-addr.arpa',
} as const;

/** Two hosts on one cable, and nothing else. */
export interface Rig {
  readonly server: Host;
  readonly generator: Host;
}

const TMPFS = 0x01_02_19_94;
const RAMFS = 0x85_84_58_f6;

export function checkIsOnDisk(dir: string): void {
  if ([TMPFS, RAMFS].includes(statfsSync(dir).type)) {
    throw new Error(`${dir} is in memory, where a sync is free. Give --dir a directory on a disk.`);
  }
}

/** Builds a rig whose files are in `dir`, and removes it and all that runs on it when `trial` ends. */
export async function withRig<Result>(dir: string, trial: (rig: Rig) => Promise<Result>): Promise<Result> {
  const lab = new Lab(dir);
  try {
    const name = site.interfaceName;
    const server = await lab.host('server');
    const generator = await lab.host('generator');
    await server.ip(`link add ${name} type veth peer name ${name} netns ${generator.namespace}`);
    await Promise.all([
      server.configure({ name, address: `${site.server}/11` }),
      generator.configure({ name, address: `${site.generator}/11` }),
    ]);
    return await trial({ server, generator });
  } finally {
    await lab.close();
  }
}
