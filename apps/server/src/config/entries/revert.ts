/** Takes one revision's change out of the present document, and leaves what came after it. */
import { isDeepStrictEqual } from 'node:util';
import type { Config } from '@leasehold/contract';
import type { EntryDelta, StoredEntry } from '@leasehold/store';
import { type Entry, type Kind, labelOf, listIn, settings, topLevelKinds, withoutLists } from './kinds.ts';
import type { Rename } from './plan.ts';
import { ownPart, storedValue, TOP_LEVEL } from './stored-document.ts';

export interface History {
  /** What the revision changed. */
  readonly change: EntryDelta;
  /** What has changed since. */
  readonly since: EntryDelta;
  /** From just before the revision: the subnets, the zones, and each kind of which it removed or moved an entry. */
  readonly earlier: readonly StoredEntry[];
}

export interface Reverted {
  readonly document: Config;
  readonly renames: readonly Rename[];
  /** A sentence for each entry that has changed again. With any, the document is not to be used. */
  readonly obstacles: readonly string[];
}

/** One entry on both sides of the revision. It has at least one of the two. */
interface Versions {
  before?: StoredEntry;
  after?: StoredEntry;
}

function isSame(kind: Kind, left: Entry, right: Entry): boolean {
  const plain = (entry: Entry): unknown => JSON.parse(JSON.stringify(withoutLists(entry, kind.children)));
  return isDeepStrictEqual(plain(left), plain(right));
}

function listKey({ parentId, kind }: Pick<StoredEntry, 'parentId' | 'kind'>): string {
  return `${parentId} ${kind}`;
}

function byPosition(left: StoredEntry, right: StoredEntry): number {
  return left.position - right.position;
}

/** The kinds whose order `revert` needs to know. */
export function kindsToPlace({ ended, begun }: EntryDelta): StoredEntry['kind'][] {
  const positions = new Map(begun.map(({ id, position }) => [id, position]));
  return [...new Set(ended.filter(({ id, position }) => positions.get(id) !== position).map(({ kind }) => kind))];
}

class Reverter {
  readonly renames: Rename[] = [];
  readonly obstacles: string[] = [];
  readonly #versions = new Map<number, Versions>();
  readonly #changed: Map<string, Versions[]>;
  readonly #earlier: Map<string, StoredEntry[]>;
  readonly #latest: Map<number, StoredEntry>;

