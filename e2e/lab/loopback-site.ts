import type { ConfigInput } from '@leasehold/contract';
import { freePort } from '@leasehold/engine/testing/free-port';
import { cidr, formatIpv4, hostRange } from '@leasehold/net';
import { openRelay } from '../../apps/server/src/demo/relay.ts';
import { type Dig, digAt } from './dig.ts';
import type { Lab } from './lab.ts';
import { type Leasehold, type LeaseholdOptions, startLeasehold } from './leasehold.ts';
import { SimulatedClients } from './simulated-clients.ts';

export interface LoopbackSite {
  readonly server: Leasehold;
  readonly clients: SimulatedClients;
  /** Where the built-in DNS server listens. */
  readonly dnsEndpoint: string;
  readonly dig: Dig;
  /** Replaces the document, and keeps the listeners. */
  readonly configure: (config: ConfigInput) => Promise<void>;
}

/** A server with DHCP and DNS on free ports of loopback, and simulated clients for it. It needs no root. */
export async function startLoopbackSite(
  lab: Lab,
  config: ConfigInput,
  options: Omit<LeaseholdOptions, 'config'> = {},
): Promise<LoopbackSite> {
  const dhcpPort = await freePort();
  const dnsEndpoint = `127.0.0.1:${await freePort()}`;
  let latest = config;

  function withListeners(): ConfigInput {
    if ([latest, ...(latest.subnets ?? [])].some(({ probe }) => probe)) {
      throw new Error('A probe would leave loopback: run this server on a host.');
    }
    const dhcp = { ...latest.dhcp, interfaces: [], listen: [`127.0.0.1:${dhcpPort}`] };
    return { ...latest, dhcp, dns: { ...latest.dns, listen: [dnsEndpoint] } };
  }

  function firstSubnet(): string {
    const [subnet] = latest.subnets ?? [];
    if (subnet === undefined) throw new Error('The test has configured no subnet, so the device needs a link.');
    return formatIpv4(hostRange(cidr(subnet.cidr)).first);
  }

  const server = await startLeasehold(lab, { ...options, config: withListeners() });
  const relay = await openRelay(dhcpPort);
  lab.defer(() => relay.close());
  return {
    server,
    clients: new SimulatedClients(relay, firstSubnet),
    dnsEndpoint,
    dig: digAt(dnsEndpoint),
    configure(next) {
      latest = next;
      return server.configure(withListeners());
    },
  };
}
