import type { EntryKind, FileRemoval, Page, PageQuery, Revision } from '@leasehold/contract';

/** One version of one entry of the configuration. */
export interface StoredEntry {
  /** The same for every version, through a rename too. */
  readonly id: number;
  /** The `id` of the subnet or zone that holds it, or 0. */
  readonly parentId: number;
  readonly kind: EntryKind;
  readonly key: string;
  readonly position: number;
  /** JSON, without the entries that it holds. */
  readonly value: string;
}

/** The versions that a revision ended and those that it began. An entry that changed is in both. */
export interface EntryDelta {
  readonly ended: readonly StoredEntry[];
  readonly begun: readonly StoredEntry[];
}

export interface RevisionRecord extends Readonly<Omit<Revision, 'at'>> {
  readonly at: number;
}

export interface RevisionRetention {
  /** Revisions made before this time are deleted. */
  readonly before: number;
  readonly atLeast: number;
  readonly atMost: number;
}

/** A time when a file removed or overwrote what had been done elsewhere. */
export interface RemovalRecord extends Omit<FileRemoval, 'at'> {
  readonly at: number;
  /** The revision of the file before. What came between the two was done elsewhere. */
  readonly since: number;
}

/** What is known of the file that `--config` last applied. */
export interface FileRecord {
  /** Of its bytes. After a restore it may be `ANY_FILE`. */
  readonly sourceDigest: string;
  /** Of what it says. Release 0.1.0 did not record it. */
  readonly contentDigest: string | undefined;
  /** The latest revision that was known to say what the file said. */
  readonly revision: number;
  readonly removals: readonly RemovalRecord[];
  /** With several nodes: for each, the content digest of its own copy of the file when it last read that. */
  readonly copies: ReadonlyMap<string, string>;
}

export interface ConfigStore {
  latest(): Promise<RevisionRecord | undefined>;
  revision(revision: number): Promise<RevisionRecord | undefined>;
  /** Newest first. */
  revisions(query: PageQuery): Promise<Page<RevisionRecord>>;
  /** In no order. */
  entriesAt(revision: number, kinds?: readonly EntryKind[]): Promise<StoredEntry[]>;
  /** In every revision that is kept. */
  everyVersionOf(kind: EntryKind): Promise<StoredEntry[]>;
  /** What makes the entries of the later revision from those of the earlier. */
  deltaBetween(earlier: number, later: number): Promise<EntryDelta>;
  /** Among the entries of every revision that is kept, and those that a token is limited to. */
  highestEntryId(): Promise<number>;
  file(): Promise<FileRecord | undefined>;

  /** Gives a new database its first revision. Does nothing to any other. */
  install(first: RevisionRecord, entries: readonly StoredEntry[]): Promise<void>;
  /**
   * For one change. By then no other node's change is under way. Throws `StoreUnavailable` unless this is the active
   * node, and so does the writer once the term has passed on.
   */
  writer(): Promise<ConfigWriter>;
}

/** One caller at a time may use these. */
export interface ConfigWriter {
  /** Writes the entries of the next revision in short transactions. Nothing reads them until `commit`. */
  stage(revision: number, delta: EntryDelta): Promise<void>;
  /** Puts what was staged in force. The record of the file, if given, is stored in the same transaction. */
  commit(revision: RevisionRecord, file?: FileRecord): Promise<void>;
  /** Drops old revisions, and the versions that only they held. */
  prune(retention: RevisionRetention): Promise<void>;
  setFile(file: FileRecord): Promise<void>;
}
