import type { LeaseName, NameService } from '@leasehold/contract';
import { NameRegistry, type RegistryDependencies } from '@leasehold/naming';
import type { EngineContext } from '../context.ts';
import { ExternalZones, type OpenZoneClient } from './external-zones.ts';
import { UpdateWaiters } from './update-waiters.ts';

export interface NamingDependencies
  extends EngineContext,
    Pick<RegistryDependencies, 'stored' | 'localZones' | 'leases'> {
  readonly setLeaseName: (address: string, name: LeaseName) => void;
  readonly openZoneClient: OpenZoneClient;
}

export interface Naming {
  readonly registry: NameRegistry;
  readonly external: ExternalZones;
  /** Naming as the DHCP engine sees it. */
  readonly names: NameService;
}

/** Gives the naming package its timers and its network. */
export function createNaming({
  stored,
  localZones,
  leases,
  setLeaseName,
  openZoneClient,
  ...context
}: NamingDependencies): Naming {
  const registry: NameRegistry = new NameRegistry({
    stored,
    journal: context.journal,
    localZones,
    leases,
    onWork: (zone, subject) => external.add(zone, subject),
    onLeaseName(address, name) {
      setLeaseName(address, name);
      waiters.changed(address);
    },
  });
  const external = new ExternalZones(registry, context, openZoneClient);
  const waiters = new UpdateWaiters(registry, context.journal);

  const names: NameService = {
    preview: (request) => registry.preview(request),
    explain: (request) => registry.explain(request),
    claim: (request, now) => registry.claim(request, now),
    release: (lease, ending, now) => registry.release(lease, ending, now),
    disown: (lease) => registry.disown(lease),
    awaitUpdates: (address, done) => waiters.wait(address, done),
  };
  return { registry, external, names };
}
