/** Who has a name, given the claims to it. It changes nothing, and does not ask how things came to be. */
import type { PartyRecord } from '@leasehold/contract';
import { Occupant } from '../records/occupant.ts';
import { keysOf } from '../records/owner-key.ts';
import { addressType, type Claim, isReserved, isStatic } from '../state/binding.ts';
import type { Facts } from '../state/facts.ts';
import { clientParty, reservationParty, strangerParty } from '../state/party.ts';
import { outranksForeignOwner } from '../state/precedence.ts';
import { reservedName } from '../state/site.ts';
import type { Contenders } from './contenders.ts';

export interface Allotment {
  /** One device, or several that an admin joined. Strongest first. */
  readonly holders: readonly Claim[];
  /** Records at the name that are not the holders' own. */
  readonly occupant: Occupant | undefined;
  /** The holders replace those records. Otherwise they leave them be, and write none. */
  readonly replaces: boolean;
  /** The static hosts among the holders whose addresses are served beside those records. */
  readonly alongside?: ReadonlySet<string>;
}

const decoded = new WeakMap<object, Occupant>();

/** What stands at a name besides our own records. Of an external zone, only what an update has found is known. */
export function occupantAt({ site, bindings, occupied, localZones }: Facts, fqdn: string): Occupant | undefined {
  const zone = site.zones.forName(fqdn);
  if (zone === undefined || (!zone.external && localZones.isUnused(zone.name, fqdn))) return undefined;
  const row = occupied.get(fqdn);
  if (zone.external) {
    if (row && !decoded.has(row)) decoded.set(row, Occupant.fromRow(row));
    return row && decoded.get(row);
  }
  const isHandMade = localZones.isHandMade(fqdn);
  if (!isHandMade && bindings.atName(fqdn).some(({ forward }) => forward === 'served')) return undefined;
  return new Occupant(localZones.lookup(fqdn), { since: row?.since, isHandMade });
}

function mayReplace(occupant: Occupant, claim: Claim): boolean {
  const tookItFromThisClaim = occupant.since > 0 && occupant.since >= claim.since;
  return occupant.kind === 'foreign-owner' && outranksForeignOwner(claim) && !tookItFromThisClaim;
}

/** A client that writes its own A record is stopped by nobody's records, since the DNS server decides between them. */
export function mayStandBeside(occupant: Occupant | undefined, claim: Claim): boolean {
  if (occupant === undefined || !claim.wantsForward) return true;
  return occupant.pointsTo([claim]) || (occupant.kind === 'foreign-owner' && occupant.isOwnedBy(keysOf(claim)));
}

/** Undefined when the records are the device's own. */
export function strangerTo(occupant: Occupant | undefined, device: readonly Claim[]): Occupant | undefined {
  return occupant?.isOwnedBy(device.flatMap(keysOf)) ? undefined : occupant;
}

function holdersOf(facts: Facts, contenders: Contenders, occupant: Occupant | undefined): readonly Claim[] {
  const pointedTo =
    occupant?.kind === 'hand-made' ? occupant.addresses.flatMap((each) => contenders.at(each) ?? []) : [];
  if (pointedTo.length > 0) return contenders.sharing(pointedTo);

  const passes = (claim: Claim): boolean =>
    mayStandBeside(occupant, claim) || (occupant !== undefined && mayReplace(occupant, claim));
  const reservation = reservedName(facts.site, contenders.fqdn);
  if (reservation === undefined && contenders.isUncontested) {
    const only = contenders.first(passes);
    return only ? [only] : [];
  }

  // An admin who reserves one name twice means both addresses to have it.
  const reserved = contenders.leading(isReserved);
  if (reservation || reserved.length > 0) {
    const entitled = contenders.sharing(reserved, reservation?.identities);
    return entitled.some(passes) ? entitled : [];
  }
  const first = contenders.first(passes);
  return first ? contenders.sharing([first]) : [];
}

/** In a built-in zone, a static host's address stands beside hand-made records of other types, such as its MX or SSHFP. */
function staticHostsAlongside({ site, localZones }: Facts, contenders: Contenders): Claim[] {
  const { fqdn } = contenders;
  if (site.zones.forName(fqdn)?.external !== false || !localZones.isHandMade(fqdn)) return [];
  return contenders
    .leading(isReserved)
    .filter(
      (claim) => isStatic(claim) && claim.wantsForward && localZones.hasRoomFor(fqdn, addressType(claim.address)),
    );
}

export function allot(facts: Facts, contenders: Contenders): Allotment {
  const found = occupantAt(facts, contenders.fqdn);
  const holders = holdersOf(facts, contenders, found);
  const hosts = found ? staticHostsAlongside(facts, contenders) : [];
  if (hosts.length > 0) {
    const alongside = new Set(hosts.map(({ address }) => address));
    const others = holders.filter(({ address }) => !alongside.has(address));
    return { holders: [...others, ...hosts], occupant: found, replaces: false, alongside };
  }
  const occupant = strangerTo(found, holders);
  return { holders, occupant, replaces: occupant !== undefined && holders.some((each) => mayReplace(occupant, each)) };
}

export function partyOf({ leases }: Facts, claim: Claim, fqdn: string | null): PartyRecord {
  return clientParty(claim, fqdn, leases.requestAt(claim.address)?.renewedAt ?? null);
}

/** Whom the other claims lose to. Undefined when the name is anybody's for the asking. */
export function winnerOf(
  facts: Facts,
  fqdn: string,
  { holders, occupant, replaces }: Allotment,
): PartyRecord | undefined {
  if (occupant?.kind === 'hand-made') return strangerParty(occupant, fqdn);
  const reserved = reservedName(facts.site, fqdn);
  if (reserved && (occupant === undefined || replaces || !holders.length)) {
    const lease = reserved.address === null ? undefined : facts.leases.requestAt(reserved.address);
    return reservationParty(reserved, fqdn, lease?.renewedAt ?? null);
  }
  if (holders[0]) return partyOf(facts, holders[0], fqdn);
  return occupant && strangerParty(occupant, fqdn);
}
