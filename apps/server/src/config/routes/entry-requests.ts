/** Carries out a list of requests on a copy of the document. A request that comes alone is a list of one. */
import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Config, NEXT_FREE, type Subnet } from '@leasehold/contract';
import { addressValue, spanHolds, spanOf } from '@leasehold/net';
import { limits } from '../../http/limits.ts';
import { ApiProblem, fieldProblem } from '../../http/problem.ts';
import { Editor } from '../entries/editor.ts';
import { type Entry, listIn, reservations, subnets } from '../entries/kinds.ts';
import type { Place } from '../entries/place.ts';
import type { Collection } from './collections.ts';
import { addEntry, entryCalled, findEntry, placeIn, removeEntry, replaceEntry, upsertEntry } from './entry-edits.ts';
import type { FreeAddresses } from './free-addresses.ts';

export interface EntryRequest {
  readonly action: 'add' | 'replace' | 'upsert' | 'remove';
  /** Undefined for the settings, which can only be replaced. */
  readonly collection: Collection | undefined;
  /** The subnet or zone, as the route has it. */
  readonly parent?: string | undefined;
  readonly id?: string | undefined;
  /** It fits the collection's `body`. */
  readonly body?: Entry;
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

/** May put a request's refusal in other words. */
export type Reword = (problem: ApiProblem, index: number) => ApiProblem;

const SLICE_MS = 20;

function placeOf(editor: Editor, collection: Collection, parent: string | undefined): Place {
  return placeIn(editor, collection, { [collection.parent?.name ?? '']: parent });
}

function holderAt({ config }: Editor, { parent }: Place): Entry | undefined {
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
  if (action === 'add') return { ...step, entry: addEntry(editor, place, given) };
  if (action === 'upsert') return { ...step, ...upsertEntry(editor, place, id, given) };
  const old = findEntry(editor, place, id);
  if (action === 'replace') return { ...step, entry: replaceEntry(editor, place, old, given) };
  removeEntry(editor, place, old);
  return { ...step, entry: old };
}

/** A request for the next free address, which waits until the others have said which addresses they use. */
interface Waiting {
  readonly index: number;
  readonly request: EntryRequest;
  /** Its subnet's name, which follows a later request that renames it. */
  subnet: string;
  readonly within: string | undefined;
}

function withAddress(request: EntryRequest, address: string): EntryRequest {
  return { ...request, body: { ...request.body, address } };
}

function holds(range: string, inner: string): boolean {
  const [outer, { first, last }] = [spanOf(range), spanOf(inner)];
  return spanHolds(outer, first) && spanHolds(outer, last);
}

/** Gives the request if it can be carried out now. A reservation that has a suitable address keeps it. */
function readyOrWaiting(editor: Editor, request: EntryRequest, index: number): EntryRequest | Waiting {
  const { action, collection, body, id = '' } = request;
  if (collection?.kind !== reservations) return request;
  const within = body?.within as string | undefined;
  if (body?.address !== NEXT_FREE) {
    if (within === undefined) return request;
    throw fieldProblem('invalid-request', 'within', `within goes only with the address "${NEXT_FREE}".`);
  }
  const place = placeOf(editor, collection, request.parent);
  const { name, cidr } = holderAt(editor, place) as Subnet;
  if (within !== undefined && !holds(cidr, within)) {
    throw fieldProblem('invalid-request', 'within', `${within} is not inside the subnet ${name} (${cidr}).`);
  }
  const old = action === 'add' ? undefined : (action === 'upsert' ? entryCalled : findEntry)(editor, place, id);
  const address = old?.address as string | undefined;
  const isKept = address !== undefined && spanHolds(spanOf(within ?? cidr), addressValue(address));
  return isKept ? withAddress(request, address) : { index, request, subnet: name, within };
}

function nothingFree({ subnet, within }: Waiting): ApiProblem {
  const detail =
    within === undefined
      ? `The subnet ${subnet} is full: it has no free address outside its pools. To take one from a pool, give its range as "within".`
      : `The range ${within} of the subnet ${subnet} is full: it has no free address.`;
  return fieldProblem('not-possible', 'address', detail);
}

/** Calls `work` for each item, and lets other requests in between. */
async function inSlices<Item>(items: Iterable<Item>, deadline: number, work: (item: Item) => void): Promise<void> {
  let sliceEnd = performance.now() + SLICE_MS;
  for (const item of items) {
    work(item);
    if (performance.now() < sliceEnd) continue;
    if (sliceEnd > deadline) {
      const detail = `The batch took more than ${limits.batchSeconds} seconds, so nothing was changed. Send it in parts.`;
      throw new ApiProblem('too-large', detail);
    }
    await nextTurn();
    sliceEnd = performance.now() + SLICE_MS;
  }
}

export interface Edited {
  readonly editor: Editor;
  /** In the order in which they were carried out. */
  readonly steps: readonly Step[];
}

/** The addresses that are taken are added to `held`, which must last until the change is in force or refused. */
export async function carryOutAll(
  config: Config,
  requests: readonly EntryRequest[],
  { free, held }: { readonly free: FreeAddresses; readonly held: AsyncDisposableStack },
  reword: Reword = (problem) => problem,
): Promise<Edited> {
  const editor = new Editor(config);
  const steps: Step[] = [];
  const waiting: Waiting[] = [];
  const deadline = performance.now() + limits.batchSeconds * 1000;

  function attempt(index: number, work: () => void): void {
    try {
      work();
    } catch (error) {
      throw error instanceof ApiProblem ? reword(error, index) : error;
    }
  }

  await inSlices(requests.entries(), deadline, ([index, given]) =>
    attempt(index, () => {
      const request = readyOrWaiting(editor, given, index);
      if ('request' in request) return void waiting.push(request);
      const step = carryOut(editor, request, index);
      steps.push(step);
      if (request.collection?.kind !== subnets || request.id === undefined) return;
      for (const each of waiting.filter(({ subnet }) => subnet === request.id)) {
        if (request.action !== 'remove') each.subnet = subnets.idOf(step.entry);
        else throw new ApiProblem('not-possible', `An earlier request asks for an address in the subnet ${request.id}.`);
      }
    }),
  );
  if (waiting.length === 0) return { editor, steps };

  const { addresses } = held.use(await free.take(editor.snapshot(), waiting));
  await inSlices(waiting.entries(), deadline, ([place, each]) =>
    attempt(each.index, () => {
      const address = addresses[place];
      if (address === undefined) throw nothingFree(each);
      steps.push(carryOut(editor, { ...withAddress(each.request, address), parent: each.subnet }, each.index));
    }),
  );
  return { editor, steps };
}
