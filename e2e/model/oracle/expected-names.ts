/**
 * Who gets each name, by "Conflicts" in docs/names.md. It knows nothing of the past but the dates of claims and rules,
 * and nothing of families or kinds of zone.
 */
import { familyOf } from '../wire/addresses.ts';
import type { DnsRecord } from '../wire/dns.ts';
import { isStatic } from './settings.ts';
import { note } from './statements.ts';
import type { ReservedName, Wish, Wishes } from './wishes.ts';

/** A name at an address. Every one has a PTR. */
export interface Holding {
  fqdn: string;
  address: string;
  hasForward: boolean;
}

export interface Loser {
  fqdn: string;
  /** Those of one device. */
  wishes: Wish[];
  /** `reported` is for a client that writes its own A record, and keeps its PTR. */
  outcome: 'renamed' | 'unnamed' | 'reported';
}

export interface Expected {
  holdings: Holding[];
  losers: Loser[];
}

const byDevice = (wishes: Wish[]) => [...Map.groupBy(wishes, ({ lease }) => lease.device).values()];

/** A lower list comes first. */
function rankOf({ givenAt, claimedAt, lease }: Wish): [number, number] {
  if (givenAt !== undefined) return [3, -givenAt];
  return lease.policy.onConflict === 'take-over' ? [4, -claimedAt] : [5, claimedAt];
}

function firstInOrder(wishes: Wish[], { partyOf, doubts }: Wishes): Wish[] {
  const compare = (left: Wish, right: Wish) => rankOf(left)[0] - rankOf(right)[0] || rankOf(left)[1] - rankOf(right)[1];
  const [first] = wishes.toSorted(compare);
  const winners = wishes.filter(({ lease }) => partyOf(lease.device) === partyOf(first!.lease.device));
  const others = wishes.filter((wish) => !winners.includes(wish));
  if (others.some((wish) => compare(wish, first!) === 0)) doubts.push('two devices have claims of one date');
  if (others.length > 0)
    note(`name won by ${{ 3: 'a rule', 4: 'take-over', 5: 'the earliest claim' }[rankOf(first!)[0]]}`);
  return winners;
}

function precedenceOf({ isReserved, lease }: Wish): number {
  return lease.ackedAt + (isReserved && lease.reservation?.address === lease.address ? Number.MAX_SAFE_INTEGER / 2 : 0);
}

/** "The name has one address of each family: the one that is reserved with it, or else that of the device's latest ACK." */
export function holdingsOf(fqdn: string, wishes: Wish[], doubts: string[]): Holding[] {
  return wishes.map((wish) => {
    const { address, device } = wish.lease;
    const later = wishes.filter(
      (other) =>
        other.lease.device === device &&
        familyOf(other.lease.address) === familyOf(address) &&
        precedenceOf(other) > precedenceOf(wish),
    );
    if (later.length > 0) note('address superseded');
    if (wish.writesForward && later.length > 0 && later.every(({ writesForward }) => !writesForward))
      doubts.push("only a device's earlier address is the server's to publish");
    return { fqdn, address, hasForward: wish.writesForward && later.length === 0 };
  });
}

/** The addresses that are published without a lease. A reserved one resolves unless another device has leased it. */
function standingAt(fqdn: string, reserved: ReservedName[], all: Wishes): Holding[] {
  return reserved.flatMap(({ reservation, policy }) => {
    const { address } = reservation;
    if (address === undefined || !policy.publishWithoutLease) return [];
    const lease = all.members.find((member) => member.address === address);
    if (isStatic(reservation)) {
      note(lease ? "static host's address is still leased" : 'static host published');
      return [{ fqdn, address, hasForward: true }];
    }
    if (lease && lease.reservation !== reservation) {
      note("published reservation's address is leased to another");
      return [];
    }
    const wish = all.wishes.find((each) => each.lease === lease);
    if (lease && !wish?.writesForward)
      all.doubts.push('a published reservation has a client that does not want the server to publish');
    if (lease === undefined) note('reservation published without a lease');
    return [{ fqdn, address, hasForward: policy.forwardUpdates !== 'never' }];
  });
}

function losersOf(fqdn: string, wishes: Wish[], doubts: string[]): Loser[] {
  return byDevice(wishes).map((own) => {
    const isRenamed = own.map(({ lease }) => lease.policy.onConflict === 'rename');
    if (new Set(isRenamed).size > 1) doubts.push("a losing device's leases have different policies");
    if (new Set(own.map(({ lease }) => familyOf(lease.address))).size > 1) note('dual-stack device lost a name');
    return { fqdn, wishes: own, outcome: isRenamed[0] ? 'renamed' : 'unnamed' };
  });
}

