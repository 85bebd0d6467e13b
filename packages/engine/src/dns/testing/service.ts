import { BatchJournal, type ConfigInput, validConfig } from '@leasehold/contract';
import { checkZoneRecords } from '@leasehold/dns';
import { FakeLeases } from '@leasehold/dns/testing';
import { atOnce } from '@leasehold/net';
import { singleNode } from '../../node-role.ts';
import { createDnsService } from '../service.ts';
import { freePort } from './free-port.ts';

/** The real service on a loopback port. Its journal commits by itself, unless `disk` says otherwise. */
export async function startService(initial: ConfigInput, givenPort?: number, stepMs = 1000) {
  const port = givenPort ?? (await freePort());
  const endpoint = `127.0.0.1:${port}`;
  const leased = new FakeLeases();
  const logged: string[] = [];
  const counted: string[] = [];
  const disk = { state: 'working' as 'working' | 'slow' | 'full' };

  function flush() {
    if (disk.state === 'slow' || journal.seal() === undefined) return;
    if (disk.state === 'full') journal.failed();
    else journal.committed();
  }

  const journal = new BatchJournal(() => setImmediate(flush));
  const service = createDnsService({
    journal,
    role: singleNode,
    leased,
    deviceAt: () => null,
    timing: { stepMs },
    stored: { updatedNames: [], zoneSerials: [] },
    now: Date.now,
    log: (_level, event) => logged.push(event),
    count: (counter) => counted.push(counter),
  });

  async function configure(input: ConfigInput) {
    const config = validConfig({ ...input, dns: { listen: [endpoint], ...input.dns } });
    const [mistake] = checkZoneRecords(config);
    if (mistake) throw new Error(`${mistake.field}: ${mistake.message}`);
    service.switchTo(atOnce(service.prepare(config)));
    await service.serve(config);
    flush();
  }

  await configure(initial);
  return { service, port, endpoint, leased, logged, counted, disk, flush, configure };
}

export type TestService = Awaited<ReturnType<typeof startService>>;
