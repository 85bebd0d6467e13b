import { BatchJournal, type ExplainRequest, type Explanation } from '@leasehold/contract';
import { BuiltInZones, type LocalZones } from '@leasehold/dns';
import type { Work } from '@leasehold/net';
import type { Outcome } from '../commands.ts';
import type { Parts } from '../parts.ts';
import type { ConfigChange } from './change.ts';

/** The draft's hand-made records, over whatever leases and updates have put in the live zones. */
function draftZones(
  { dns, naming }: Parts,
  { zones }: ConfigChange,
): Pick<LocalZones, 'lookup' | 'isHandMade' | 'hasRoomFor' | 'isUnused'> {
  const stored = { updatedNames: [], zoneSerials: [] };
  const drafted = new BuiltInZones({ journal: new BatchJournal(), stored, leased: naming.registry.leased });
  drafted.switchTo(zones, Date.now());
  return {
    isHandMade: (name) => drafted.isHandMade(name),
    hasRoomFor: (name, addressType) => drafted.hasRoomFor(name, addressType),
    isUnused: (zone, name) =>
      drafted.isUnused(zone, name) && (dns.zones.isHandMade(name) || dns.zones.lookup(name).length === 0),
    lookup: (name) => (drafted.isHandMade(name) || dns.zones.isHandMade(name) ? drafted : dns.zones).lookup(name),
  };
}

export function* explainDraft(parts: Parts, request: ExplainRequest, change: ConfigChange): Work<Outcome<Explanation>> {
  const { dhcp, naming } = parts;
  const leases = dhcp.sourceUnder(change.policy.after);
  const names = naming.registry.draft(change.names.after, leases, draftZones(parts, change));

  // The first answer tells which name the device asks for. The draft may have others ask for it too.
  const first = dhcp.explain(request, { inventory: yield* dhcp.inventoryUnder(change.policy), names });
  const wanted = first.ok ? (first.value.conflict?.fqdn ?? first.value.fqdn) : null;
  if (wanted === null) return first;
  yield* names.findRivals(wanted);
  return dhcp.explain(request, { inventory: yield* dhcp.inventoryUnder(change.policy), names });
}
