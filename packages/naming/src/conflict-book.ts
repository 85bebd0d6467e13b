import { hash } from 'node:crypto';
import type {
  Changes,
  ConflictAction,
  ConflictOutcome,
  ConflictRecord,
  Journal,
  PartyRecord,
} from '@leasehold/contract';
import { isSameParty, summarise } from './party.ts';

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

/** Every conflict. One claimant and one name make one entry, however often the claim is repeated. */
export class ConflictBook {
  readonly counts = { open: 0, settled: 0 };
  readonly #journal: Journal;
  readonly #byId = new Map<string, ConflictRecord>();
  readonly #liveByName = new Map<string, Set<string>>();

  constructor(stored: Iterable<ConflictRecord>, journal: Journal) {
    this.#journal = journal;
    for (const conflict of stored) this.#index(conflict.id, conflict);
  }

  follow({ put, remove }: Changes): void {
    for (const id of remove.conflicts ?? []) this.#index(String(id), undefined);
    for (const conflict of put.conflicts ?? []) this.#index(conflict.id, conflict);
  }

  ids(): Iterable<string> {
    return this.#byId.keys();
  }

  get(id: string | null): ConflictRecord | undefined {
    return id === null ? undefined : this.#byId.get(id);
  }

  liveAt(fqdn: string): ConflictRecord[] {
    return [...(this.#liveByName.get(fqdn) ?? [])].flatMap((id) => this.#byId.get(id) ?? []);
  }

  contestedNames(): string[] {
    return [...this.#liveByName.keys()];
  }

  raise({ fqdn, outcome, holder, claimant }: Clash, now: number): string {
    const id = hash('sha256', `${fqdn} ${claimant.clientId ?? claimant.mac ?? claimant.address}`, 'hex').slice(0, 16);
    const earlier = this.#byId.get(id);
    const staysDismissed = earlier?.status === 'dismissed' && isSameParty(earlier.holder, holder);
    const status = outcome === 'renamed' || outcome === 'took-over' ? 'settled' : 'open';
    const summary = summarise(fqdn, outcome, holder, claimant);
    this.#put({
      id,
      fqdn,
      status: staysDismissed ? 'dismissed' : status,
      outcome,
      summary,
      holder,
      claimant,
      resolution: staysDismissed ? earlier.resolution : null,
      count: (earlier?.count ?? 0) + 1,
      firstSeen: earlier?.firstSeen ?? now,
      lastSeen: now,
    });
    if (earlier?.summary !== summary || earlier.status === 'closed') {
      const { mac, address } = claimant;
      this.#journal.append('nameEvents', { fqdn, at: now, kind: 'contested', detail: summary, mac, address });
    }
    return id;
  }

  /** The party without the name has asked for it again. */
  repeat(conflict: ConflictRecord, holder: PartyRecord, claimant: PartyRecord, now: number): void {
    const summary =
      conflict.status === 'resolved' ? conflict.summary : summarise(conflict.fqdn, conflict.outcome, holder, claimant);
    this.#put({ ...conflict, holder, claimant, summary, count: conflict.count + 1, lastSeen: now });
  }

  /** A party has left. An admin's decision stays on record as it is. */
  close(id: string | null): void {
    const conflict = this.get(id);
    if (conflict && isLive(conflict)) this.#put({ ...conflict, status: 'closed' });
  }

  /** `result` says how things stand after the action. */
  decide(
    conflict: ConflictRecord,
    resolution: { action: ConflictAction; by: string; at: number },
    result: Pick<ConflictRecord, 'holder' | 'claimant' | 'summary'>,
  ): ConflictRecord {
    const status = resolution.action === 'dismiss' ? 'dismissed' : 'resolved';
    const decided: ConflictRecord = { ...conflict, ...result, status, resolution };
    this.#put(decided);
    return decided;
  }

  /** Forgets ended conflicts that were last seen before that time. */
  prune(before: number, limit: number): void {
    const old = this.#byId.values().filter((conflict) => !isLive(conflict) && conflict.lastSeen < before);
    for (const conflict of old.take(limit).toArray()) {
      this.#index(conflict.id, undefined);
      this.#journal.remove('conflicts', conflict.id);
      this.#journal.onUndo(() => this.#index(conflict.id, conflict));
    }
  }

  #put(conflict: ConflictRecord): void {
    const previous = this.#byId.get(conflict.id);
    this.#index(conflict.id, conflict);
    this.#journal.put('conflicts', conflict);
    this.#journal.onUndo(() => this.#index(conflict.id, previous));
  }

  #index(id: string, next: ConflictRecord | undefined): void {
    const previous = this.#byId.get(id);
    if (previous?.status === 'open' || previous?.status === 'settled') {
      this.counts[previous.status]--;
      const ids = this.#liveByName.get(previous.fqdn);
      ids?.delete(id);
      if (ids?.size === 0) this.#liveByName.delete(previous.fqdn);
    }
    if (next?.status === 'open' || next?.status === 'settled') {
      this.counts[next.status]++;
      this.#liveByName.set(next.fqdn, (this.#liveByName.get(next.fqdn) ?? new Set<string>()).add(id));
    }
    if (next === undefined) this.#byId.delete(id);
    else this.#byId.set(id, next);
  }
}
