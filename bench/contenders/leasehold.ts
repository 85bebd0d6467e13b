import type { ConfigInput } from '@leasehold/contract';
import type { Host } from '../../e2e/lab/host.ts';
import { type Leasehold, type LeaseholdOptions, startLeasehold } from '../../e2e/lab/leasehold.ts';
import { runPerfdhcp } from '../../e2e/lab/perfdhcp.ts';
import { type Rig, site } from '../rig.ts';
import type { Contender, RunningServer } from './contender.ts';

export const benchSubnet = { name: 'bench', cidr: site.cidr, pools: [{ range: site.pool }] };

export const plain: ConfigInput = {
  dhcp: { interfaces: [site.interfaceName] },
  backups: { everyHours: 0 },
  leaseSeconds: site.leaseSeconds,
  options: { routers: [site.server], 'domain-name-servers': [site.server], 'domain-name': site.domain },
  subnets: [benchSubnet],
};

export const named: ConfigInput = {
  ...plain,
  dns: { listen: [site.server] },
  zones: [{ name: site.domain }, { name: site.reverseZone }],
  naming: { domain: site.domain },
};

export async function startBuilt(host: Host, config: ConfigInput, options: LeaseholdOptions = {}): Promise<Leasehold> {
  const server = await startLeasehold(host, { config, built: true, ...options });
  const { ready, alerts } = await server.status();
  if (!ready) throw new Error(`Leasehold is not ready. ${alerts.map(({ message }) => message).join(' ')}`);
  return server;
}

/** `complete` is the query that finds the leases which count. */
export function running(server: Leasehold, complete = 'state=active'): RunningServer {
  return {
    program: server.program,
    countStored: async () => (await server.api.get<{ total: number }>(`/leases?limit=1&${complete}`)).total,
  };
}

const FILL = { rate: 9000, mostAtOnce: 100_000 };
let fills = 0;

/** Leases addresses to new clients, over DHCP, until there are that many. */
export async function fill({ generator }: Rig, server: Leasehold, leases: number): Promise<void> {
  for (let have = (await server.status()).activeLeases; have < leases; have = (await server.status()).activeLeases) {
    const load = { rate: FILL.rate, clients: Math.min(FILL.mostAtOnce, leases - have), batch: 100 + (fills++ % 150) };
    const { leased } = await runPerfdhcp(generator, site.server, load);
    if (leased === 0) throw new Error('The server gave no lease.');
  }
}

function contender(name: string, config: ConfigInput, complete?: string): Contender {
  return { name, needs: [], start: async (host) => running(await startBuilt(host, config), complete) };
}

export const leasehold = contender('Leasehold', plain);
export const leaseholdWithNames = contender('Leasehold with names', named, 'state=active&dnsStatus=published');
