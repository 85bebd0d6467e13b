import type { NameExplanation } from '@leasehold/contract';
import { claimAt } from '../policy/claim.ts';
import type { Binding, Claim } from '../state/binding.ts';
import type { Facts } from '../state/facts.ts';
import { strangerParty } from '../state/party.ts';
import { staticClaimAt } from '../state/site.ts';
import { allot, partyOf, winnerOf } from './allot.ts';
import { alternativeFor, candidatesFor } from './alternative-name.ts';
import { Contenders } from './contenders.ts';

export interface Foreseen {
  /** Undefined when the claim would have no name. */
  readonly fqdn: string | undefined;
  readonly conflict: NameExplanation['conflict'];
}

/** What a claim would come to. `siblings` are the other addresses whose claims would change with it, as its device's do. */
export function foresee(facts: Facts, claim: Claim, siblings: readonly string[] = []): Foreseen {
  const fqdn = claim.requestedFqdn;
  const others = [...(facts.rivals ?? []), ...siblings]
    .flatMap((address) => claimAt(facts, address) ?? [])
    .filter((each) => each.requestedFqdn === fqdn && each.address !== claim.address);
  const withdrawn = siblings.filter((address) => !others.some((other) => other.address === address));
  const contenders = new Contenders(facts, fqdn, [claim, ...others], withdrawn);
  const allotment = allot(facts, contenders);
  const { holders, occupant, replaces } = allotment;

  if (!holders.includes(claim)) {
    const leasesOf = (each: Claim): Claim[] =>
      contenders.ofDevice(each).filter(({ origin }) => origin !== 'reservation');
    const stopsAsking = ({ address }: Binding): boolean =>
      withdrawn.includes(address) || staticClaimAt(facts.site, address) !== undefined;
    // A lease that stops asking, or stops being part of this device, leaves the name made from the device's identity.
    const givesUp = (binding: Binding): boolean =>
      binding.requestedFqdn === fqdn &&
      (stopsAsking(binding) || !candidatesFor(facts, leasesOf(binding), fqdn).includes(binding.fqdn));
    const given = alternativeFor(facts, leasesOf(claim), fqdn, givesUp)?.name;
    const holder = winnerOf(facts, fqdn, allotment);
    return { fqdn: given, conflict: holder ? { fqdn, holder, outcome: given ? 'renamed' : 'kept-owner' } : null };
  }
  const displaced = contenders.holding.find(({ address }) => !holders.some((holder) => holder.address === address));
  if (displaced) return { fqdn, conflict: { fqdn, holder: partyOf(facts, displaced, fqdn), outcome: 'took-over' } };
  if (occupant === undefined || occupant.pointsTo(holders)) return { fqdn, conflict: null };
  const outcome = replaces ? 'took-over' : 'reported';
  return { fqdn, conflict: { fqdn, holder: strangerParty(occupant, fqdn), outcome } };
}
