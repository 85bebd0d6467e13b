import type { Host } from '../e2e/lab/host.ts';
import { site } from './rig.ts';

/** perfdhcp's status when some exchanges did not finish. */
const SOME_DROPPED = 3;

export interface PerfdhcpReport {
  /** Clients that began: DISCOVERs sent. */
  readonly begun: number;
  /** Clients that got their ACK. */
  readonly leased: number;
}

function readCount(output: string, exchange: string, counter: string): number {
  const section = output.split('***Statistics for: ').find((part) => part.startsWith(exchange));
  const count = new RegExp(`^${counter}: (\\d+)$`, 'm').exec(section ?? '')?.[1];
  if (count === undefined) throw new Error(`perfdhcp did not report "${counter}" for ${exchange}:\n${output}`);
  return Number(count);
}

/** Throws if the server gave an address twice or an ACK without one: such a run is no measure of speed. */
export function readPerfdhcpReport(output: string): PerfdhcpReport {
  for (const fault of ['non unique addresses', 'rejected leases']) {
    const count = readCount(output, 'REQUEST-ACK', fault);
    if (count > 0) throw new Error(`perfdhcp counted ${count} ${fault}.`);
  }
  return {
    begun: readCount(output, 'DISCOVER-OFFER', 'sent packets'),
    leased: readCount(output, 'REQUEST-ACK', 'received packets'),
  };
}

/** Offers new clients at a steady rate, as a relay would. */
export async function runPerfdhcp(host: Host, rate: number, seconds: number): Promise<PerfdhcpReport> {
  // More clients than it can get through, so that none comes twice.
  const load = ['-r', rate, '-p', seconds, '-R', rate * seconds * 2].map(String);
  const program = host.start(['perfdhcp', '-4', '-u', '-g', 'single', '-l', site.interfaceName, ...load, site.server]);
  const status = await program.exited;
  if (status !== 0 && status !== SOME_DROPPED) throw new Error(`perfdhcp failed:\n${program.log}`);
  return readPerfdhcpReport(program.log);
}
