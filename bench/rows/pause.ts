/** The longest pause of a server that has a million leases and one core, on which its garbage is collected too. */
import { runPerfdhcp } from '../../e2e/lab/perfdhcp.ts';
import { fill, named, startBuilt } from '../contenders/leasehold.ts';
import { keepToCore } from '../cpu-share.ts';
import { site, withRig } from '../rig.ts';
import { figures, type Measurement, type Row } from '../row.ts';
import { startProbing } from '../waits.ts';

const LEASES = 1_000_000;
/** These grow the heap by more than the collector allows it between two collections. */
const NEWCOMERS = { rate: 5000, clients: 400_000, batch: 99 };

const ours: Measurement = {
  name: 'A million named leases on one core',
  needs: ['perfdhcp'],
  run: ({ dir }) =>
    withRig(dir, async (rig) => {
      const server = await startBuilt(rig.server, named);
      await fill(rig, server, LEASES);
      await keepToCore(server.program, 0);
      const during = await startProbing(rig.generator);
      const waits = await during(() => runPerfdhcp(rig.generator, site.server, NEWCOMERS));
      return figures({ query: waits.longestQuery, ack: waits.longestAck, share: waits.ackedPercent });
    }),
};

export const rows: readonly Row[] = [
  { title: 'Milliseconds of the longest wait of a query, with a million leases on one core', figure: 'query', ours },
  { title: 'The same, of an ACK', figure: 'ack', ours },
  { title: 'Percent of clients that got one at their first try', figure: 'share', ours },
];
