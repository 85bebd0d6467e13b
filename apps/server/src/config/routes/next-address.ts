/** What a request for a reservation at the address "next" asks for. */
import { NEXT_FREE, type Subnet } from '@leasehold/contract';
import { addressValue, isRangeInside, spanHolds, spanOf } from '@leasehold/net';
import { type ApiProblem, fieldProblem } from '../../http/problem.ts';
import type { Editor } from '../entries/editor.ts';
import { reservations, subnets } from '../entries/kinds.ts';
import { entryCalled, findEntry } from './entry-edits.ts';
import { type EntryRequest, holderAt, placeOf } from './entry-requests.ts';

/** A request for the next free address, which waits until the others have said which addresses they use. */
export interface Waiting {
  readonly index: number;
  readonly request: EntryRequest;
  /** Its subnet's name, which follows a later request that renames it. */
  readonly subnet: string;
  readonly within: string | undefined;
}

export function withAddress(request: EntryRequest, address: string): EntryRequest {
  return { ...request, body: { ...request.body, address } };
}

function barrierAround(range: string, { exclusions = [], pools = [] }: Subnet): string | undefined {
  const exclusion = exclusions.find((each) => isRangeInside(range, each));
  const pool = pools.find((each) => each.delegatedLength !== undefined && isRangeInside(range, each.range));
  return (exclusion && `the exclusion ${exclusion}`) ?? (pool && `the pool of prefixes ${pool.range}`);
}

/** Gives the request if it can be carried out now. A reservation that has a suitable address keeps it. */
export function readyOrWaiting(editor: Editor, request: EntryRequest, index: number): EntryRequest | Waiting {
  const { action, collection, body, id = '' } = request;
  if (collection?.kind !== reservations) return request;
  const within = body?.within as string | undefined;
  if (body?.address !== NEXT_FREE) {
    if (within === undefined) return request;
    throw fieldProblem('invalid-request', 'within', `within goes only with the address "${NEXT_FREE}".`);
  }
  const place = placeOf(editor, collection, request.parent);
  const subnet = holderAt(editor, place) as Subnet;
  const { name, cidr } = subnet;
  if (within !== undefined && !isRangeInside(within, cidr)) {
    throw fieldProblem('invalid-request', 'within', `${within} is not inside the subnet ${name} (${cidr}).`);
  }
  const barrier = within === undefined ? undefined : barrierAround(within, subnet);
  if (barrier)
    throw fieldProblem('not-possible', 'within', `${within} lies in ${barrier}, whose addresses are never taken.`);
  const old = action === 'add' ? undefined : (action === 'replace' ? findEntry : entryCalled)(editor, place, id);
  const address = old?.address as string | undefined;
  const isKept = address !== undefined && spanHolds(spanOf(within ?? cidr), addressValue(address));
  return isKept ? withAddress(request, address) : { index, request, subnet: name, within };
}

export function nothingFree({ subnet, within }: Waiting): ApiProblem {
  const detail =
    within === undefined
      ? `The subnet ${subnet} is full: it has no free address outside its pools. To take one from a pool, give its range as "within".`
      : `The range ${within} of the subnet ${subnet} is full: it has no free address.`;
  return fieldProblem('not-possible', 'address', detail);
}

function callOf(subnet: string | undefined, id: string): string {
  return `${subnet}\n${(reservations.spell?.(id) ?? id).toLowerCase()}`;
}

/** The requests that wait for their addresses, in their order. */
export class WaitingLine {
  #waiting: Waiting[] = [];
  /** What a later request may call the entries that these will make. */
  #calls = new Set<string>();

  add(waiting: Waiting): void {
    const { id, body = {} } = waiting.request;
    this.#waiting.push(waiting);
    for (const each of [id, ...(reservations.otherIdsOf?.(body) ?? [])]) {
      if (each !== undefined) this.#calls.add(callOf(waiting.subnet, each));
    }
  }

  /** Whether the request is about an entry that is still waiting, or deletes that entry's subnet. */
  holdsUp({ collection, parent, id, action }: EntryRequest): boolean {
    if (id === undefined) return false;
    if (collection?.kind === subnets) return action === 'remove' && this.#waiting.some(({ subnet }) => subnet === id);
    return collection?.kind === reservations && this.#calls.has(callOf(parent, id));
  }

  followRename(from: string, to: string): void {
    if (from === to) return;
    for (const waiting of this.takeAll()) this.add(waiting.subnet === from ? { ...waiting, subnet: to } : waiting);
  }

  takeAll(): Waiting[] {
    const all = this.#waiting;
    [this.#waiting, this.#calls] = [[], new Set()];
    return all;
  }
}
