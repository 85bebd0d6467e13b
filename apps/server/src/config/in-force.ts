import type { Config } from '@leasehold/contract';
import { type ConfigStore, type RevisionRecord, type StoredEntry, StoreUnavailable } from '@leasehold/store';
import { assemble } from './entries/assemble.ts';

export interface InForce extends Pick<RevisionRecord, 'revision' | 'at' | 'by'> {
  readonly config: Config;
  readonly entries: readonly StoredEntry[];
}

/**
 * For the revision that follows `known`, reads only what differs. A revision's time is compared too, since a restore
 * can reuse its number.
 */
async function entriesOf(store: ConfigStore, revision: number, known?: InForce): Promise<StoredEntry[]> {
  const isNext = known?.revision === revision - 1 && (await store.revision(known.revision))?.at === known.at;
  if (!isNext) return store.entriesAt(revision);
  const { ended, begun } = await store.deltaOf(revision);
  const endedIds = new Set(ended.map(({ id }) => id));
  return [...known.entries.filter(({ id }) => !endedIds.has(id)), ...begun];
}

/** Reads the latest stored document. If `known` is still the latest, it is returned as it is. */
export async function readInForce(store: ConfigStore, known?: InForce): Promise<InForce> {
  const latest = await store.latest();
  if (latest === undefined) throw new StoreUnavailable('The database holds no configuration.');
  const { revision, at, by } = latest;
  if (known?.revision === revision && known.at === at) return known;
  const entries = await entriesOf(store, revision, known);
  return { revision, at, by, entries, config: assemble(entries) };
}
