/** The active node's part in applying a file: whether it is new, and keeping what it would undo. */
import { type Config, type Finding, MAX_REMOVAL_EXAMPLES } from '@leasehold/contract';
import { oneAtATime } from '@leasehold/net';
import { ANY_FILE, type ConfigStore, type EntryDelta, type FileRecord, type RemovalRecord } from '@leasehold/store';
import type { Holder } from '../entries/diff.ts';
import { assemble } from '../entries/stored-document.ts';
import type { ChangeOutcome, ChangeRequest, ConfigService } from '../service.ts';
import { describeLoss, findLosses, type Loss, type PutBack, putBack, whatFits } from './lost-work.ts';

/** Beyond this many that no admin has dealt with, the oldest is forgotten and its backup deleted. */
export const MOST_REMOVALS = 10;
/** Containers may get a new name at each start. */
const MOST_NODES = 64;

export interface ConfigFile {
  readonly document: unknown;
  readonly sourceDigest: string;
  readonly contentDigest: string;
  /** The node whose copy this is. Undefined on a server that is alone. */
  readonly node: string | undefined;
  readonly by: string;
}

export type FileOutcome =
  | { readonly kind: 'unchanged' }
  /** A backup has been restored, and stands until this file changes. */
  | { readonly kind: 'restored' }
  /** The node's copy has not changed, and another node has since applied a different one. */
  | { readonly kind: 'old-copy' }
  | { readonly kind: 'refused'; readonly errors: Finding[] }
  | { readonly kind: 'applied'; readonly warnings: Finding[]; readonly impact: string[] };

export interface AdoptionDependencies {
  readonly store: { readonly config: ConfigStore };
  readonly config: ConfigService;
  /** Makes a backup, and gives its name. */
  readonly backUp: () => Promise<string>;
}

/** What was asked for cannot be done as things stand. The message is for an admin. */
export class FileConflict extends Error {}

type Digests = Omit<ConfigFile, 'document' | 'by'>;

function isLastApplied(record: FileRecord | undefined, file: Digests): boolean {
  return record?.sourceDigest === file.sourceDigest || record?.contentDigest === file.contentDigest;
}

/** A node that missed a new version, and comes back with the copy that it had, must not take the site back to that. */
function isOldCopy(record: FileRecord | undefined, { node, contentDigest }: Digests): boolean {
  return node !== undefined && record?.copies.get(node) === contentDigest;
}

/** Whether a start or a reload would apply the file. */
export function isNew(record: FileRecord | undefined, file: Digests): boolean {
  return record?.sourceDigest !== ANY_FILE && !isLastApplied(record, file) && !isOldCopy(record, file);
}

/** The part of the record that says which file was read last. */
function seen(record: FileRecord | undefined, file: Digests): Omit<FileRecord, 'revision' | 'removals'> {
  const { node, sourceDigest, contentDigest } = file;
  const others = [...(record?.copies ?? [])].filter(([name]) => name !== node).slice(-MOST_NODES);
  return { sourceDigest, contentDigest, copies: new Map(node === undefined ? [] : [...others, [node, contentDigest]]) };
}

/** Replaces the removal of the same revision. One that has no entries left is dropped. */
function withRemoval(record: FileRecord | undefined, removal: RemovalRecord): FileRecord | undefined {
  const removals = record?.removals.map((each) => (each.revision === removal.revision ? removal : each)) ?? [];
  return record && { ...record, removals: removals.filter(({ count }) => count > 0) };
}

function listed(
  losses: readonly Loss[],
  holders: ReadonlyMap<number, Holder>,
): Pick<RemovalRecord, 'count' | 'entries'> {
  return {
    count: losses.length,
    entries: losses.slice(0, MAX_REMOVAL_EXAMPLES).map((loss) => describeLoss(loss, holders)),
  };
}

function wholeDocument(result: PutBack, revision: number): Config {
  if (result.ok) return assemble(result.entries).config;
  const { kind, key } = result.missing;
  throw new FileConflict(
    `The ${kind} ${key}, which held some of them, is gone. Add it again first, or go back to revision ${revision - 1}.`,
  );
}

export class FileAdoption {
  readonly #deps: AdoptionDependencies;
  readonly #store: ConfigStore;
  readonly #inTurn = oneAtATime();

