/** The authoritative half of RFC 1034 §4.3.2. */
import { isWithin, parentName } from '@leasehold/net';
import { targetOf } from '../rdata/wire.ts';
import { isAddressRecord, ofType, Rcode, RecordType, type ResourceRecord } from '../record.ts';
import type { BuiltInZones } from '../zone/built-in-zones.ts';
import { cutAbove } from '../zone/compile.ts';
import { negativeTtlSeconds } from '../zone/soa.ts';
import type { ZoneView } from '../zone/view.ts';

const MAX_ALIASES = 16;
const typesWithHosts: readonly number[] = [RecordType.NS, RecordType.MX, RecordType.SRV];

export interface Resolution {
  readonly rcode: number;
  /** Whether the name that was asked is ours (RFC 1035 §4.1.1). */
  readonly authoritative: boolean;
  readonly answers: readonly ResourceRecord[];
  readonly authorities: readonly ResourceRecord[];
  readonly additionals: readonly ResourceRecord[];
  /** The name, or the end of its aliases, when other servers have the answer. */
  readonly elsewhere: string | undefined;
}

function exists(view: ZoneView, name: string): boolean {
  return view.at(name).length > 0 || view.hasBelow(name);
}

/** The name's records, or a wildcard's (RFC 4592 §3.3.1). Undefined when there is no such name. No wildcard above `top` counts. */
function match(view: ZoneView, name: string, type: number, top?: string): readonly ResourceRecord[] | undefined {
  const exact = view.at(name, type);
  if (exact.length > 0 || view.hasBelow(name)) return exact;

  let encloser = parentName(name);
  while (encloser !== undefined && !exists(view, encloser)) encloser = parentName(encloser);
  if (top !== undefined && !isWithin(encloser ?? '', top)) return undefined;
  const wildcard = `*.${encloser}`;
  return exists(view, wildcard) ? view.at(wildcard).map((record) => ({ ...record, name })) : undefined;
}

/** Step 6: the addresses that the client will want next. Those under a delegation go only with a referral. */
function addressesOfTargets(view: ZoneView, records: readonly ResourceRecord[], isGlue: boolean): ResourceRecord[] {
  const pointing = records.filter(({ type }) => typesWithHosts.includes(type));
  if (pointing.length === 0) return pointing;
  const { name: apex, cuts } = view.zone;
  return [...new Set(pointing.map(targetOf))].flatMap((target) => {
    if (target === undefined || !isWithin(target, apex) || isGlue !== (cutAbove(cuts, target) !== undefined)) return [];
    return view.at(target).filter(isAddressRecord);
  });
}

function outcome(answers: readonly ResourceRecord[], parts: Partial<Resolution>): Resolution {
  return {
    rcode: parts.rcode ?? Rcode.NOERROR,
    authoritative: answers.length > 0 || parts.elsewhere === undefined,
    answers,
    authorities: parts.authorities ?? [],
    additionals: parts.additionals ?? [],
    elsewhere: parts.elsewhere,
  };
}

/** RFC 2308 §2 and §3. After aliases, the RCODE is about the last name (RFC 6604 §3). */
function negative(view: ZoneView, aliases: readonly ResourceRecord[], type: number, rcode: number): Resolution {
  const { soa } = view;
  // A client looks for its zone by asking for its own name's SOA, just before it adds that name.
  const ttlSeconds = type === RecordType.SOA && rcode === Rcode.NXDOMAIN ? 0 : negativeTtlSeconds(soa);
  return outcome(aliases, { rcode, authorities: [{ ...soa, ttlSeconds }] });
}

/** Step 3b */
function referral(view: ZoneView, aliases: readonly ResourceRecord[], cut: string, name: string): Resolution {
  const authorities = ofType(view.at(cut), RecordType.NS);
  return outcome(aliases, { authorities, additionals: addressesOfTargets(view, authorities, true), elsewhere: name });
}

