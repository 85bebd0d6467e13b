/**
 * Compares a new document with the stored one, to find the few rows that must change. Entries that the two share are
 * not looked at, and those that turn out to be equal are shared from then on.
 */
import { isDeepStrictEqual } from 'node:util';
import { type Config, sharedEnds } from '@leasehold/contract';
import type { EntryDelta, StoredEntry } from '@leasehold/store';
import type { Holder } from './diff.ts';
import { type Entry, type Kind, listIn, topLevelKinds, withoutLists } from './kinds.ts';
import { assignPositions } from './positions.ts';
import {
  documentOf,
  listsOf,
  nothingStored,
  ownPart,
  type Placed,
  type Row,
  type StoredDocument,
  type StoredList,
  settingsListOf,
  TOP_LEVEL,
  withLists,
} from './stored-document.ts';

export interface Plan extends EntryDelta {
  readonly document: StoredDocument;
  /** The subnets and zones in which anything may have changed. */
  readonly holders: readonly Holder[];
}

/** Says that an entry's id has changed, so that it is stored as one entry and not as a deletion and an addition. */
export interface Rename {
  readonly kind: Kind;
  readonly from: string;
  readonly to: string;
}

function hasSameOwnPart(left: Entry, right: Entry, kind: Kind): boolean {
  if (left === right) return true;
  const [one, other] = [JSON.stringify(ownPart(left, kind)), JSON.stringify(ownPart(right, kind))];
  return one === other || (one.length === other.length && isDeepStrictEqual(JSON.parse(one), JSON.parse(other)));
}

/** Finds each entry's earlier version by its id, and failing that by what else it is known by. */
function pair(
  kind: Kind,
  stored: readonly Placed[],
  list: readonly Entry[],
  formerIds: ReadonlyMap<string, string>,
): (Placed | undefined)[] {
  const unclaimed = new Map(stored.map((earlier) => [kind.idOf(earlier.entry), earlier]));

  function claim(key: string | undefined): Placed | undefined {
    const earlier = key === undefined ? undefined : unclaimed.get(key);
    if (key !== undefined) unclaimed.delete(key);
    return earlier;
  }

  // A renamed entry comes first, since another may have taken its former id.
  const renamed =
    formerIds.size === 0 ? [] : list.map((entry) => claim(formerIds.get(`${kind.name} ${kind.idOf(entry)}`)));
  const found = list.map((entry, index) => renamed[index] ?? claim(kind.idOf(entry)));
  if (unclaimed.size === 0 || kind.aliasOf === undefined) return found;

  const keysByAlias = new Map([...unclaimed].map(([key, { entry }]) => [kind.aliasOf?.(entry), key]));
  keysByAlias.delete(undefined);
  return list.map((entry, index) => found[index] ?? claim(keysByAlias.get(kind.aliasOf?.(entry))));
}

/** Positions between those of two rows that stay as they are. Undefined when there is too little room. */
function positionsBetween(
  low: Row | undefined,
  earlier: (number | undefined)[],
  high: Row | undefined,
): number[] | undefined {
  const positions = assignPositions([...(low ? [low.position] : []), ...earlier, ...(high ? [high.position] : [])]);
  if (low && positions.shift() !== low.position) return undefined;
  return high && positions.pop() !== high.position ? undefined : positions;
}

const MOST_SPLICED = 1000;

/** The list with `middle` between its first `head` and last `tail` items. A list that this leaves as it was is given back. */
function withMiddle<Item>(list: readonly Item[], head: number, tail: number, middle: readonly Item[]): readonly Item[] {
  const isSame =
    head + middle.length + tail === list.length && middle.every((item, index) => item === list[head + index]);
  if (isSame) return list;
  // Splicing copies a long list once rather than twice, but takes the new items as arguments, of which there is a limit.
  if (middle.length <= MOST_SPLICED) return list.toSpliced(head, list.length - head - tail, ...middle);
  return list.slice(0, head).concat(middle, list.slice(list.length - tail));
}

class Planner {
  readonly ended: StoredEntry[] = [];
  readonly begun: StoredEntry[] = [];
  readonly holders: Holder[] = [];
  lastId: number;
  /** By the kind and the new id. */
  readonly #formerIds: ReadonlyMap<string, string>;

