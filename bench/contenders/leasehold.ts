import { type LeaseholdOptions, startLeasehold } from '../../e2e/lab/leasehold.ts';
import { site } from '../rig.ts';
import type { Contender } from './contender.ts';

type Config = NonNullable<LeaseholdOptions['config']>;

const plain: Config = {
  dhcp: { interfaces: [site.interfaceName] },
  leaseSeconds: site.leaseSeconds,
  options: { routers: [site.server], 'domain-name-servers': [site.server], 'domain-name': site.domain },
  subnets: [{ name: 'bench', cidr: site.cidr, pools: [{ range: site.pool }] }],
};

const named: Config = {
  ...plain,
  dns: { listen: [site.server] },
  zones: [{ name: site.domain }, { name: site.reverseZone }],
  naming: { domain: site.domain },
};

/** `complete` is the query that finds the leases which count. */
function contender(name: string, config: Config, complete: string): Contender {
  return {
    name,
    needs: [],
    async start(host) {
      const server = await startLeasehold(host, { config, built: true });
      const { ready, alerts } = await server.status();
      if (!ready) throw new Error(`Leasehold is not ready. ${alerts.map(({ message }) => message).join(' ')}`);
      return {
        program: server.program,
        countStored: async () => (await server.api.get<{ total: number }>(`/leases?limit=1&${complete}`)).total,
      };
    },
  };
}

export const leasehold = contender('Leasehold', plain, 'state=active');
export const leaseholdWithNames = contender('Leasehold with names', named, 'state=active&dnsStatus=published');
