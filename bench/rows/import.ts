/** A dhcpd.leases of named leases goes in, while other clients are served. */
import { appendFileSync, openAsBlob } from 'node:fs';
import { join } from 'node:path';
import type { ImportResult } from '@leasehold/contract';
import { formatIpv4, ip, ipv4 } from '@leasehold/net';
import { upload } from '../../e2e/lab/index.ts';
import { ackTimes, percentile } from '../ack-times.ts';
import { named, startBuilt } from '../contenders/leasehold.ts';
import { residentMegabytes } from '../process-usage.ts';
import { site, withRig } from '../rig.ts';
import type { Measurement, Row } from '../row.ts';

const AT_ONCE = 10_000;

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
    needs: ['perfdhcp'],
    run: ({ dir }) =>
      withRig(dir, async (rig) => {
        const file = join(rig.server.lab.directory('import'), 'dhcpd.leases');
        for (let done = 0; done < count; done += AT_ONCE)
          appendFileSync(file, Array.from({ length: AT_ONCE }, (_, index) => leaseBlock(done + index)).join(''));
        const server = await startBuilt(rig.server, named);
        const began = performance.now();
        let seconds: number | undefined;
        const importing = server.api
          .post<ImportResult>('/import', upload({ file: await openAsBlob(file) }))
          .finally(() => (seconds = (performance.now() - began) / 1000));
        // It is awaited below, unless the clients fail first.
        importing.catch(() => undefined);
        const times: number[] = [];
        while (seconds === undefined) times.push(...(await ackTimes(rig.generator, 100, 4, 0.75)));
        if ((await importing).leases.added !== count) throw new Error('Not every lease was imported.');
        const ack = percentile(
          times.sort((left, right) => left - right),
          99,
        );
        return {
          seconds: { value: seconds },
          memory: { value: residentMegabytes(server.program, 'VmHWM') },
          ack: { value: ack },
        };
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
];