  constructor(lastId: number, renames: readonly Rename[]) {
    this.lastId = lastId;
    this.#formerIds = new Map(renames.map(({ kind, from, to }) => [`${kind.name} ${to}`, from]));
  }

  list(
    parentId: number,
    before: StoredList,
    after: readonly Entry[],
    ends = sharedEnds(before.entries, after),
  ): StoredList {
    const { head, tail } = ends;
    const { kind, rows } = before;
    const end = rows.length - tail;
    const old = rows.slice(head, end).map((row, index) => ({ row, entry: before.entries[head + index] as Entry }));
    const now = after.slice(head, after.length - tail);
    if (old.length + now.length === 0) return before;

    const versions = pair(kind, old, now, this.#formerIds);
    const positions = positionsBetween(
      rows[head - 1],
      versions.map((earlier) => earlier?.row.position),
      rows[end],
    );
    if (positions === undefined) return this.list(parentId, before, after, { head: 0, tail: 0 });

    const paired = new Set(versions);
    for (const earlier of old) if (!paired.has(earlier)) this.#remove(kind, parentId, earlier);
    const placed = now.map((entry, index) =>
      this.#place(kind, parentId, entry, positions[index] ?? 0, versions[index]),
    );
    const entries = placed.map(({ entry }) => entry);
    // A list that has grown or shrunk needs no copy, unless an entry of it has given way to its equal earlier version.
    const isAsGiven = old.length !== now.length && entries.every((entry, index) => entry === now[index]);
    return {
      kind,
      entries: isAsGiven ? after : withMiddle(before.entries, head, tail, entries),
      rows: withMiddle(
        rows,
        head,
        tail,
        placed.map(({ row }) => row),
      ),
    };
  }

  #place(kind: Kind, parentId: number, given: Entry, position: number, earlier: Placed | undefined): Placed {
    const isMoved = earlier?.row.position !== position;
    if (earlier?.entry === given && !isMoved) return earlier;
    const id = earlier?.row.id ?? ++this.lastId;
    const same = earlier && hasSameOwnPart(earlier.entry, given, kind) ? earlier.entry : undefined;
    if (isMoved || same === undefined) {
      if (earlier) this.ended.push(storedForm(kind, parentId, earlier));
      this.begun.push(storedForm(kind, parentId, { entry: given, row: { id, position } }));
    }

    const { children } = kind;
    if (children === undefined)
      return { entry: same ?? given, row: earlier && !isMoved ? earlier.row : { id, position } };
    this.holders.push({ id, kind: kind.name, key: kind.idOf(given) });
    const lists = listsOf(earlier?.entry, earlier?.row.lists, children).map((list) =>
      this.list(id, list, listIn(given, list.kind)),
    );
    const hasThoseLists = (entry: Entry): boolean =>
      lists.every(({ kind: child, entries: planned }) => {
        const own = listIn(entry, child);
        return own.length === planned.length && sharedEnds(own, planned).head === own.length;
      });
    const entry = [same, given].find((each) => each && hasThoseLists(each)) ?? withLists(given, lists);
    return { entry, row: { id, position, lists: lists.map(({ rows }) => rows) } };
  }

  #remove(kind: Kind, parentId: number, earlier: Placed): void {
    this.ended.push(storedForm(kind, parentId, earlier));
    for (const list of listsOf(earlier.entry, earlier.row.lists, kind.children ?? []))
      this.list(earlier.row.id, list, []);
  }
}

function storedForm(kind: Kind, parentId: number, { entry, row: { id, position } }: Placed): StoredEntry {
  return {
    id,
    parentId,
    kind: kind.name,
    key: kind.idOf(entry),
    position,
    value: JSON.stringify(ownPart(entry, kind)),
  };
}

export function planChange(stored: StoredDocument, config: Config, renames: readonly Rename[] = []): Plan {
  const planner = new Planner(stored.lastId, renames);
  const own = planner.list(TOP_LEVEL, settingsListOf(stored), [withoutLists(config, topLevelKinds)]);
  const lists = listsOf(stored.config, stored.lists, topLevelKinds).map((list) =>
    planner.list(TOP_LEVEL, list, listIn(config, list.kind)),
  );
  const { ended, begun, holders, lastId } = planner;
  return { ended, begun, holders, document: documentOf(own, lists, lastId) };
}

/** What a new install stores. */
export function firstPlan(): Plan {
  return planChange(nothingStored, nothingStored.config);
}
