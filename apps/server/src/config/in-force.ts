import type { Finding } from '@leasehold/contract';
import { type ConfigStore, type RevisionRecord, StoreUnavailable } from '@leasehold/store';
import { assemble, type StoredDocument, withDelta } from './entries/stored-document.ts';

export interface InForce extends StoredDocument, Pick<RevisionRecord, 'revision' | 'at' | 'by'> {
  /** Undefined until this process has checked the document. With them, a change is checked by what it changes. */
  readonly warnings?: readonly Finding[] | undefined;
}

/**
 * Reads only what differs from `known`, if that revision is still kept afterwards, since pruning deletes a revision
 * before its entries. Its time is compared too, because a restore can reuse its number.
 */
async function readDocument(store: ConfigStore, revision: number, known?: InForce): Promise<StoredDocument> {
  if (known !== undefined && known.revision < revision) {
    const delta = await store.deltaBetween(known.revision, revision);
    if ((await store.revision(known.revision))?.at === known.at) return withDelta(known, delta);
  }
  return assemble(await store.entriesAt(revision));
}

/** Reads the latest stored document. If `known` is still the latest, it is returned as it is. */
export async function readInForce(store: ConfigStore, known?: InForce): Promise<InForce> {
  const latest = await store.latest();
  if (latest === undefined) throw new StoreUnavailable('The database holds no configuration.');
  const { revision, at, by } = latest;
  if (known?.revision === revision && known.at === at) return known;
  const document = await readDocument(store, revision, known);
  // A new entry must not get the id of a removed one, or a comparison of revisions would take the two for one.
  return { ...document, lastId: await store.highestEntryId(), revision, at, by };
}
