import type { EngineState } from '@leasehold/contract';
import type { EngineContext } from './context.ts';
import { createDhcpService } from './dhcp/service.ts';
import type { DhcpService } from './dhcp/types.ts';
import { createDnsService } from './dns/service.ts';
import type { DnsDependencies, DnsService } from './dns/types.ts';
import type { Host } from './host.ts';
import { createNaming, type Naming } from './naming/service.ts';

export interface Parts {
  readonly dhcp: DhcpService;
  readonly dns: DnsService;
  readonly naming: Naming;
}

/** Builds DHCP, DNS and naming from the stored state, and connects them to each other. */
export function createParts(
  context: EngineContext,
  stored: EngineState,
  forwardUpdate: DnsDependencies['forwardUpdate'],
  { openLinks, listInterfaces, createZoneClient }: Host,
): Parts {
  const naming: Naming = createNaming({
    ...context,
    stored,
    localZones: () => dns.zones,
    leases: () => dhcp.source,
    setLeaseName: (address, name) => dhcp.setName(address, name),
    openZoneClient: (zone, key, now) => createZoneClient(zone, key, now, () => context.role.holdsTerm()),
  });
  function deviceAt(address: string): string | null {
    const lease = dhcp.lease(address);
    return lease?.state === 'active' ? (lease.fqdn ?? lease.hostname ?? lease.mac) : null;
  }
  const dns = createDnsService({ ...context, stored, forwardUpdate, deviceAt, leased: naming.registry.leased });
  const dhcp: DhcpService = createDhcpService({
    ...context,
    stored,
    names: naming.names,
    listInterfaces,
    openLinks: (onPacket, onPacket6) => openLinks(onPacket, context, onPacket6),
  });
  return { dhcp, dns, naming };
}
