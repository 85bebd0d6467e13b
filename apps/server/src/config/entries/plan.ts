/** Compares a new document with the stored entries, to find the few rows that must change. */
import { isDeepStrictEqual } from 'node:util';
import type { Config } from '@leasehold/contract';
import type { EntryDelta, StoredEntry } from '@leasehold/store';
import { assemble, listFinder, storedValue, TOP_LEVEL } from './assemble.ts';
import { type Entry, type Kind, listIn, settings, topLevelKinds, withoutLists } from './kinds.ts';
import { assignPositions } from './positions.ts';

export interface Plan extends EntryDelta {
  /** Every entry of the new document. */
  readonly entries: readonly StoredEntry[];
}

/** Says that an entry's id has changed, so that it is stored as one entry and not as a deletion and an addition. */
export interface Rename {
  readonly kind: Kind;
  readonly from: string;
  readonly to: string;
}

/**
 * The entry as JSON, without the children that have rows of their own. An empty list is kept, since no row would record
 * it.
 */
function ownJson(entry: Entry, kind: Kind): string {
  const filled = kind.children?.filter((child) => listIn(entry, child).length > 0);
  return JSON.stringify(withoutLists(entry, filled));
}

function sameJson(left: string, right: string): boolean {
  return left === right || isDeepStrictEqual(JSON.parse(left), JSON.parse(right));
}

interface Pairing {
  readonly entry: Entry;
  readonly key: string;
  earlier: StoredEntry | undefined;
}

/** Finds each entry's earlier version by its id, and failing that by what else it is known by. */
function pair(kind: Kind, stored: readonly StoredEntry[], list: readonly Entry[], rename?: Rename): Pairing[] {
  const unclaimed = new Map(stored.map((earlier) => [earlier.key, earlier]));

  function claim(key: string | undefined): StoredEntry | undefined {
    const earlier = key === undefined ? undefined : unclaimed.get(key);
    if (earlier) unclaimed.delete(earlier.key);
    return earlier;
  }

  const pairings = list.map((entry): Pairing => {
    const key = kind.idOf(entry);
    const isRenamed = rename?.kind === kind && rename.to === key;
    return { entry, key, earlier: claim(key) ?? (isRenamed ? claim(rename.from) : undefined) };
  });

  const strangers = pairings.filter(({ earlier }) => earlier === undefined);
  if (strangers.length === 0 || kind.aliasOf === undefined) return pairings;
  const keysByAlias = new Map([...unclaimed].map(([key, earlier]) => [kind.aliasOf?.(storedValue(earlier)), key]));
  keysByAlias.delete(undefined);
  for (const stranger of strangers) stranger.earlier = claim(keysByAlias.get(kind.aliasOf(stranger.entry)));
  return pairings;
}

export function planChange(current: readonly StoredEntry[], config: Config, rename?: Rename): Plan {
  const listOf = listFinder(current);
  const entries: StoredEntry[] = [];
  const begun: StoredEntry[] = [];
  let lastId = current.reduce((highest, { id }) => Math.max(highest, id), TOP_LEVEL);

  function planList(kind: Kind, parentId: number, list: readonly Entry[]): void {
    const pairings = pair(kind, listOf(parentId, kind), list, rename);
    const positions = assignPositions(pairings.map(({ earlier }) => earlier?.position));
    for (const [index, { entry, key, earlier }] of pairings.entries()) {
      const position = positions[index] ?? 0;
      const value = ownJson(entry, kind);
      const isKept = earlier?.position === position && sameJson(earlier.value, value);
      const next = isKept ? earlier : { id: earlier?.id ?? ++lastId, parentId, kind: kind.name, key, position, value };
      entries.push(next);
      if (!isKept) begun.push(next);
      for (const child of kind.children ?? []) planList(child, next.id, listIn(entry, child));
    }
  }

  planList(settings, TOP_LEVEL, [withoutLists(config, topLevelKinds)]);
  for (const kind of topLevelKinds) planList(kind, TOP_LEVEL, listIn(config, kind));

  const kept = new Set(entries);
  return { entries, begun, ended: current.filter((stored) => !kept.has(stored)) };
}

/** What a new install stores. */
export function firstPlan(): Plan {
  return planChange([], assemble([]));
}
