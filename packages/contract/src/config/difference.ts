/**
 * What differs between two versions of the document. A document is never altered, and a new version shares every entry
 * that is unchanged, so comparing the two costs little more than the change. Documents that share nothing are compared
 * correctly too: every entry then counts as changed.
 */
import type { Work } from '@leasehold/net';
import type { Config } from './document.ts';
import type { Reservation, Subnet } from './subnet.ts';

/** The lists at the top level of the document. */
export const documentLists = [
  'keys',
  'zones',
  'optionDefinitions',
  'classes',
  'subnets',
  'blockedClients',
  'webhooks',
  'nodes',
] as const;

const COMPARED_AT_ONCE = 1000;

/** How many entries two lists share at their start, and how many of the others at their end. */
interface SharedEnds {
  readonly head: number;
  readonly tail: number;
}

/** Every step of a change compares the same two lists, so the result for long ones is kept for as long as both are. */
const compared = new WeakMap<readonly unknown[], WeakMap<readonly unknown[], SharedEnds>>();

export function sharedEnds(before: readonly unknown[], after: readonly unknown[]): SharedEnds {
  return rememberedEnds(before, after, 0);
}

/** For whoever has made one list from another, and knows that they share at least that many entries at their start. */
export function noteSharedStart(before: readonly unknown[], after: readonly unknown[], count: number): void {
  rememberedEnds(before, after, count);
}

function rememberedEnds(before: readonly unknown[], after: readonly unknown[], knownHead: number): SharedEnds {
  if (before === after || after.length < COMPARED_AT_ONCE) return countSharedEnds(before, after, knownHead);
  const known = compared.get(after) ?? new WeakMap<readonly unknown[], SharedEnds>();
  const ends = known.get(before) ?? countSharedEnds(before, after, knownHead);
  compared.set(after, known.set(before, ends));
  return ends;
}

function countSharedEnds(before: readonly unknown[], after: readonly unknown[], knownHead: number): SharedEnds {
  const shorter = Math.min(before.length, after.length);
  let head = before === after ? shorter : knownHead;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (head + tail < shorter && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  return { head, tail };
}

export interface ListDifference<Entry> {
  readonly gone: readonly Entry[];
  readonly come: readonly Entry[];
  /** Entries that are in both lists are in another order. */
  readonly isReordered: boolean;
}

/** The entries that are not among the others, and those that are. */
function* partition<Entry>(entries: readonly Entry[], others: readonly Entry[]): Work<[Entry[], Entry[]]> {
  const known = new Set<Entry>();
  for (const other of others) if (known.add(other).size % COMPARED_AT_ONCE === 0) yield;
  const parts: [Entry[], Entry[]] = [[], []];
  for (const entry of entries) if (parts[known.has(entry) ? 1 : 0].push(entry) % COMPARED_AT_ONCE === 0) yield;
  return parts;
}

export function* listDifference<Entry>(
  before: readonly Entry[] = [],
  after: readonly Entry[] = [],
): Work<ListDifference<Entry>> {
  const { head, tail } = sharedEnds(before, after);
  const old = before.slice(head, before.length - tail);
  const now = after.slice(head, after.length - tail);
  if (old.length === 0 || now.length === 0) return { gone: old, come: now, isReordered: false };
  const [gone, keptBefore] = yield* partition(old, now);
  const [come, keptAfter] = yield* partition(now, old);
  return { gone, come, isReordered: keptBefore.some((entry, index) => entry !== keptAfter[index]) };
}

/** One entry in both documents. It is undefined in a document that lacks it. */
export interface Versions<Entry> {
  readonly before: Entry | undefined;
  readonly after: Entry | undefined;
}

/** The entries that are not shared, each with the entry of the other list that has the same key. */
export function* changedVersions<Entry>(
  before: readonly Entry[],
  after: readonly Entry[],
  keyOf: (entry: Entry) => string,
): Work<Versions<Entry>[]> {
  const { gone, come } = yield* listDifference(before, after);
  const earlier = new Map(gone.map((entry) => [keyOf(entry), entry]));
  const versions: Versions<Entry>[] = come.map((entry) => {
    const old = earlier.get(keyOf(entry));
    earlier.delete(keyOf(entry));
    return { before: old, after: entry };
  });
  return [...versions, ...Array.from(earlier.values(), (entry) => ({ before: entry, after: undefined }))];
}

export function isSameValue(left: unknown, right: unknown): boolean {
  return left === right || JSON.stringify(left) === JSON.stringify(right);
}

/** Whether the entries have the same values, leaving out those of the keys that are ignored. */
export function isSameApartFrom(
  left: object | undefined,
  right: object | undefined,
  ignored: readonly string[],
): boolean {
  if (left === right) return true;
  if (left === undefined || right === undefined) return false;
  const isSame = (key: string): boolean =>
    ignored.includes(key) || isSameValue(Reflect.get(left, key), Reflect.get(right, key));
  return Object.keys(left).every(isSame) && Object.keys(right).every((key) => key in left || isSame(key));
}

/** Whether the lists have entries of the same keys, in the same order. */
export function hasSameKeys<Entry>(
  before: readonly Entry[],
  after: readonly Entry[],
  keyOf: (entry: Entry) => string,
): boolean {
  if (before === after) return true;
  const isSame = (entry: Entry, index: number): boolean =>
    entry === before[index] || keyOf(entry) === keyOf(before[index] as Entry);
  return before.length === after.length && after.every(isSame);
}

/** A subnet is known by its network, so one that is renumbered has gone, and another has come. */
export interface SubnetDifference extends Versions<Subnet> {
  /** It has come or gone, or differs in more than its reservations. */
  readonly isChanged: boolean;
  readonly reservations: ListDifference<Reservation>;
}

export interface ConfigDifference {
  readonly before: Config;
  readonly after: Config;
  /** The part of the document that is in no list differs. */
  readonly areSettingsChanged: boolean;
  /** The subnets differ in their order, or in more than their reservations. */
  readonly areSubnetsChanged: boolean;
  /** Those that differ in any way. */
  readonly subnets: readonly SubnetDifference[];
}

export function* differenceOf(before: Config, after: Config): Work<ConfigDifference> {
  const networkOf = ({ cidr }: Subnet): string => cidr;
  const subnets: SubnetDifference[] = [];
  for (const versions of yield* changedVersions(before.subnets, after.subnets, networkOf)) {
    const reservations = yield* listDifference(versions.before?.reservations, versions.after?.reservations);
    const isChanged = !isSameApartFrom(versions.before, versions.after, ['reservations']);
    subnets.push({ ...versions, isChanged, reservations });
    yield;
  }
  return {
    before,
    after,
    areSettingsChanged: !isSameApartFrom(before, after, documentLists),
    areSubnetsChanged:
      subnets.some(({ isChanged }) => isChanged) || !hasSameKeys(before.subnets, after.subnets, networkOf),
    subnets,
  };
}
