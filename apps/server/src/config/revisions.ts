import {
  type Config,
  type EntryChange,
  isUrlSecret,
  type Key,
  type Page,
  type PageQuery,
  type Revision,
  type Webhook,
} from '@leasehold/contract';
import type { ConfigStore, RevisionRecord } from '@leasehold/store';
import { entryChanges } from './entries/diff.ts';
import { type History, kindsToPlace } from './entries/revert.ts';
import { assemble, storedValue } from './entries/stored-document.ts';

function shown(record: RevisionRecord): Revision {
  return { ...record, at: new Date(record.at).toISOString() };
}

/** Reads earlier revisions. The result is undefined for a revision that never existed or has been pruned. */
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
      return entryChanges(await this.#store.deltaBetween(revision - 1, revision), around, await this.secretUrls());
    });
  }

  /** What it takes to revert a revision, when `latest` is in force. */
  history(revision: number, latest: number): Promise<History | undefined> {
    return this.#whileKept(revision, async () => {
      const change = await this.#store.deltaBetween(revision - 1, revision);
      const earlier = await this.#store.entriesAt(revision - 1, ['subnet', 'zone', ...kindsToPlace(change)]);
      return { change, earlier, since: await this.#store.deltaBetween(revision, latest) };
    });
  }

  /** The URLs that any revision marks as secret. They are hidden in the revisions from before the mark too. */
  async secretUrls(): Promise<Set<string>> {
    const webhooks = (await this.#store.everyVersionOf('webhook')).map((stored) => storedValue(stored) as Webhook);
    return new Set(webhooks.filter(isUrlSecret).map(({ url }) => url));
  }

  /** Lets a file that hides its secrets bring back a key or a webhook that an earlier version of it removed. */
  async pastSecrets(): Promise<Pick<Config, 'keys' | 'webhooks'>> {
    const versionsOf = async (kind: 'key' | 'webhook'): Promise<unknown[]> =>
      (await this.#store.everyVersionOf(kind)).map(storedValue);
    return { keys: (await versionsOf('key')) as Key[], webhooks: (await versionsOf('webhook')) as Webhook[] };
  }

  /** The document as it was at that revision, secrets included. */
  document(revision: number): Promise<Config | undefined> {
    return this.#whileKept(revision, async () => assemble(await this.#store.entriesAt(revision)).config);
  }

  /**
   * Pruning deletes a revision's row before its entries. So if the row is still there after the read, the read was
   * complete.
   */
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
