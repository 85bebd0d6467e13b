import type { Config, EntryChange, Page, PageQuery, Revision } from '@leasehold/contract';
import type { ConfigStore, RevisionRecord } from '@leasehold/store';
import { assemble } from './entries/assemble.ts';
import { entryChanges } from './entries/diff.ts';

function shown(record: RevisionRecord): Revision {
  return { ...record, at: new Date(record.at).toISOString() };
}

/** The past of the configuration. A revision that never was, or is no longer kept, is undefined. */
export class Revisions {
  readonly #store: ConfigStore;

  constructor(store: ConfigStore) {
    this.#store = store;
  }

  async list(query: PageQuery): Promise<Page<Revision>> {
    const page = await this.#store.revisions(query);
    return { ...page, items: page.items.map(shown) };
  }

  async get(revision: number): Promise<Revision | undefined> {
    const record = await this.#store.revision(revision);
    return record && shown(record);
  }

  changes(revision: number): Promise<EntryChange[] | undefined> {
    return this.#whileKept(revision, async ({ source }) => {
      if (source === 'install') return [];
      const around = await this.#store.entriesAt(revision, ['subnet', 'zone']);
      return entryChanges(await this.#store.deltaOf(revision), around);
    });
  }

  /** With its secrets. */
  document(revision: number): Promise<Config | undefined> {
    return this.#whileKept(revision, async () => assemble(await this.#store.entriesAt(revision)));
  }

  /** Pruning takes a revision before its entries, so one that is still there afterwards was read whole. */
  async #whileKept<Value>(
    revision: number,
    read: (record: RevisionRecord) => Promise<Value>,
  ): Promise<Value | undefined> {
    const record = await this.#store.revision(revision);
    if (record === undefined) return undefined;
    const value = await read(record);
    return (await this.#store.revision(revision)) && value;
  }
}
