/** Forwarded answers a second. The upstream is a dnsmasq on the generator's host, which gives every name one address. */
import type { Host } from '../../e2e/lab/host.ts';
import { startBuilt } from '../contenders/leasehold.ts';
import { queriesPerSecond } from '../dnsperf.ts';
import { site, withRig } from '../rig.ts';
import { figures, type Measurement, type Row } from '../row.ts';

const CACHED_NAMES = 2000;
/** More than either server answers in a second, so that no name comes twice. */
const NEW_NAMES_A_SECOND = 100_000;

function names(prefix: string, count: number): string[] {
  return Array.from({ length: count }, (_, index) => `${prefix}-${index}.outside.example`);
}

async function startDnsmasq(host: Host, ...flags: string[]): Promise<void> {
  const alone = ['--no-daemon', '--conf-file=/dev/null', '--no-resolv', '--no-hosts'];
  await host.start(['dnsmasq', ...alone, ...flags]).printed(/started, version/);
}

function forwarding(name: string, start: (host: Host) => Promise<unknown>): Measurement {
  return {
    name,
    needs: ['dnsperf', 'dnsmasq'],
    run: ({ dir, seconds }) =>
      withRig(dir, async (rig) => {
        await startDnsmasq(rig.generator, '--address=/example/203.0.113.1', '--local-ttl=3600');
        await start(rig.server);
        const askNew = (prefix: string): Promise<number> =>
          queriesPerSecond(rig, names(prefix, NEW_NAMES_A_SECOND * seconds), seconds, true);
        const askAgain = (): Promise<number> => queriesPerSecond(rig, names('again', CACHED_NAMES), seconds);
        await askNew('warm');
        const uncached = await askNew('new');
        await askAgain();
        return figures({ uncached, cached: await askAgain() });
      }),
  };
}

const dns = { listen: [site.server], forwarders: [site.generator], allowForwarding: [site.cidr] };
const ours = forwarding("Leasehold's forwarder", (host) => startBuilt(host, { dns }));

/** It is several times slower with new names when its cache is large, so each row has the size that suits it. */
function peer(cacheSize: number): Measurement {
  const flags = [`--server=${site.generator}`, `--cache-size=${cacheSize}`];
  return forwarding(`dnsmasq caching ${cacheSize}`, (host) => startDnsmasq(host, ...flags));
}

export const rows: readonly Row[] = [
  { title: 'Forwarded queries a second, not cached', figure: 'uncached', ours, peer: peer(150) },
  { title: 'Forwarded queries a second, cached', figure: 'cached', ours, peer: peer(10_000) },
];
