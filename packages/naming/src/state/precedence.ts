/** The order among the claims to one name. It rests on the claims alone, so the order of events has no bearing. */
import { addressFamily } from '@leasehold/net';
import { type Claim, isReserved } from './binding.ts';

const Rank = { reserved: 0, givenByAdmin: 1, takingOver: 2, plain: 3 } as const;

function rankOf(claim: Claim): number {
  if (isReserved(claim)) return Rank.reserved;
  if (claim.origin !== 'lease') return Rank.givenByAdmin;
  return claim.onConflict === 'take-over' ? Rank.takingOver : Rank.plain;
}

/** The strongest claim comes first. */
export function byPrecedence(left: Claim, right: Claim): number {
  const rank = rankOf(left);
  const isLatestFirst = rank === Rank.givenByAdmin || rank === Rank.takingOver;
  return (
    rank - rankOf(right) ||
    (isLatestFirst ? right.since - left.since : left.since - right.since) ||
    addressFamily(left.address) - addressFamily(right.address) ||
    Number(left.address > right.address) - Number(left.address < right.address)
  );
}

/** Whether the winner has the name because its policy lets the newest claim win. */
export function hasTakenOver(winner: Claim, loser: Claim): boolean {
  return rankOf(winner) === Rank.takingOver && winner.since > loser.since;
}

/** Whether the claim may replace the records of another server's client. */
export function outranksForeignOwner(claim: Claim): boolean {
  return claim.wantsForward && (isReserved(claim) || claim.origin === 'transfer' || claim.onConflict === 'take-over');
}
