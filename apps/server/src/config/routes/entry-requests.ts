/** One request for one entry, in the same form whether it came to its own route or in a batch. */

import { ApiProblem } from '../../http/problem.ts';
import type { Editor } from '../entries/editor.ts';
import { type Entry, listIn } from '../entries/kinds.ts';
import type { Place } from '../entries/place.ts';
import type { Collection } from './collections.ts';
import { addEntry, entryCalled, findEntry, placeIn, removeEntry, replaceEntry, upsertEntry } from './entry-edits.ts';

export interface EntryRequest {
  /** `create` is an upsert that must not replace anything. */
  readonly action: 'add' | 'replace' | 'upsert' | 'create' | 'remove';
  /** Undefined for the settings, which can only be replaced. */
  readonly collection: Collection | undefined;
  /** The subnet or zone, as the route has it. */
  readonly parent?: string | undefined;
  readonly id?: string | undefined;
  /** It fits the collection's `body`. */
  readonly body?: Entry;
  /** Its address was found to be free, so the list need not be searched for an entry that has it. */
  readonly isAddressFree?: boolean;
}

/** A request that has been carried out. Its address is no longer "next". */
export interface Step {
  /** Its place in the list of requests. */
  readonly index: number;
  readonly request: EntryRequest;
  /** The id of the subnet or zone. */
  readonly parent: string | undefined;
  /** What was added, put in place, or removed. */
  readonly entry: Entry;
  readonly isNew: boolean;
}

export function placeOf(editor: Editor, collection: Collection, parent: string | undefined): Place {
  return placeIn(editor, collection, { [collection.parent?.name ?? '']: parent });
}

export function holderAt({ config }: Editor, { parent }: Place): Entry | undefined {
  return parent && listIn(config, parent.kind)[parent.index];
}

export function carryOut(editor: Editor, request: EntryRequest, index: number): Step {
  const { action, collection, id = '', body: { id: ignored, within, ...given } = {} } = request;
  if (collection === undefined) {
    editor.replaceSettings(given);
    return { index, request, parent: undefined, entry: given, isNew: false };
  }
  const place = placeOf(editor, collection, request.parent);
  const holder = holderAt(editor, place);
  const step = { index, request, parent: holder && collection.parent?.idOf(holder), isNew: action === 'add' };
  if (action === 'add' && request.isAddressFree) {
    editor.add(place, given);
    return { ...step, entry: given };
  }
  if (action === 'add') return { ...step, entry: addEntry(editor, place, given) };
  if (action === 'create' && entryCalled(editor, place, id)) {
    throw new ApiProblem(
      'stale-revision',
      `The ${place.kind.noun} ${id} exists, and If-None-Match forbids replacing it.`,
    );
  }
  if (action === 'upsert' || action === 'create') return { ...step, ...upsertEntry(editor, place, id, given) };
  const old = findEntry(editor, place, id);
  if (action === 'replace') return { ...step, entry: replaceEntry(editor, place, old, given) };
  removeEntry(editor, place, old);
  return { ...step, entry: old };
}
