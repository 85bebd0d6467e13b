/** What a request for one entry does to the document, whether it comes alone or in a batch. */
import { type Config, finding, fullRecordName, type Zone } from '@leasehold/contract';
import { isWithin } from '@leasehold/net';
import { ApiProblem, fieldProblem } from '../../http/problem.ts';
import { Editor } from '../entries/editor.ts';
import { EntryFinder } from '../entries/entry-finder.ts';
import { type Entry, type Kind, labelOf, listIn, records, zones } from '../entries/kinds.ts';
import { describePath, type Place } from '../entries/place.ts';
import { referencesTo } from '../entries/references.ts';
import { keepEntrySecrets } from '../secrets.ts';
import type { Collection } from './collections.ts';

export type Params = Readonly<Record<string, string | undefined>>;

function noSuch(kind: Kind, id: string): never {
  throw new ApiProblem('not-found', `There is no ${kind.noun} ${id}.`);
}

/** A record's name may be written with or without its zone, in the route and in the record. */
function recordsCalled(editor: Editor, place: Place, id: string): Entry[] {
  const [, typed = '', type] = /^(.+):(\w+)$/.exec(id.toLowerCase()) ?? [];
  if (type === undefined) return editor.finder(place).called(id);
  const zone = zones.idOf(editor.config.zones[place.parent?.index ?? 0] ?? {});
  const full = fullRecordName(typed.trim(), zone);
  const relative = full === zone ? '@' : full.slice(0, -zone.length - 1);
  const spellings = new Set([typed, `${full}.`, ...(isWithin(full, zone) ? [full, relative] : [])]);
  return [...spellings].flatMap((spelling) => editor.finder(place).called(`${spelling}:${type}`));
}

/** The one entry that a route's id means, if there is any. */
export function entryCalled(editor: Editor, place: Place, id: string): Entry | undefined {
  const { kind } = place;
  const found = kind === records ? recordsCalled(editor, place, id) : editor.finder(place).called(id);
  if (found.length < 2) return found[0];
  const ids = found.slice(0, 3).map((entry) => kind.idOf(entry));
  const detail = `${found.length} ${kind.plural} are called ${id}. Give the id of one, such as ${ids.join(' or ')}.`;
  throw new ApiProblem('not-possible', detail);
}

export function findEntry(editor: Editor, place: Place, id = ''): Entry {
  return entryCalled(editor, place, id) ?? noSuch(place.kind, id);
}

export function placeIn(editor: Editor, { kind, parent }: Collection, params: Params): Place {
  if (parent === undefined) return { kind };
  const holder = findEntry(editor, { kind: parent }, params[parent.name]);
  return { kind, parent: { kind: parent, index: listIn(editor.config, parent).indexOf(holder) } };
}

export function findPlace(config: Config, collection: Collection, params: Params): Place {
  return placeIn(new Editor(config), collection, params);
}

function twinProblem(kind: Kind, twin: Entry): ApiProblem {
  const field = ['data', 'name', 'range', 'address', 'mac', 'clientId', 'circuitId'].find((key) => key in twin);
  return fieldProblem('already-exists', field ?? '', `The ${labelOf(kind, twin)} exists already.`);
}

function refuseTwin(editor: Editor, place: Place, entry: Entry): void {
  const twin = editor.finder(place).withId(place.kind.idOf(entry));
  if (twin) throw twinProblem(place.kind, twin);
}

export function addEntry(editor: Editor, place: Place, entry: Entry): Entry {
  refuseTwin(editor, place, entry);
  editor.add(place, entry);
  return entry;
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

export function replaceEntry(editor: Editor, place: Place, old: Entry, given: Entry): Entry {
  const { kind } = place;
  const id = kind.idOf(given);
  if (id !== kind.idOf(old)) refuseTwin(editor, place, given);
  return editor.replace(place, old, id, (entry) => completed(kind, given, entry));
}

/**
 * Replaces the entry that the route names, or adds it. A repeat of the request must find what it added, so the route
 * has to name the new entry too. A script cannot know a record's id, so there the record itself is looked for.
 */
export function upsertEntry(editor: Editor, place: Place, id: string, given: Entry): { entry: Entry; isNew: boolean } {
  const { kind } = place;
  const same = kind === records ? editor.finder(place).withId(kind.idOf(given)) : undefined;
  const old = same && !editor.finder(place).withId(id) ? same : entryCalled(editor, place, id);
  if (old) return { entry: replaceEntry(editor, place, old, given), isNew: false };
  if (kind !== records && new EntryFinder([given], kind).called(id).length === 0) {
    const detail = `There is no ${kind.noun} ${id}, and the body describes another: the ${labelOf(kind, given)}.`;
    throw new ApiProblem('invalid-request', detail);
  }
  return { entry: addEntry(editor, place, given), isNew: true };
}

const MOST_USERS_NAMED = 3;

export function removeEntry(editor: Editor, place: Place, entry: Entry): void {
  const { kind } = place;
  const { config } = editor;
  const label = labelOf(kind, entry);
  const paths = referencesTo(config, kind.name, kind.idOf(entry)).map(({ path }) => path);
  if (paths.length === 0) return editor.remove(place, entry);

  const users = [...new Set(paths.map((path) => describePath(config, path)))];
  const others = users.length > MOST_USERS_NAMED ? ` and ${users.length - MOST_USERS_NAMED} more` : '';
  throw new ApiProblem(
    'not-possible',
    `The ${label} is used by ${users.slice(0, MOST_USERS_NAMED).join(', ')}${others}. Remove it there first.`,
    paths.map((path) => finding(path, `${describePath(config, path)} uses the ${label}`)),
  );
}
