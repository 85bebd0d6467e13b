/** A new configuration is compiled in slices, while the old one serves, and is then put in force in one step. */
import { type Config, configOfNode } from '@leasehold/contract';
import type { ZonesChange } from '@leasehold/dns';
import { affectsEveryLease, type PolicyChange } from '@leasehold/leases';
import type { ReviewScope, SiteChange } from '@leasehold/naming';
import type { Work } from '@leasehold/net';
import type { NodeRole } from '../node-role.ts';
import type { Parts } from '../parts.ts';

/** What each part has compiled of a configuration, with what it had before. */
export interface ConfigChange {
  /** With this node's overrides applied. */
  readonly config: Config;
  readonly policy: PolicyChange;
  readonly names: SiteChange;
  readonly zones: ZonesChange;
}

/** `site` is the configuration of the whole site. Nothing is changed. */
export function* prepareChange({ dhcp, dns, naming }: Parts, site: Config, nodeName: string): Work<ConfigChange> {
  const config = configOfNode(site, nodeName);
  // Each part reads what it has in force when its work begins, and all must begin from the same configuration.
  const work = [dhcp.prepare(config), naming.registry.prepare(config), dns.prepare(config, site)] as const;
  return { config, policy: yield* work[0], names: yield* work[1], zones: yield* work[2] };
}

/** Undefined when the change may bear on any name. */
function scopeOf({ dhcp }: Parts, { policy, zones }: ConfigChange): ReviewScope | undefined {
  if (affectsEveryLease(policy) || zones.areCutsChanged) return undefined;
  // The change may end a link by which a lease elsewhere was of the same device, so those come too.
  const addresses = Iterator.from(dhcp.affectedBy(policy)).flatMap<string | undefined>((lease) =>
    lease ? new Set([lease.address, ...dhcp.source.sharing(lease)]) : [undefined],
  );
  return { addresses, handMadeNames: zones.changedNames };
}

/** Every part takes the change in the last step, so no packet sees half of it. Gives the opening of the sockets. */
export function* switchTo(parts: Parts, change: ConfigChange, role: NodeRole): Work<Promise<void>[]> {
  const { dhcp, dns, naming } = parts;
  const { config } = change;
  yield* dhcp.switchTo(change.policy);
  dns.switchTo(change.zones);
  if (role.isActive) {
    naming.registry.switchTo(change.names, scopeOf(parts, change), Date.now());
    naming.external.configure(config);
  } else {
    naming.registry.observe(change.names);
  }
  const { areSettingsChanged, areSubnetsChanged } = change.policy.difference;
  return [dns.serve(config), ...(areSettingsChanged || areSubnetsChanged ? [dhcp.serve(config)] : [])];
}

/** For a node that has just become the active one, or a standby. Gives the opening and closing of the sockets. */
export function enterRole({ dhcp, dns, naming }: Parts, config: Config, role: NodeRole): Promise<void>[] {
  if (role.isActive) {
    dhcp.reviewAll();
    naming.registry.resume(Date.now());
    naming.external.configure(config);
  } else {
    naming.external.close();
    naming.registry.observe();
  }
  return [dns.serve(config), dhcp.serve(config)];
}
