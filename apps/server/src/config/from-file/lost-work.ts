/** Finds what a file undoes of the work that was done in the console or by the API, and puts it back. */
import { isDeepStrictEqual } from 'node:util';
import type { EntryDelta, StoredEntry } from '@leasehold/store';
import type { Holder } from '../entries/diff.ts';
import { type Entry, kindNamed, labelOf, withoutLists } from '../entries/kinds.ts';
import { storedValue } from '../entries/stored-document.ts';

export interface Loss {
  /** As the last file had it. Undefined if it was made elsewhere. */
  readonly original: StoredEntry | undefined;
  /** As it was just before the file. */
  readonly edited: StoredEntry;
  readonly isRemoved: boolean;
}

function byId(entries: readonly StoredEntry[]): Map<number, StoredEntry> {
  return new Map(entries.map((entry) => [entry.id, entry]));
}

/** A stored entry may hold an empty list of children, which says nothing of the entry itself. */
function ownValue(stored: StoredEntry): Entry {
  return withoutLists(storedValue(stored), kindNamed(stored.kind).children);
}

function isGroup(value: unknown): value is Entry {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** `target`, with each field in which `edited` differs from `original` set as `edited` has it. */
function withEdits(target: unknown, original: unknown, edited: unknown): unknown {
  if (isDeepStrictEqual(original, edited)) return target;
  if (!isGroup(target) || !isGroup(edited)) return edited;
  const base = new Map(Object.entries(isGroup(original) ? original : {}));
  const [fields, edits] = [new Map(Object.entries(target)), new Map(Object.entries(edited))];
  for (const key of new Set([...base.keys(), ...edits.keys()])) {
    fields.set(key, withEdits(fields.get(key), base.get(key), edits.get(key)));
  }
  return Object.fromEntries([...fields].filter(([, value]) => value !== undefined));
}

function withLostEdits(now: StoredEntry, { original, edited }: Omit<Loss, 'isRemoved'>): unknown {
  return withEdits(ownValue(now), original && ownValue(original), ownValue(edited));
}

/**
 * `elsewhere` is what changed between the last file and this one, and `byFile` what this one changes. An entry that
 * came from the last file is the file's to remove, even if it has been edited since.
 */
export function findLosses(elsewhere: EntryDelta, byFile: EntryDelta): Loss[] {
  const [originals, ended, begun] = [byId(elsewhere.ended), byId(byFile.ended), byId(byFile.begun)];
  return elsewhere.begun.flatMap((edited): Loss[] => {
    if (!ended.has(edited.id)) return [];
    const original = originals.get(edited.id);
    const now = begun.get(edited.id);
    if (now === undefined) return original?.key === edited.key ? [] : [{ original, edited, isRemoved: true }];
    const isKept = isDeepStrictEqual(withLostEdits(now, { original, edited }), ownValue(now));
    return isKept ? [] : [{ original, edited, isRemoved: false }];
  });
}

/** Such as `removed reservation 192.0.2.10 (printer) in office`. `holders` are the subnets and zones. */
export function describeLoss({ edited, isRemoved }: Loss, holders: ReadonlyMap<number, Holder>): string {
  const parent = holders.get(edited.parentId);
  const label = labelOf(kindNamed(edited.kind), storedValue(edited));
  return `${isRemoved ? 'removed' : 'overwrote an edit of'} ${label}${parent ? ` in ${parent.key}` : ''}`;
}

function holdersFirst(left: Loss, right: Loss): number {
  return left.edited.parentId - right.edited.parentId;
}

export type PutBack =
  | { readonly ok: true; readonly entries: StoredEntry[] }
  /** The subnet or zone that held something which was lost, and that is gone too. */
  | { readonly ok: false; readonly missing: Holder };

/**
 * The present entries with the lost work among them. What has been made again since is left as it is. `holders` are
 * the subnets and zones as they were just before the file.
 */
export function putBack(
  present: readonly StoredEntry[],
  losses: readonly Loss[],
  holders: ReadonlyMap<number, Holder>,
): PutBack {
  const placeOf = (parentId: number, { kind, key }: Holder): string => `${parentId} ${kind} ${key}`;
  const entries = byId(present);
  const places = new Map(present.map((entry) => [placeOf(entry.parentId, entry), entry]));

  for (const loss of losses.toSorted(holdersFirst)) {
    const { edited, isRemoved } = loss;
    const now = entries.get(edited.id);
    if (!isRemoved) {
      if (now) entries.set(now.id, { ...now, value: JSON.stringify(withLostEdits(now, loss)) });
      continue;
    }
    const holder = holders.get(edited.parentId);
    const parent = holder && (entries.get(holder.id) ?? places.get(placeOf(0, holder)));
    if (holder && parent === undefined) return { ok: false, missing: holder };
    const entry = { ...edited, parentId: parent?.id ?? 0 };
    const place = placeOf(entry.parentId, entry);
    if (places.has(place)) continue;
    places.set(place, entry);
    entries.set(entry.id, entry);
  }
  return { ok: true, entries: [...entries.values()] };
}

/** Each trial checks a whole document, so the search ends after this long with what it has. */
const LONGEST_SEARCH_MS = 3000;

/** Finds the losses that can be put back together, by halving any part that cannot. `attempt` gives a valid document, if there is one. */
export function whatFits<Document>(
  losses: readonly Loss[],
  attempt: (part: readonly Loss[]) => Document | undefined,
): { fitting: ReadonlySet<Loss>; document: Document | undefined } {
  const deadline = performance.now() + LONGEST_SEARCH_MS;
  let fitting: readonly Loss[] = [];
  let document: Document | undefined;

  function add(part: readonly Loss[]): void {
    const result = attempt([...fitting, ...part]);
    if (result !== undefined) {
      [fitting, document] = [[...fitting, ...part], result];
    } else if (part.length > 1) {
      const middle = part.length >> 1;
      for (const half of [part.slice(0, middle), part.slice(middle)]) if (performance.now() < deadline) add(half);
    }
  }

  add(losses.toSorted(holdersFirst));
  return { fitting: new Set(fitting), document };
}
