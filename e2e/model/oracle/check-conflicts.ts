/** The second half of statement 6: the stored conflicts are those that there should be. */
import type { ConflictRecord, PartyRecord } from '@leasehold/contract';
import type { Observed } from './check-records.ts';
import type { Expected, Loser } from './expected-names.ts';
import { isStatic } from './settings.ts';
import { fail, note } from './statements.ts';
import type { Wishes } from './wishes.ts';

export const isLive = ({ status }: ConflictRecord) => status === 'open' || status === 'settled';

export function sidesOf({ outcome, holder, claimant }: ConflictRecord) {
  return outcome === 'took-over' ? { named: claimant, unnamed: holder } : { named: holder, unnamed: claimant };
}

function loserAt({ losers }: Expected, fqdn: string, address: string | null): Loser | undefined {
  return losers.find((loser) => loser.fqdn === fqdn && loser.wishes.some(({ lease }) => lease.address === address));
}

export function loserIn(expected: Expected, conflict: ConflictRecord): Loser | undefined {
  return loserAt(expected, conflict.fqdn, sidesOf(conflict).unnamed.address);
}

function staticHostsOf({ reservedNames }: Wishes, fqdn: string): string[] {
  return reservedNames
    .filter((entry) => entry.fqdn === fqdn && isStatic(entry.reservation))
    .map(({ reservation }) => reservation.address!);
}

function wants(
  { kind, address }: PartyRecord,
  { fqdn, outcome }: ConflictRecord,
  all: Wishes,
  { untouched }: Observed,
) {
  const isAsking = all.wishes.some((wish) => wish.fqdn === fqdn && wish.lease.address === address);
  if (kind === 'client') return isAsking;
  if (kind === 'reservation') return isAsking || all.reservedNames.some((entry) => entry.fqdn === fqdn);
  if (kind === 'static-host') return staticHostsOf(all, fqdn).includes(address!);
  // Nobody can tell whether another server's client still wants a name that was taken from it.
  return untouched.some(({ name }) => name === fqdn) || (kind === 'foreign-owner' && outcome === 'took-over');
}

function checkLive(conflict: ConflictRecord, expected: Expected, all: Wishes, observed: Observed): void {
  const { fqdn, status, outcome } = conflict;
  const { named, unnamed } = sidesOf(conflict);
  const what = `The ${status} conflict over ${fqdn}, which ${named.kind} ${named.address} has and ${unnamed.kind} ${unnamed.address} has not,`;
  if (![named, unnamed].every((party) => wants(party, conflict, all, observed)))
    fail(6, `${what} has a party that does not want the name.`);

  const loser = loserIn(expected, conflict);
  // A reservation that a hand-made record stands in the way of may have no lease to lose with.
  const isReserved = unnamed.kind === 'reservation' || unnamed.kind === 'static-host';
  const hasNoLease = unnamed.kind === 'foreign-owner' || (isReserved && named.kind === 'hand-made');
  if (loser === undefined && !hasNoLease) fail(6, `${what} has no party that is without the name.`);
  const holderAsLoser = named.kind === 'client' ? loserAt(expected, fqdn, named.address) : undefined;
  if (holderAsLoser && holderAsLoser.outcome !== 'reported')
    fail(6, `${what} shows a holder that does not have the name.`);

  const wanted = loser?.outcome === 'renamed' || outcome === 'took-over' ? 'settled' : 'open';
  if (loser && status !== wanted) fail(6, `${what} should be ${wanted}.`);
  note(`conflict ${outcome}`);
}

export function checkConflicts(conflicts: ConflictRecord[], expected: Expected, all: Wishes, observed: Observed): void {
  const live = conflicts.filter(isLive);
  for (const conflict of live) checkLive(conflict, expected, all, observed);
  for (const fqdn of new Set(all.reservedNames.map((entry) => entry.fqdn))) {
    const hosts = staticHostsOf(all, fqdn);
    const isUnnamed = hosts.some((host) => !expected.holdings.some(({ address }) => address === host));
    const own = conflicts.filter((each) => each.fqdn === fqdn && sidesOf(each).unnamed.kind === 'static-host');
    const count = own.filter(isLive).length;
    if (count > Number(isUnnamed) || (isUnnamed && count === 0 && !own.some(({ status }) => status === 'dismissed')))
      fail(6, `The static host of ${fqdn} is ${isUnnamed ? 'without' : 'with'} its name, and has ${count} conflicts.`);
  }
  for (const loser of expected.losers) {
    const own = live.filter((conflict) => loserIn(expected, conflict) === loser);
    const what = `${loser.wishes[0]!.lease.address} does not get ${loser.fqdn}`;
    if (own.length > 1) fail(6, `${what}, and its device has several conflicts over it.`);
    // One that an admin has acted on keeps the addresses that its parties had then.
    const isDecided = conflicts.some(
      ({ fqdn, status }) => fqdn === loser.fqdn && (status === 'dismissed' || status === 'resolved'),
    );
    if (own.length === 0 && !isDecided) fail(6, `${what}, and has no conflict.`);
  }
}
