import type { Sweep, SweepStatus } from '@leasehold/contract';
import { eventually } from '../../lab/eventually.ts';
import type { Leasehold } from '../../lab/leasehold.ts';

/** The subnet's running or latest sweep. */
export async function sweepOf({ api }: Leasehold, subnet: string): Promise<Sweep> {
  const { latest } = await api.get<SweepStatus>(`/subnets/${subnet}/sweep`);
  if (latest === null) throw new Error(`${subnet} has not been swept.`);
  return latest;
}

export function endOfSweep(server: Leasehold, subnet: string, limitMs?: number): Promise<Sweep> {
  return eventually(async () => {
    const sweep = await sweepOf(server, subnet);
    if (sweep.state === 'running') throw new Error(`The sweep of ${subnet} is at ${sweep.percent}%.`);
    return sweep;
  }, limitMs);
}

/** The server must be on a host of the lab, since a sweep goes wherever its routes lead. */
export async function sweepToEnd(server: Leasehold, subnet: string, range?: string): Promise<Sweep> {
  await server.api.post(`/subnets/${subnet}/sweep`, { range });
  return endOfSweep(server, subnet);
}
