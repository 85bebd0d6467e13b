/** Gives a document its shape, reading only the entries that it does not share with an earlier, valid one. */
import { atOnce } from '@leasehold/net';
import { boundedParse } from './bounded.ts';
import { documentLists, isSameValue, listDifference, noteSharedStart, sharedEnds } from './difference.ts';
import { Config } from './document.ts';

type Holder = Readonly<Record<string, unknown>>;

/** The lists in the entries of a list, and the field by which such an entry's earlier version is found. */
const inner: Readonly<Record<string, { lists: readonly string[]; key: string }>> = {
  subnets: { lists: ['pools', 'reservations'], key: 'cidr' },
  zones: { lists: ['records'], key: 'name' },
};

/** A value without the entries that need no reading, and the way to put them back once the rest has been read. */
interface Reduced<Value> {
  readonly rest: Value;
  readonly restore: (read: Value) => Value;
}

function isHolder(value: unknown): value is Holder {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function reduceList(name: string, list: Holder[], earlier: Holder[]): Reduced<Holder[]> {
  const { lists = [], key = '' } = inner[name] ?? {};
  const { gone, come } = atOnce(listDifference(earlier, list));
  const versions = new Map(lists.length === 0 ? [] : gone.map((entry) => [entry[key], entry]));
  const parts = come.map((entry) => reduceHolder(entry, isHolder(entry) ? versions.get(entry[key]) : undefined, lists));
  return {
    rest: parts.map(({ rest }) => rest),
    restore(read) {
      if (come.length === 0) return list;
      const restored = [...list];
      const { head } = sharedEnds(earlier, list);
      let at = head - 1;
      for (const [index, part] of parts.entries()) {
        at = list.indexOf(come[index] as Holder, at + 1);
        restored[at] = part.restore(read[index] ?? {});
      }
      noteSharedStart(earlier, restored, head);
      return restored;
    },
  };
}

function reduceHolder(holder: Holder, earlier: Holder | undefined, lists: readonly string[]): Reduced<Holder> {
  const parts = lists.flatMap((name) => {
    const [before, after] = [earlier?.[name], earlier && holder[name]];
    if (!Array.isArray(before) || !Array.isArray(after)) return [];
    return [{ name, ...reduceList(name, after as Holder[], before as Holder[]) }];
  });
  if (parts.length === 0) return { rest: holder, restore: (read) => read };
  return {
    rest: { ...holder, ...Object.fromEntries(parts.map(({ name, rest }) => [name, rest])) },
    restore: (read) => ({
      ...read,
      ...Object.fromEntries(parts.map(({ name, restore }) => [name, restore(read[name] as Holder[])])),
    }),
  };
}

/** Undefined when the whole must be read: the shape is wrong, or what options mean has changed. */
export function reshape(input: unknown, earlier: Config): Config | undefined {
  if (!isHolder(input) || !isSameValue(input.optionDefinitions ?? [], earlier.optionDefinitions)) return undefined;
  const { rest, restore } = reduceHolder(input, earlier, documentLists);
  const { data } = boundedParse(Config, rest);
  return data && (restore(data) as Config);
}
