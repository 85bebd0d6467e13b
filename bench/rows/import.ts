/** A dhcpd.leases of named leases goes in, while other clients are served. */
import { appendFileSync, openAsBlob } from 'node:fs';
import { join } from 'node:path';
import type { ImportResult } from '@leasehold/contract';
import { formatIpv4, ip, ipv4 } from '@leasehold/net';
import { upload } from '../../e2e/lab/index.ts';
import { named, startBuilt } from '../contenders/leasehold.ts';
import { residentMegabytes } from '../process-usage.ts';
import { site, withRig } from '../rig.ts';
import { figures, type Measurement, type Row } from '../row.ts';
import { timed } from '../timed.ts';
import { startProbing } from '../waits.ts';

const AT_ONCE = 10_000;
const LEAST_ACKED_PERCENT = 98;

function leaseBlock(index: number): string {
  const address = formatIpv4(ipv4(ip('10.8.0.0') + index));
  const mac = `02:aa:00${index.toString(16).padStart(6, '0').replaceAll(/../g, ':$&')}`;
  return `lease ${address} {
  starts 1 2024/01/01 00:00:00;
  ends 4 2099/01/01 00:00:00;
  cltt 1 2024/01/01 00:00:00;
  binding state active;
  next binding state free;
  hardware ethernet ${mac};
  set ddns-fwd-name = "host-${index}.${site.domain}";
  client-hostname "host-${index}";
}
`;
}

function importOf(count: number): Measurement {
  return {
    name: `An import of ${count} leases`,
    needs: [],
    run: ({ dir }) =>
      withRig(dir, async (rig) => {
        const file = join(rig.server.lab.directory('import'), 'dhcpd.leases');
        for (let done = 0; done < count; done += AT_ONCE)
          appendFileSync(file, Array.from({ length: AT_ONCE }, (_, index) => leaseBlock(done + index)).join(''));
        const server = await startBuilt(rig.server, named);
        const during = await startProbing(rig.generator);
        let milliseconds = 0;
        async function importFile(): Promise<void> {
          const { leases } = await server.api.post<ImportResult>('/import', upload({ file: await openAsBlob(file) }));
          if (leases.added !== count) throw new Error('Not every lease was imported.');
        }
        const { slowAck, leastAckedPercent } = await during(async () => (milliseconds = await timed(importFile)));
        if (leastAckedPercent < LEAST_ACKED_PERCENT)
          throw new Error(`Only ${leastAckedPercent}% of the clients got an ACK.`);
        const memory = residentMegabytes(server.program, 'VmHWM');
        return figures({ seconds: milliseconds / 1000, memory, ack: slowAck, share: leastAckedPercent });
      }),
  };
}

const [ours, tenfold] = [importOf(100_000), importOf(1_000_000)];

export const rows: readonly Row[] = [
  { title: 'Seconds to import 100,000 named leases', figure: 'seconds', ours },
  { title: 'Megabytes at the most, meanwhile', figure: 'memory', ours },
  { title: 'Milliseconds to an ACK, 99th percentile, meanwhile', figure: 'ack', ours },
  { title: 'Seconds to import a million', figure: 'seconds', ours: tenfold, peer: ours },
  { title: 'Milliseconds to an ACK, 99th percentile, meanwhile', figure: 'ack', ours: tenfold },
  { title: 'Percent of clients that got one, in the worst four seconds', figure: 'share', ours: tenfold },
];
