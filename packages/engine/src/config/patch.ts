/**
 * How a document crosses to the engine's thread: as the steps that make it from the one that was last applied. So a
 * small change is a small message, and the engine's versions share entries as the sender's do. The steps are lines of
 * JSON in memory that is handed over without a copy, so a large document can be read a line at a time.
 */
import { type Config, documentLists, noteSharedStart, sharedEnds } from '@leasehold/contract';
import type { Work } from '@leasehold/net';

type Holder = Readonly<Record<string, unknown>>;

/** Each adds to the end of a list: of the document, or with `isInner` of the subnet or zone that was begun last. */
type Step = { readonly list: string; readonly isInner?: true } & (
  | { readonly keep: readonly [from: number, to: number] }
  | { readonly add: readonly unknown[] }
  /** A subnet or zone with its long list left empty. `base` is the place of its earlier version. */
  | { readonly begin: Holder; readonly base: number }
);

/** For each list of the document, the list in its entries that may be long. */
const innerLists: Readonly<Record<string, string>> = { subnets: 'reservations', zones: 'records' };
const ENTRIES_A_LINE = 200;
const NEWLINE = 10;

function listIn(holder: Holder | undefined, list: string): readonly Holder[] {
  return (holder?.[list] as Holder[] | undefined) ?? [];
}

type Run = { keep: [from: number, to: number] } | { add: Holder[] };

/** The later list, as runs of the earlier one's entries and runs of new ones. */
function runsOf(before: readonly Holder[], after: readonly Holder[]): Run[] {
  const { head, tail } = sharedEnds(before, after);
  const places = new Map(before.slice(head, before.length - tail).map((entry, index) => [entry, head + index]));
  const runs: Run[] = head > 0 ? [{ keep: [0, head] }] : [];
  for (const entry of after.slice(head, after.length - tail)) {
    const place = places.get(entry);
    const last = runs.at(-1);
    if (place !== undefined && last && 'keep' in last && last.keep[1] === place) last.keep[1]++;
    else if (place !== undefined) runs.push({ keep: [place, place + 1] });
    else if (last && 'add' in last && last.add.length < ENTRIES_A_LINE) last.add.push(entry);
    else runs.push({ add: [entry] });
  }
  return tail > 0 ? [...runs, { keep: [before.length - tail, before.length] }] : runs;
}

function* stepsOf(list: string, before: readonly Holder[], after: readonly Holder[]): Generator<Step> {
  const inner = innerLists[list];
  const { head, tail } = sharedEnds(before, after);
  const keyOf = (holder: Holder): unknown => holder.cidr ?? holder.name;
  const bases = new Map(before.slice(head, before.length - tail).map((holder, index) => [keyOf(holder), head + index]));
  for (const run of runsOf(before, after)) {
    if (inner === undefined || 'keep' in run) {
      yield { list, ...run };
      continue;
    }
    for (const holder of run.add) {
      const base = bases.get(keyOf(holder)) ?? -1;
      yield { list, base, begin: holder[inner] === undefined ? holder : { ...holder, [inner]: [] } };
      for (const each of runsOf(listIn(before[base], inner), listIn(holder, inner)))
        yield { list: inner, isInner: true, ...each };
    }
  }
}

export function writePatch(before: Config, after: Config): Uint8Array<ArrayBuffer> {
  const settings = { ...after, ...Object.fromEntries(documentLists.map((list) => [list, []])) };
  const steps = documentLists.flatMap((list) => [...stepsOf(list, before[list], after[list])]);
  return new TextEncoder().encode([settings, ...steps].map((line) => `${JSON.stringify(line)}\n`).join(''));
}

function* linesOf(patch: Uint8Array): Generator<unknown, undefined> {
  const bytes = Buffer.from(patch.buffer, patch.byteOffset, patch.length);
  for (let start = 0; start < bytes.length; ) {
    const end = bytes.indexOf(NEWLINE, start);
    yield JSON.parse(bytes.toString('utf8', start, end));
    start = end + 1;
  }
}

/** A list that is being put together. */
interface Assembly {
  readonly holder: Record<string, unknown>;
  readonly list: string;
  readonly before: readonly Holder[];
  readonly parts: (readonly unknown[])[];
  /** How many entries at its start are those of `before`. */
  head?: number;
}

const JOINED_AT_ONCE = 1000;

/** A list that is as it was stays the same object. */
function complete({ holder, list, before, parts, head = 0 }: Assembly): void {
  let joined = parts[0] ?? (before.length === 0 ? before : []);
  for (let start = 1; start < parts.length; start += JOINED_AT_ONCE)
    joined = joined.concat(...parts.slice(start, start + JOINED_AT_ONCE));
  noteSharedStart(before, joined, head);
  if (holder[list] !== undefined) holder[list] = joined;
}

export function* readPatch(before: Config, patch: Uint8Array): Work<Config> {
  const lines = linesOf(patch);
  const after = lines.next().value as Config;
  const lists = new Map<string, Assembly>(
    documentLists.map((list) => [list, { holder: after, list, before: before[list], parts: [] }]),
  );
  let inner: Assembly | undefined;

  for (const step of lines as Iterable<Step>) {
    const assembly = step.isInner ? inner : lists.get(step.list);
    if (assembly === undefined) throw new Error(`A patch names the unknown list "${step.list}"`);
    if ('keep' in step) {
      const [from, to] = step.keep;
      if (from === 0 && assembly.parts.length === 0) assembly.head = to;
      assembly.parts.push(to - from === assembly.before.length ? assembly.before : assembly.before.slice(from, to));
    } else if ('add' in step) {
      assembly.parts.push(step.add);
    } else {
      if (inner) complete(inner);
      const list = innerLists[step.list] ?? '';
      inner = { holder: step.begin, list, before: listIn(assembly.before[step.base], list), parts: [] };
      assembly.parts.push([step.begin]);
    }
    yield;
  }
  for (const assembly of [...(inner ? [inner] : []), ...lists.values()]) complete(assembly);
  return after;
}
