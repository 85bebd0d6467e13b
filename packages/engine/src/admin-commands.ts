/** What admins ask of the running engine, through the API. */

import { pageFrom } from '@leasehold/contract';
import { leasesOfDevice, previewClass } from '@leasehold/leases';
import {
  type AddressCommands,
  type DnsCommands,
  done,
  type EngineCommands,
  type Outcome,
  refuse,
  type SightingCommands,
} from './commands.ts';
import type { EngineContext } from './context.ts';
import type { Parts } from './parts.ts';
import { inSlices } from './slices.ts';
import { deleteUpdatedRecords } from './updated-records.ts';
import { zoneCommands } from './zone-records.ts';

type AdminCommands = Omit<
  EngineCommands,
  | 'applyConfig'
  | 'previewConfig'
  | 'explain'
  | 'status'
  | 'measurements'
  | 'adopt'
  | 'latestImport'
  | 'forgetImports'
  | keyof AddressCommands
  | keyof SightingCommands
  | keyof DnsCommands
>;

export function adminCommands(parts: Parts, context: EngineContext, durable: () => Promise<boolean>): AdminCommands {
  const { now, log, role } = context;
  const { dhcp, dns } = parts;
  const { registry, external } = parts.naming;

  async function stored<Value>(outcome: Outcome<Value>): Promise<Outcome<Value>> {
    if (!outcome.ok || (await durable())) return outcome;
    const what = role.isShared
      ? 'was not confirmed by the database; look whether it was made'
      : 'could not be stored, so it was taken back';
    return refuse('unavailable', `The change ${what}. The status page says why.`);
  }

  function ofExternalZone<Value>(zone: string, value: Value | undefined): Outcome<Value> {
    if (value !== undefined) return done(value);
    if (dns.serial(zone) === undefined) return refuse('not-found', `There is no zone ${zone}.`);
    return refuse('not-possible', `Leasehold serves ${zone} itself, so there is no other server to ask.`);
  }

  return {
    async endLease(address, by) {
      const lease = dhcp.endLease(address);
      if (lease === undefined) return refuse('not-found', `There is no lease of ${address} to end.`);
      log('info', 'lease.ended', 'An admin ended a lease', { address, by });
      return stored(done(lease));
    },

    async renameLease(address, name, by) {
      const lease = dhcp.lease(address);
      if (lease?.state !== 'active') return refuse('not-found', `There is no active lease of ${address}.`);
      const renamed = registry.renameLease(address, name, by, now());
      return renamed.ok ? stored(done(dhcp.lease(address) ?? lease)) : renamed;
    },

    async deviceLeases(address) {
      const lease = dhcp.lease(address);
      if (lease === undefined) return refuse('not-found', `There is no lease of ${address}.`);
      // A prefix, or a lease that has ended, finds its device through an active lease with the same identifiers.
      const [active] = [address, ...dhcp.source.sharing(lease)].flatMap((each) => dhcp.source.requestAt(each) ?? []);
      const device = active ? leasesOfDevice(active, dhcp.source) : [];
      return done(device.flatMap((each) => dhcp.lease(each.address) ?? []));
    },

    async exchanges(query) {
      const outcomes = query.outcome?.split(',');
      const exchanges = dhcp.exchanges(query.mac).filter(({ outcome }) => outcomes?.includes(outcome) ?? true);
      return pageFrom(
        exchanges,
        query,
        ({ mac, hostname, address, subnet, reason }) => [mac, hostname, address, subnet, reason].join(' '),
        ({ sequence }) => [-sequence],
      );
    },

    previewClass: (match) => inSlices(previewClass(match, dhcp.leases())),
    userClasses: async () => dhcp.userClasses(),
    findServers: (interfaceName) => dhcp.findServers(interfaceName),
    resolveConflict: (id, resolution, by) => stored(registry.resolveConflict(id, resolution, by, now())),
    deleteNameRule: (device) => stored(registry.deleteRule(device, now())),

    ...zoneCommands(parts),
    deleteUpdatedRecords: (records, by) => stored(deleteUpdatedRecords(parts, context, records, by)),
    testZone: async (zone) => ofExternalZone(zone, await external.test(zone)),
    auditZone: async (zone) => ofExternalZone(zone, await external.audit(zone)),

    async lastAudit(zone) {
      const audit = external.lastAudit(zone);
      if (audit === undefined && external.status(zone))
        return refuse('not-found', `${zone} has not been compared since the start.`);
      return ofExternalZone(zone, audit);
    },
  };
}