/** What other servers can be asked on this client's behalf. Without any, the zones are the whole truth. */
export interface Outside {
  canAsk(name: string): boolean;
  /** Whether a forward zone makes this name exist (RFC 8020 §2). */
  hasAtOrBelow(name: string): boolean;
  /** The domain, at or under our zone, in which they may have this name too. */
  sharedDomain(view: ZoneView, name: string): string | undefined;
}

/**
 * Over a domain that exists outside, only a name with records of ours is wholly ours. The zone's own name is ours just
 * for the types that an admin gave it, and the automatic records hide nothing.
 */
function isOursInOverlay({ zone }: ZoneView, name: string, type: number, records: readonly ResourceRecord[]): boolean {
  const given = records.filter((record) => !zone.automatic.has(record.type === RecordType.SOA ? zone.soa : record));
  return name === zone.name ? given.some((record) => record.type === type) : given.length > 0;
}

/** RFC 4035 §3.1.4.1: a DS record is the parent's to give. */
function fromParent(
  zones: BuiltInZones,
  child: ZoneView,
  aliases: readonly ResourceRecord[],
  mayAskOutside: boolean,
): Resolution {
  const { name } = child.zone;
  const parent = zones.zoneHolding(parentName(name) ?? '');
  if (parent === undefined && mayAskOutside) return outcome(aliases, { elsewhere: name });
  const records = parent?.zone.cuts.has(name) ? ofType(parent.at(name), RecordType.DS) : [];
  return records.length > 0
    ? outcome([...aliases, ...records], {})
    : negative(parent ?? child, aliases, RecordType.DS, Rcode.NOERROR);
}

function hasAliasAt(aliases: readonly ResourceRecord[], name: string): boolean {
  return aliases.some((alias) => alias.name === name && alias.type === RecordType.CNAME);
}

/** `asked` is lower case. Aliases are followed through all the built-in zones. `earlier` are those that led to it. */
export function resolve(
  zones: BuiltInZones,
  asked: string,
  type: number,
  outside?: Outside,
  earlier: readonly ResourceRecord[] = [],
): Resolution {
  let aliases = earlier;
  for (let name = asked; aliases.length < earlier.length + MAX_ALIASES && !hasAliasAt(aliases, name); ) {
    const view = zones.zoneHolding(name);
    if (view === undefined) return outcome(aliases, { elsewhere: name });
    if (type === RecordType.DS && name === view.zone.name)
      return fromParent(zones, view, aliases, outside?.canAsk(name) ?? false);

    const cut = cutAbove(view.zone.cuts, name);
    if (cut !== undefined && (cut !== name || type !== RecordType.DS)) return referral(view, aliases, cut, name);
    if (cut === undefined && view.zone.externalBelow.some((zone) => isWithin(name, zone))) {
      return outcome(aliases, { elsewhere: name });
    }

    const shared = outside?.sharedDomain(view, name);
    const records = match(view, name, type, shared);
    if (shared !== undefined && !isOursInOverlay(view, name, type, records ?? [])) {
      return outcome(aliases, { elsewhere: name });
    }
    if (records === undefined)
      return negative(view, aliases, type, outside?.hasAtOrBelow(name) ? Rcode.NOERROR : Rcode.NXDOMAIN);
    const wanted = type === RecordType.ANY ? records : ofType(records, type);
    if (wanted.length > 0)
      return outcome(aliases.length === 0 ? wanted : [...aliases, ...wanted], {
        additionals: addressesOfTargets(view, wanted, false),
      });

    const [alias] = ofType(records, RecordType.CNAME);
    // RFC 4035 §2.5: a KEY belongs to the alias itself, and not to its target.
    if (alias === undefined || type === RecordType.KEY) return negative(view, aliases, type, Rcode.NOERROR);
    aliases = [...aliases, alias];
    name = targetOf(alias) ?? name;
  }
  return outcome(aliases, { rcode: Rcode.SERVFAIL });
}
