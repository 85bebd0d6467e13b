/** Puts the errors of a document in terms of the requests that made it. */
import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Config, type Finding, fieldName, finding } from '@leasehold/contract';
import { Editor } from '../entries/editor.ts';
import { type Entry, type Kind, settings } from '../entries/kinds.ts';
import { describePath, type Located, locate } from '../entries/place.ts';
import type { ConfigService } from '../service.ts';
import { carryOut, placeOf, type Step } from './entry-requests.ts';

type Validator = Pick<ConfigService, 'validateDraft'>;

/** An error, with its field relative to the body of the request that is at fault. */
export interface Blamed extends Finding {
  /** Undefined when it is in an entry that no request names. It then keeps its whole path, and names that entry. */
  readonly index: number | undefined;
}

function keyOf(kind: Kind, entry: Entry, parent = ''): string {
  return JSON.stringify([kind.name, parent, kind.idOf(entry)]);
}

function blameEach(errors: readonly Finding[], config: Config, steps: readonly Step[]): Blamed[] {
  const written = steps.filter(({ request }) => request.action !== 'remove');
  const byEntry = new Map(
    written.map((step) => [keyOf(step.request.collection?.kind ?? settings, step.entry, step.parent), step]),
  );
  const stepOf = ({ kind, entry, parent }: Omit<Located, 'field'>): Step | undefined =>
    byEntry.get(keyOf(kind, entry, parent));

  return errors.map(({ path, message }) => {
    const inner = locate(config, path) ?? { kind: settings, entry: {}, field: path };
    const outer = locate(config, path.slice(0, 2));
    const own = stepOf(inner);
    if (own) return { ...finding(inner.field, message), index: own.index };
    const holder = outer && stepOf(outer);
    if (holder) return { ...finding(path.slice(2), message), index: holder.index };
    return { ...finding(path, `${describePath(config, path)}: ${message}`), index: undefined };
  });
}

/** Of two entries that clash the later gets the error, and that should be the one that a request wrote. */
function withEditsLast(config: Config, steps: readonly Step[]): Config {
  const editor = new Editor(config);
  for (const { request, parent, entry } of steps) {
    const { collection, action } = request;
    if (collection === undefined || action === 'remove') continue;
    const holder = collection.parent && editor.finder({ kind: collection.parent }).withId(parent ?? '');
    if (collection.parent && !holder) continue;
    const place = placeOf(editor, collection, parent);
    const now = editor.finder(place).withId(collection.kind.idOf(entry));
    if (now === undefined) continue;
    editor.remove(place, now);
    editor.add(place, now);
  }
  return editor.config;
}

export function blame(
  service: Validator,
  errors: readonly Finding[],
  config: Config,
  steps: readonly Step[],
): Blamed[] {
  const moved = steps.filter(({ isNew, request }) => !isNew && request.action !== 'remove');
  const reordered = moved.length === 0 ? undefined : withEditsLast(config, steps);
  const again = reordered && service.validateDraft(reordered);
  return reordered && again?.ok === false
    ? blameEach(again.errors, reordered, steps)
    : blameEach(errors, config, steps);
}

/** For an error in an entry that no request names: finds the request after which it is there, by halving the list. */
export async function findCause(
  service: Validator,
  error: Finding,
  { before, steps }: { readonly before: Config; readonly steps: readonly Step[] },
): Promise<number> {
  const shape = ({ path }: Finding): string => fieldName(path.filter((part) => typeof part === 'string'));
  function isThereAfter(count: number): boolean {
    const editor = new Editor(before);
    for (const { request, index } of steps.slice(0, count)) carryOut(editor, request, index);
    const checked = service.validateDraft(editor.config);
    return (
      !checked.ok && checked.errors.some((each) => shape(each) === shape(error) && error.message.endsWith(each.message))
    );
  }

  let [without, withIt] = [0, steps.length];
  while (withIt - without > 1) {
    await nextTurn();
    const middle = (without + withIt) >> 1;
    if (isThereAfter(middle)) withIt = middle;
    else without = middle;
  }
  return steps[withIt - 1]?.index ?? 0;
}
