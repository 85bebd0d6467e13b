import type { ConflictOutcome, ConflictRecord, Journal, PartyRecord } from '@leasehold/contract';
import { isSameParty, summarise } from './party.ts';
import { RowTable } from './row-table.ts';

export interface Clash {
  readonly fqdn: string;
  readonly outcome: ConflictOutcome;
  readonly holder: PartyRecord;
  readonly claimant: PartyRecord;
}

export function isLive({ status }: ConflictRecord): boolean {
  return status === 'open' || status === 'settled';
}

/** The party that has the name as a result, and the one that does not. */
export function sides({ outcome, holder, claimant }: Clash): { winner: PartyRecord; loser: PartyRecord } {
  return outcome === 'took-over' ? { winner: claimant, loser: holder } : { winner: holder, loser: claimant };
}

/** All that an admin sees of a clash, but for when its parties were last seen. */
function contentOf({ outcome, holder, claimant }: Clash): string {
  const parties = [holder, claimant].map(({ kind, mac, address, clientId, hostname, fqdn, subnet, classes }) => {
    return [kind, mac, address, clientId, hostname, fqdn, subnet, classes];
  });
  return JSON.stringify([outcome, parties]);
}

/** Every conflict, with the number of those that are open and settled. */
export class ConflictTable {
  readonly counts = { open: 0, settled: 0 };
  readonly rows: RowTable<'conflicts'>;
  readonly #journal: Journal;

  constructor(stored: readonly ConflictRecord[], journal: Journal) {
    this.#journal = journal;
    this.rows = new RowTable('conflicts', stored, journal, (before, after) => {
      if (before?.status === 'open' || before?.status === 'settled') this.counts[before.status]--;
      if (after?.status === 'open' || after?.status === 'settled') this.counts[after.status]++;
    });
  }

  get(id: string | null | undefined): ConflictRecord | undefined {
    return id ? this.rows.get(id) : undefined;
  }

  /**
   * Makes the entry say how things stand now. `isRepeat`: the party without the name has asked for it again.
   * `winnerMacs` are those that the reservation of the party with the name lists.
   */
  record(id: string, clash: Clash, isRepeat: boolean, now: number, winnerMacs: readonly string[] = []): void {
    const { fqdn, outcome, holder, claimant } = clash;
    const earlier = this.get(id);
    const isGoingOn = earlier !== undefined && earlier.status !== 'closed' && earlier.status !== 'resolved';
    if (isGoingOn && !isRepeat && contentOf(earlier) === contentOf(clash)) return;

    const isWinner = (party: PartyRecord): boolean =>
      isSameParty(party, sides(clash).winner) || winnerMacs.some((mac) => mac === party.mac);
    const staysDismissed = earlier?.status === 'dismissed' && isWinner(sides(earlier).winner);
    const status = outcome === 'renamed' || outcome === 'took-over' ? 'settled' : 'open';
    const summary = summarise(fqdn, outcome, holder, claimant);
    const isCounted = isRepeat || !isGoingOn;
    this.rows.put({
      id,
      fqdn,
      status: staysDismissed ? 'dismissed' : status,
      outcome,
      summary,
      holder,
      claimant,
      resolution: staysDismissed ? earlier.resolution : null,
      count: (earlier?.count ?? 0) + Number(isCounted),
      firstSeen: earlier?.firstSeen ?? now,
      lastSeen: isCounted ? now : earlier.lastSeen,
    });
    if (!isGoingOn || earlier.summary !== summary) {
      const { mac, address } = claimant;
      this.#journal.append('nameEvents', { fqdn, at: now, kind: 'contested', detail: summary, mac, address });
    }
  }

  /** A party has left. An admin's decision stays on record as it is. */
  close(id: string): void {
    const conflict = this.get(id);
    if (conflict && isLive(conflict)) this.rows.put({ ...conflict, status: 'closed' });
  }

  /** Forgets ended conflicts that were last seen before that time. */
  prune(before: number, limit: number): void {
    const old = this.rows.values().filter((conflict) => !isLive(conflict) && conflict.lastSeen < before);
    for (const { id } of old.take(limit).toArray()) this.rows.remove(id);
  }
}
