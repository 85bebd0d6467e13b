import { BatchJournal, type Config, type ExplainRequest, type Explanation } from '@leasehold/contract';
import { BuiltInZones, type LocalZones } from '@leasehold/dns';
import type { Outcome } from './commands.ts';
import type { Parts } from './parts.ts';

/** The draft's hand-made records, over whatever leases and updates have put in the live zones. */
function draftZones(
  { dns, naming }: Parts,
  draft: Config,
  now: number,
): Pick<LocalZones, 'lookup' | 'isHandMade' | 'isUnused'> {
  const stored = { updatedNames: [], zoneSerials: [] };
  const drafted = new BuiltInZones({ journal: new BatchJournal(), stored, leased: naming.registry.leased });
  drafted.configure(draft, now);
  return {
    isHandMade: (name) => drafted.isHandMade(name),
    isUnused: (zone, name) =>
      drafted.isUnused(zone, name) && (dns.zones.isHandMade(name) || dns.zones.lookup(name).length === 0),
    lookup: (name) => (drafted.isHandMade(name) || dns.zones.isHandMade(name) ? drafted : dns.zones).lookup(name),
  };
}

export function explain(
  parts: Parts,
  request: ExplainRequest,
  config: Config | undefined,
  now: number,
): Outcome<Explanation> {
  if (config === undefined) return parts.dhcp.explain(request);
  const draft = { config, localZones: draftZones(parts, config, now) };
  return parts.dhcp.explain(request, {
    config,
    names: { explain: (asked) => parts.naming.registry.explain(asked, draft) },
  });
}
