import { BatchJournal, type Config, type ExplainRequest, type Explanation } from '@leasehold/contract';
import { BuiltInZones, type LocalZones } from '@leasehold/dns';
import type { Outcome } from './commands.ts';
import type { Parts } from './parts.ts';
import { inSlices } from './slices.ts';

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

export async function explain(
  parts: Parts,
  request: ExplainRequest,
  config: Config | undefined,
  now: number,
): Promise<Outcome<Explanation>> {
  const { dhcp, naming } = parts;
  if (config === undefined) return dhcp.explain(request);
  const draft = naming.registry.draft(config, dhcp.sourceUnder(config), draftZones(parts, config, now));
  const explainDraft = (): Outcome<Explanation> => dhcp.explain(request, { config, names: draft });

  // The first answer tells which name the device asks for. The draft may have others ask for it too.
  const first = explainDraft();
  const wanted = first.ok ? (first.value.conflict?.fqdn ?? first.value.fqdn) : null;
  if (wanted === null) return first;
  await inSlices(draft.findRivals(wanted));
  return explainDraft();
}