  constructor(deps: AdoptionDependencies) {
    this.#deps = deps;
    this.#store = deps.store.config;
  }

  /** Applies the file, unless it says what the last one said. */
  adopt(file: ConfigFile): Promise<FileOutcome> {
    return this.#inTurn(async () => {
      const record = await this.#store.file();
      const isRestored = record?.sourceDigest === ANY_FILE;
      if (isRestored || isLastApplied(record, file)) {
        await this.#deps.config.amendFileRecord((now) => now && { ...now, ...seen(now, file) });
        return { kind: isRestored ? 'restored' : 'unchanged' };
      }
      if (isOldCopy(record, file)) return { kind: 'old-copy' };
      const outcome = await this.apply(file, { by: file.by });
      if (!outcome.ok) return { kind: 'refused', errors: 'errors' in outcome ? outcome.errors : [] };
      const impact = outcome.result.impact.map(({ message }) => message);
      return { kind: 'applied', warnings: outcome.warnings, impact };
    });
  }

  /** Applies the file, changed or not. */
  apply(file: Omit<ConfigFile, 'by'>, request: ChangeRequest): Promise<ChangeOutcome> {
    const fileRecord = async (plan: EntryDelta, revision: number): Promise<FileRecord> => {
      const record = await this.#store.file();
      const { revision: since = 0, removals = [] } = record ?? {};
      const removal = await this.#keepLostWork(plan, since, revision);
      const latest = removal ? [removal, ...removals].slice(0, MOST_REMOVALS) : removals;
      return { ...seen(record, file), revision, removals: latest };
    };
    const { config } = this.#deps;
    const { document } = file;
    return config.change(
      async () => ({ document, source: 'file', pastSecrets: await config.revisions.pastSecrets(), fileRecord }),
      request,
    );
  }

  /** Puts back what the file undid in that revision, and leaves the rest of its change. What no longer fits stays on record. */
  putBack(removal: RemovalRecord, request: ChangeRequest): Promise<ChangeOutcome> {
    const { revision, since, backup } = removal;
    const { config } = this.#deps;
    return config.change(async () => {
      if ((await this.#store.revision(revision)) === undefined) {
        throw new FileConflict(`Revision ${revision} is no longer kept. The entries are in the backup ${backup}.`);
      }
      const elsewhere = await this.#store.deltaBetween(since, revision - 1);
      const losses = findLosses(elsewhere, await this.#store.deltaBetween(revision - 1, revision));
      const [present, holders] = [await this.#store.entriesAt(config.revision), await this.#holdersAt(revision - 1)];
      const { fitting, document } = whatFits(losses, (part) => {
        const result = putBack(present, part, holders);
        const draft = result.ok ? config.validateDraft(assemble(result.entries).config) : undefined;
        return draft?.ok ? draft.config : undefined;
      });
      const left = losses.filter((loss) => !fitting.has(loss));
      const isOfUse = document !== undefined && (left.length === 0 || config.changesTo(document).length > 0);
      return {
        // When nothing fits, the whole is tried, so that the admin learns why.
        document: isOfUse ? document : wholeDocument(putBack(present, losses, holders), revision),
        reason: `Put back what the file undid in revision ${revision}`,
        fileRecord: async () => withRemoval(await this.#store.file(), { ...removal, ...listed(left, holders) }),
      };
    }, request);
  }

  dismiss(removal: RemovalRecord): Promise<void> {
    return this.#deps.config.amendFileRecord((record) => withRemoval(record, { ...removal, count: 0 }));
  }

  async #holdersAt(revision: number): Promise<Map<number, Holder>> {
    return new Map((await this.#store.entriesAt(revision, ['subnet', 'zone'])).map((holder) => [holder.id, holder]));
  }

  /** Makes a backup if the plan undoes anything that was done since the last file. If that fails, so does the change. */
  async #keepLostWork(plan: EntryDelta, since: number, revision: number): Promise<RemovalRecord | undefined> {
    if (plan.ended.length === 0) return undefined;
    const losses = findLosses(await this.#store.deltaBetween(since, revision - 1), plan);
    if (losses.length === 0) return undefined;
    const holders = await this.#holdersAt(revision - 1);
    return { revision, since, at: Date.now(), backup: await this.#deps.backUp(), ...listed(losses, holders) };
  }
}