function settle(fqdn: string, asking: Wish[], handMade: DnsRecord[], alongside: string[], all: Wishes): Expected {
  const { partyOf, doubts } = all;
  const reserved = all.reservedNames.filter((entry) => entry.fqdn === fqdn);
  const staticHosts = reserved.filter(({ reservation }) => isStatic(reservation));
  const ofParties = (wishes: Wish[], devices: string[]) =>
    wishes.filter(({ lease }) => devices.some((device) => partyOf(device) === partyOf(lease.device)));

  function winnersAmong(wishes: Wish[]): Wish[] {
    const owners = [
      ...reserved.flatMap(({ devices }) => devices),
      ...wishes.filter((wish) => wish.isReserved).map(({ lease }) => lease.device),
    ];
    if (owners.length + staticHosts.length === 0) return firstInOrder(wishes, all);
    const winners = ofParties(wishes, owners);
    if (winners.length < wishes.length) note(`name won by a ${owners.length > 0 ? 'reservation' : 'static host'}`);
    return winners;
  }
  const without = (winners: Wish[]) =>
    losersOf(
      fqdn,
      asking.filter((wish) => !winners.includes(wish)),
      doubts,
    );

  if (handMade.length === 0) {
    const winners = winnersAmong(asking);
    if (byDevice(winners).length > 1) note('name shared by devices');
    const standing = standingAt(fqdn, reserved, all);
    const leased = holdingsOf(fqdn, winners, doubts).filter(
      ({ address }) => !standing.some((each) => each.address === address),
    );
    const holdings = [...leased, ...standing];
    return { holdings, losers: without(winners) };
  }

  const pointsTo = (address: string | undefined) => handMade.some(({ data }) => data === address);

  const pointedAt = asking.filter(({ lease }) => pointsTo(lease.address)).map(({ lease }) => lease.device);
  const holders = ofParties(asking, pointedAt);

  const others = asking.filter((wish) => !holders.includes(wish));
  const selfUpdating = others.filter(({ writesForward }) => !writesForward);
  const isMixed = (own: Wish[]) => new Set(own.map(({ writesForward }) => writesForward)).size > 1;
  const byParty = Map.groupBy(others, ({ lease }) => partyOf(lease.device));
  if (byParty.values().some(isMixed) || (holders.length > 0 && selfUpdating.length > 0))
    doubts.push('a hand-made name is wanted by clients of which only some write their own records');
  if (asking.length > 0)
    note(holders.length > 0 ? 'hand-made record points to its device' : 'name won by a hand-made record');

  const reported = winnersAmong(selfUpdating);
  const keeping = [...holders, ...reported];
  // "If the record points to one of its addresses there is no conflict, and each of them gets its PTR."
  const isStaticKept = staticHosts.some(({ reservation }) => pointsTo(reservation.address));
  if (staticHosts.length > 0) note(`hand-made record ${isStaticKept ? 'points to' : 'has the name of'} a static host`);
  if (staticHosts.length > 0 && (selfUpdating.length > 0 || (isStaticKept && staticHosts.length < reserved.length)))
    doubts.push('a hand-made name is wanted by a static host and by others that may stand beside it');
  const staticAddresses = isStaticKept ? staticHosts.map(({ reservation }) => reservation.address!) : [];
  const isBeside = ({ reservation, policy }: ReservedName) =>
    !isStatic(reservation) &&
    policy.publishWithoutLease &&
    (keeping.length > 0 || pointsTo(reservation.address) || policy.forwardUpdates === 'never');
  if (reserved.some(isBeside)) doubts.push('a published reservation may have its PTR beside a hand-made record');
  if (alongside.length > 0) note('static host stands beside a hand-made record');
  const named = new Set([...keeping.map(({ lease }) => lease.address), ...staticAddresses, ...alongside]);
  return {
    holdings: Array.from(named, (address) => ({ fqdn, address, hasForward: alongside.includes(address) })),
    losers: [
      ...without(keeping),
      ...byDevice(reported).map((wishes) => ({ fqdn, wishes, outcome: 'reported' as const })),
    ],
  };
}

export function expectedNames(all: Wishes, handMade: DnsRecord[], alongside: DnsRecord[] = []): Expected {
  const names = new Set([...all.wishes, ...all.reservedNames].map(({ fqdn }) => fqdn));
  const settled = Array.from(names, (fqdn) => {
    const asking = all.wishes.filter((wish) => wish.fqdn === fqdn);
    return settle(
      fqdn,
      asking,
      handMade.filter(({ name }) => name === fqdn),
      alongside.filter(({ name }) => name === fqdn).map(({ data }) => data),
      all,
    );
  });
  return { holdings: settled.flatMap(({ holdings }) => holdings), losers: settled.flatMap(({ losers }) => losers) };
}
