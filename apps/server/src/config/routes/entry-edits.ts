/** A change to one entry, as a change to the whole document. */
import { type Config, type FieldPath, type Finding, finding, type Zone } from '@leasehold/contract';
import { isWithin } from '@leasehold/net';
import { ApiProblem, fieldProblem } from '../../http/problem.ts';
import { type Entry, type Kind, labelOf, listIn, zones } from '../entries/kinds.ts';
import { describePath, entriesAt, indexOfId, type Place, pathOf, withEntries } from '../entries/place.ts';
import { referencesTo, withReferencesRenamed } from '../entries/references.ts';
import { keepEntrySecrets } from '../secrets.ts';
import type { Draft } from '../service.ts';
import type { Collection } from './collections.ts';

export type Params = Readonly<Record<string, string | undefined>>;

/** A draft, and where in it the entry is. */
export interface EntryDraft extends Draft {
  readonly place: Place;
  readonly index: number;
}

function indexOrRefusal(entries: readonly Entry[], kind: Kind, id = ''): number {
  const index = indexOfId(entries, kind, id);
  if (index === -1) throw new ApiProblem('not-found', `There is no ${kind.noun} ${id}.`);
  return index;
}

export function findPlace(config: Config, { kind, parent }: Collection, params: Params): Place {
  if (parent === undefined) return { kind };
  return { kind, parent: { kind: parent, index: indexOrRefusal(listIn(config, parent), parent, params[parent.name]) } };
}

export function findEntry(config: Config, place: Place, id: string | undefined): { index: number; entry: Entry } {
  const entries = entriesAt(config, place);
  const index = indexOrRefusal(entries, place.kind, id);
  return { index, entry: entries[index] ?? {} };
}

function refuseTwin(entries: readonly Entry[], kind: Kind, entry: Entry): void {
  const twin = entries[indexOfId(entries, kind, kind.idOf(entry))];
  if (twin === undefined) return;
  const field = ['data', 'name', 'range', 'address', 'mac', 'clientId', 'circuitId'].find((key) => key in entry);
  throw fieldProblem('already-exists', field ?? '', `The ${labelOf(kind, twin)} exists already.`);
}

export function addEntry(config: Config, place: Place, entry: Entry): EntryDraft {
  const entries = entriesAt(config, place);
  refuseTwin(entries, place.kind, entry);
  return { document: withEntries(config, place, [...entries, entry]), place, index: entries.length };
}

/** When a zone is renamed, its update grants for names are renamed with it. */
function withGrantsMoved(zone: Zone, from: string): Zone {
  const allowUpdate = zone.allowUpdate?.map((grant) => {
    const { name } = grant;
    if (name === undefined) return grant;
    const isLeftBehind = isWithin(name, from) && !isWithin(name, zone.name);
    return { ...grant, name: isLeftBehind ? name.slice(0, -from.length) + zone.name : name };
  });
  return allowUpdate ? { ...zone, allowUpdate } : zone;
}

/**
 * Fills in a replacement from the old entry: the lists that it leaves out, and a secret that the caller saw only
 * hidden.
 */
function completed(kind: Kind, given: Entry, old: Entry): Entry {
  if (kind.hasSecret) return keepEntrySecrets(kind.list, given, old);
  const lists = (kind.children ?? []).flatMap(({ list }) => (list in old ? [[list, old[list]] as const] : []));
  const entry = { ...Object.fromEntries(lists), ...given };
  return kind === zones ? withGrantsMoved(entry as Zone, kind.idOf(old)) : entry;
}

export function replaceEntry(config: Config, place: Place, id: string | undefined, given: Entry): EntryDraft {
  const { kind } = place;
  const { index, entry: old } = findEntry(config, place, id);
  const [from, to] = [kind.idOf(old), kind.idOf(given)];
  if (from !== to) refuseTwin(entriesAt(config, place), kind, given);

  const renamed = withReferencesRenamed(config, kind.name, from, to);
  const entries = entriesAt(renamed, place).with(index, completed(kind, given, old));
  return { document: withEntries(renamed, place, entries), rename: { kind, from, to }, place, index };
}

const MOST_USERS_NAMED = 3;

export function removeEntry(config: Config, place: Place, id: string | undefined): Draft {
  const { kind } = place;
  const { index, entry } = findEntry(config, place, id);
  const label = labelOf(kind, entry);
  const paths = referencesTo(config, kind.name, kind.idOf(entry)).map(({ path }) => path);
  if (paths.length === 0) return { document: withEntries(config, place, entriesAt(config, place).toSpliced(index, 1)) };

  const users = [...new Set(paths.map((path) => describePath(config, path)))];
  const others = users.length > MOST_USERS_NAMED ? ` and ${users.length - MOST_USERS_NAMED} more` : '';
  throw new ApiProblem(
    'not-possible',
    `The ${label} is used by ${users.slice(0, MOST_USERS_NAMED).join(', ')}${others}. Remove it there first.`,
    paths.map((path) => finding(path, `${describePath(config, path)} uses the ${label}`)),
  );
}

function isUnder(path: FieldPath, prefix: FieldPath): boolean {
  return prefix.every((part, index) => path[index] === part);
}

/**
 * Makes the fields of errors in the edited entry relative to that entry. An error elsewhere keeps its whole path, and
 * names its own entry.
 */
export function fitErrors(errors: readonly Finding[], { document, place, index }: EntryDraft): Finding[] {
  const own = [...pathOf(place), index];
  return errors.map(({ path, message }) =>
    isUnder(path, own)
      ? finding(path.slice(own.length), message)
      : finding(path, `${describePath(document as Config, path)}: ${message}`),
  );
}

/**
 * Moves the edited entry to the end of its list. Of two entries that clash the later gets the error, and that should be
 * the edited one.
 */
export function withEntryLast(draft: EntryDraft): EntryDraft {
  const { place, index } = draft;
  const config = draft.document as Config;
  const entries = entriesAt(config, place);
  const reordered = [...entries.toSpliced(index, 1), ...entries.slice(index, index + 1)];
  return { document: withEntries(config, place, reordered), place, index: entries.length - 1 };
}