  constructor({ change, since, earlier }: History) {
    for (const before of change.ended) this.#versions.set(before.id, { before });
    for (const after of change.begun) this.#versions.set(after.id, { ...this.#versions.get(after.id), after });
    this.#changed = Map.groupBy(this.#versions.values(), ({ before, after }) =>
      listKey((before ?? after) as StoredEntry),
    );
    this.#earlier = Map.groupBy(earlier.toSorted(byPosition), listKey);
    this.#latest = new Map(since.begun.map((row) => [row.id, row]));
  }

  /** `where` names the subnet or zone, for the sentences. */
  list(parentId: number, kind: Kind, present: readonly Entry[], where = ''): readonly Entry[] {
    const key = listKey({ parentId, kind: kind.name });
    const changed = this.#changed.get(key) ?? [];
    const holders = kind.children ? (this.#earlier.get(key) ?? []).filter((row) => this.#holdsChange(row, kind)) : [];
    const all = [
      ...changed,
      ...holders.flatMap((row) => (this.#versions.has(row.id) ? [] : { before: row, after: row })),
    ];
    if (all.length === 0) return present;

    const byId = new Map(present.map((entry) => [kind.idOf(entry), entry]));
    const movedSince = this.#movedSince(key, [...byId.keys()]);
    const outcomes = new Map<Entry, Entry | undefined>();
    const toPlace = new Map<number, Entry>();
    const returning: Entry[] = [];
    for (const { before, after } of all) {
      const now = after && byId.get(this.#keyNow(after));
      const entry = this.#entry(kind, { before, after }, now, where);
      const isMoved = before?.position !== after?.position && !(after && movedSince.has(after.id));
      if (now) outcomes.set(now, isMoved ? undefined : entry);
      if (entry && before && isMoved) toPlace.set(before.id, entry);
      if (entry && before && before.key !== after?.key) returning.push(entry);
    }

    const kept = present
      .map((entry) => (outcomes.has(entry) ? outcomes.get(entry) : entry))
      .filter((entry) => entry !== undefined);
    for (const entry of returning) {
      const rival = byId.get(kind.idOf(entry));
      if (rival && !outcomes.has(rival))
        this.#object(kind, rival, where, 'has been added since, in the place of one that would come back');
    }
    return this.#placed(kind, kept, toPlace, this.#earlier.get(key) ?? []);
  }

  /** An entry that was deleted and made again has another row, and is found by the id that it had. */
  #keyNow(row: StoredEntry): string {
    return this.#latest.get(row.id)?.key ?? row.key;
  }

  /** The rows that have another position than the revision gave them, and another rank among those that are still there. */
  #movedSince(key: string, presentIds: readonly string[]): Set<number> {
    const unchanged = (this.#earlier.get(key) ?? []).filter(({ id }) => !this.#versions.has(id));
    const made = (this.#changed.get(key) ?? []).flatMap(({ after }) => after ?? []);
    const isPresent = new Set(presentIds);
    const then = [...unchanged, ...made].filter((row) => isPresent.has(this.#keyNow(row))).sort(byPosition);
    const wasPresent = new Set(then.map((row) => this.#keyNow(row)));
    const now = presentIds.filter((id) => wasPresent.has(id));
    const moved = then.filter(
      (row, rank) => now[rank] !== this.#keyNow(row) && (this.#latest.get(row.id) ?? row).position !== row.position,
    );
    return new Set(moved.map(({ id }) => id));
  }

  #holdsChange({ id }: StoredEntry, { children = [] }: Kind): boolean {
    return children.some(({ name }) => this.#changed.has(listKey({ parentId: id, kind: name })));
  }

  #object(kind: Kind, entry: Entry, where: string, what: string): void {
    this.obstacles.push(
      `The ${labelOf(kind, entry)}${where} ${kind === settings ? what.replace('has', 'have') : what}.`,
    );
  }

  /** What is to stand in the place of `now`, if anything. */
  #entry(kind: Kind, { before, after }: Versions, now: Entry | undefined, where: string): Entry | undefined {
    const [old, made] = [before && storedValue(before), after && storedValue(after)];
    const isEdited = !old || !made || !isSame(kind, old, made);
    const row = (before ?? after) as StoredEntry;
    if (made && now === undefined) {
      if (isEdited || this.#holdsChange(row, kind)) this.#object(kind, made, where, 'has been deleted since');
      return undefined;
    }
    if (made && now && isEdited && !isSame(kind, made, now)) this.#object(kind, now, where, 'has changed since');

    const inside = ` in ${kind.idOf(now ?? old ?? {})}`;
    const lists = (kind.children ?? []).map(
      (child) => [child, this.list(row.id, child, listIn(now ?? {}, child), inside)] as const,
    );
    if (old === undefined) {
      for (const [child, left] of lists)
        for (const entry of left) this.#object(child, entry, inside, 'has been added since');
      return undefined;
    }
    if (before && after && before.key !== after.key) this.renames.push({ kind, from: after.key, to: before.key });
    if (
      now &&
      !isEdited &&
      lists.every(([child, list]) => list === listIn(now, child) || list.length + listIn(now, child).length === 0)
    )
      return now;
    const own = isEdited || now === undefined ? old : ownPart(now, kind);
    return {
      ...own,
      ...Object.fromEntries(lists.flatMap(([child, list]) => (list.length > 0 ? [[child.list, list]] : []))),
    };
  }

  /** Puts each entry behind the nearest of those that came before it and are still there. */
  #placed(
    kind: Kind,
    kept: readonly Entry[],
    toPlace: ReadonlyMap<number, Entry>,
    earlier: readonly StoredEntry[],
  ): readonly Entry[] {
    if (toPlace.size === 0) return kept;
    const followers = new Map<string | undefined, Entry[]>(kept.map((entry) => [kind.idOf(entry), []]));
    const first: Entry[] = [];
    let behind = first;
    for (const row of earlier) {
      const entry = toPlace.get(row.id);
      if (entry) behind.push(entry);
      else behind = followers.get(row.key) ?? followers.get(this.#keyNow(row)) ?? behind;
    }
    return [...first, ...kept.flatMap((entry) => [entry, ...(followers.get(kind.idOf(entry)) ?? [])])];
  }
}

export function revert(present: Config, history: History): Reverted {
  const reverter = new Reverter(history);
  const [own] = reverter.list(TOP_LEVEL, settings, [withoutLists(present, topLevelKinds)]);
  const lists = topLevelKinds.map(
    (kind) => [kind.list, reverter.list(TOP_LEVEL, kind, listIn(present, kind))] as const,
  );
  const { renames, obstacles } = reverter;
  return { document: { ...own, ...Object.fromEntries(lists) } as Config, renames, obstacles };
}
