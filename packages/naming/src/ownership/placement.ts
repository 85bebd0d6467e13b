/** What each of a name's holders should have in DNS: which addresses resolve, and under whose owner record. */

import { claimAt } from '../policy/claim.ts';
import { deviceKey } from '../records/owner-key.ts';
import { type Claim, isReserved, isSameFamily } from '../state/binding.ts';
import type { Facts } from '../state/facts.ts';
import type { Allotment } from './allot.ts';
import { bind } from './bind.ts';
import type { ConflictOf } from './conflict-entry.ts';
import type { Contenders } from './contenders.ts';
import type { Pass } from './pass.ts';

/** A binding stores its name's owner, and not when its lease was renewed, so those come from the lease. */
function withOwnTerms(facts: Facts, claim: Claim): Claim {
  const fresh = 'id' in claim ? claimAt(facts, claim.address) : undefined;
  return fresh ? { ...claim, owner: fresh.owner, ownerRecord: fresh.ownerRecord, renewedAt: fresh.renewedAt } : claim;
}

/**
 * Of a device's addresses in one family, one resolves: that of its reservation, or else that of its latest ACK. One
 * that is published without a lease always does.
 */
function resolving({ site, bindings }: Facts, contenders: Contenders, claims: readonly Claim[]): readonly Claim[] {
  if (claims.length === 1) return claims;
  const isStanding = (claim: Claim): boolean => isReserved(claim) && site.standingClaims.has(claim.address);
  const resolvesNow = ({ address }: Claim): number => Number(bindings.live(address)?.role === 'holder');
  const isItsReserved = (claim: Claim): number => Number(isReserved(claim) && site.namedAddresses.has(claim.address));
  const ranked = claims
    .filter(({ origin }) => origin !== 'reservation')
    .toSorted(
      (left, right) =>
        isItsReserved(right) - isItsReserved(left) ||
        (right.renewedAt ?? 0) - (left.renewedAt ?? 0) ||
        resolvesNow(right) - resolvesNow(left),
    );

  const superseded = new Set<string>();
  for (const claim of ranked) {
    const hasTwin =
      !superseded.has(claim.address) && ranked.some((other) => other !== claim && isSameFamily(other, claim));
    for (const other of hasTwin ? contenders.ofDevice(claim) : []) {
      if (other.address !== claim.address && isSameFamily(other, claim)) superseded.add(other.address);
    }
  }
  return claims.filter((claim) => isStanding(claim) || !superseded.has(claim.address));
}

/** A name has one owner record. It stays while it names one of the addresses' clients, since a change costs an update. */
function ownerAmong({ bindings }: Facts, fqdn: string, claims: readonly Claim[]): Claim | undefined {
  if (claims.length === 1) return claims[0];
  const present = bindings.atName(fqdn).filter(({ role }) => role === 'holder');
  return claims.find(({ owner }) => present.some((binding) => binding.owner === owner)) ?? claims[0];
}

/** Gives the name to these claims. It is the one that they ask for, or its alternative. */
export function place(
  pass: Pass,
  contenders: Contenders,
  fqdn: string,
  { holders, occupant, replaces, alongside }: Allotment,
  conflictOf: ConflictOf,
): void {
  const { facts } = pass;
  const claims = holders.map((claim) => withOwnTerms(facts, claim));
  const beside = replaces ? undefined : occupant;
  const latest = resolving(facts, contenders, claims);
  const chosen = ownerAmong(facts, fqdn, latest);
  if (chosen === undefined) return;

  // An imported owner record is a digest of the name that was asked for, and fits no other.
  const keyOf = (claim: Claim): string => (fqdn === contenders.fqdn ? claim.owner : deviceKey(claim));
  const resolved = new Set(latest);
  for (const claim of claims) {
    const isAlongside = alongside?.has(claim.address) === true;
    const resolves = beside && claim.wantsForward ? isAlongside || beside.pointsTo([claim]) : resolved.has(claim);
    // An address that does not resolve has only its PTR, which need not follow each change of the name's owner.
    const ownerFrom = resolves ? chosen : claim;
    bind(pass, claim, {
      fqdn,
      role: resolves ? 'holder' : 'superseded',
      owner: keyOf(ownerFrom),
      ownerRecord: ownerFrom.ownerRecord,
      conflictId: conflictOf(claim),
      isBesideOthers: beside !== undefined,
      replaces,
    });
  }
}

/** Leaves the claims with no name. */
export function leaveWaiting(pass: Pass, device: readonly Claim[], conflictId: string): void {
  for (const claim of device.map((each) => withOwnTerms(pass.facts, each))) {
    const { requestedFqdn: fqdn, owner, ownerRecord } = claim;
    bind(pass, claim, {
      fqdn,
      role: 'waiting',
      owner,
      ownerRecord,
      conflictId,
      isBesideOthers: false,
      replaces: false,
    });
  }
}
