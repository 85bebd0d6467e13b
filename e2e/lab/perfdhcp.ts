import type { Host } from './host.ts';
import { enlargeReceiveBuffer } from './receive-buffer.ts';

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
export function readPerfdhcpReport(output: string, family: 4 | 6 = 4): PerfdhcpReport {
  const [first, last] = family === 4 ? ['DISCOVER-OFFER', 'REQUEST-ACK'] : ['SOLICIT-ADVERTISE', 'REQUEST-REPLY'];
  for (const fault of ['non unique addresses', 'rejected leases']) {
    const count = readCount(output, last, fault);
    if (count > 0) throw new Error(`perfdhcp counted ${count} ${fault}.`);
  }
  return {
    begun: readCount(output, first, 'sent packets'),
    leased: readCount(output, last, 'received packets'),
  };
}

export interface Load {
  /** Clients a second. */
  readonly rate: number;
  readonly clients: number;
  /** Runs with different batches, from 0 to 255, have different clients. */
  readonly batch?: number;
  /** Stop after this long. Default: when every client has had its turn. */
  readonly seconds?: number;
  readonly family?: 4 | 6;
}

/** Offers clients at a steady rate from the host's eth0: as a relay would, or over IPv6 directly. */
export async function runPerfdhcp(host: Host, server: string, load: Load): Promise<PerfdhcpReport> {
  const { rate, clients, batch = 0, seconds, family = 4 } = load;
  const end = seconds === undefined ? ['-n', clients, '-W', 500_000] : ['-p', seconds];
  const mac = `02:0c:${batch.toString(16).padStart(2, '0')}:00:00:00`;
  const flags = [`-${family}`, '-g', 'single', '-l', 'eth0', '-r', rate, '-R', clients, '-b', `mac=${mac}`, ...end];
  const program = host.start(['perfdhcp', ...flags.map(String), server]);
  await enlargeReceiveBuffer(program);
  const status = await program.exited;
  if (status !== 0 && status !== SOME_DROPPED) throw new Error(`perfdhcp failed:\n${program.log}`);
  return readPerfdhcpReport(program.log, family);
}
