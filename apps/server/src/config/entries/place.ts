import type { Config, FieldPath } from '@leasehold/contract';
import { type Entry, type Kind, labelOf, listIn, topLevelKinds } from './kinds.ts';

/** One list of one document. */
export interface Place {
  readonly kind: Kind;
  /** Absent for a list at the top level. */
  readonly parent?: { readonly kind: Kind; readonly index: number };
}

export function pathOf({ kind, parent }: Place): FieldPath {
  return parent ? [parent.kind.list, parent.index, kind.list] : [kind.list];
}

function holderOf(config: Config, { parent }: Place): Entry {
  return parent ? (listIn(config, parent.kind)[parent.index] ?? {}) : config;
}

export function entriesAt(config: Config, place: Place): readonly Entry[] {
  return listIn(holderOf(config, place), place.kind);
}

/** A document with that list in place of the one it had. It shares everything else. */
export function withEntries(config: Config, place: Place, entries: readonly Entry[]): Entry {
  const holder = { ...holderOf(config, place), [place.kind.list]: entries };
  if (place.parent === undefined) return holder;
  const { kind, index } = place.parent;
  return { ...config, [kind.list]: listIn(config, kind).with(index, holder) };
}

export interface Located {
  readonly kind: Kind;
  readonly entry: Entry;
  /** The id of the subnet or zone that holds it. */
  readonly parent?: string;
  /** The rest of the path, inside the entry. */
  readonly field: FieldPath;
}

/** The entry that a field belongs to. Undefined for one of the top-level settings. */
export function locate(config: Config, path: FieldPath): Located | undefined {
  const [list, index, innerList, innerIndex] = path;
  const kind = topLevelKinds.find((row) => row.list === list);
  const entry = kind && listIn(config, kind)[Number(index)];
  if (kind === undefined || entry === undefined) return undefined;
  const innerKind = kind.children?.find((row) => row.list === innerList);
  const inner = innerKind && listIn(entry, innerKind)[Number(innerIndex)];
  return inner
    ? { kind: innerKind, entry: inner, parent: kind.idOf(entry), field: path.slice(4) }
    : { kind, entry, field: path.slice(2) };
}

/** The entry that a field belongs to, in words such as `the pool 192.0.2.100-192.0.2.199 in office`. */
export function describePath(config: Config, path: FieldPath): string {
  const found = locate(config, path);
  if (found === undefined) return 'the top-level settings';
  return `the ${labelOf(found.kind, found.entry)}${found.parent === undefined ? '' : ` in ${found.parent}`}`;
}
