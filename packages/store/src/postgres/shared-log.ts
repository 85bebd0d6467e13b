/**
 * The engine's side of PostgreSQL: the term, the lease writer that it fences, and the changes that standbys follow.
 * But for a very large batch, every step is one statement, so a node that freezes between two holds no lock.
 */
import type { Batch, EngineState } from '@leasehold/contract';
import { type Layout, tableLayouts } from '../engine/layout.ts';
import { columnList, fieldNames, rowDecoder } from '../engine/rows.ts';
import { textSharer } from '../engine/share-texts.ts';
import { StoreError, StoreUnavailable } from '../errors.ts';
import { readMigrations } from '../migrations.ts';
import { countRows, fitsOnePart, type Part, partReader, partsOf, stepsOf } from './changes.ts';
import { Connection, NOW, type Query, type Session } from './connection.ts';
import { DatabaseClock } from './database-clock.ts';
import { eachSlice, ONE_MOMENT } from './slices.ts';

export interface Membership extends Session {
  readonly nodeName: string;
  readonly termMs: number;
}

/** Identifies a change. The time is included because a restore or a lossy failover can reuse a position. */
export interface Cursor {
  readonly position: number;
  readonly at: number;
}

/** Identifies the revision that an engine has in force. The time is included because a restore can reuse a number. */
export interface ConfigStamp {
  readonly revision: number;
  readonly at: number;
}

export type Reading =
  | { readonly kind: 'changes'; readonly batches: Batch[]; readonly cursor: Cursor; readonly isAll: boolean }
  /** The changes that follow the cursor are no longer stored, so everything must be loaded again. */
  | { readonly kind: 'gap' }
  | { readonly kind: 'caught-up'; readonly isVacant: boolean; readonly holder: string | null };

interface Timed {
  readonly now: number;
}

interface ReadRow extends Timed {
  readonly latest: number;
  readonly holder: string | null;
  readonly isVacant: boolean;
  readonly cursorAt: number;
  readonly migration: string;
  readonly position: number | null;
  readonly at: number;
  readonly body: string;
}

const CHANNEL = 'leasehold_changes';
const CHANGES_AT_ONCE = 32;
/** How long the node that was handed the term has it to itself. */
const FIRST_CLAIM_MS = 3000;
/** A write extends the term by this much for each row, so that a standby does not take over during a large write. */
const MS_A_ROW = 0.25;
const LOAD_TIMEOUT_MS = 30_000;
/**
 * Decoders are replaced after this many reads, since they cache strings that clients choose and would grow for ever.
 */
const READS_A_DECODER = 1000;

/** Whether the term can be claimed by process $1 of node $2, whose configuration is revision $3, made at time $4. */
const IS_VACANT = `(holder IS NOT DISTINCT FROM $1 OR "expiresAt" + CASE WHEN successor <> $2 THEN ${FIRST_CLAIM_MS} ELSE 0 END <= ${NOW})
  AND coalesce((SELECT revision = $3 AND at = $4 FROM "ConfigRevision" ORDER BY revision DESC LIMIT 1), false)`;

const READ = `
  SELECT ${NOW} AS now, term.position AS latest, holder, ${IS_VACANT} AS "isVacant", later.*,
    coalesce((SELECT at FROM "Change" WHERE position = $5), 0) AS "cursorAt",
    (SELECT max(name) FROM "Migration") AS migration
  FROM "Term" term LEFT JOIN (SELECT * FROM "Change" WHERE position > $5 ORDER BY position LIMIT ${CHANGES_AT_ONCE}) later ON true
  ORDER BY later.position`;

const CLAIM = `
  UPDATE "Term" SET number = number + 1, holder = $1, successor = NULL, since = ${NOW}, "expiresAt" = ${NOW} + $6
  WHERE position = $5 AND ${IS_VACANT} RETURNING number`;

/** Ends the last holder's sessions. If it froze inside a transaction, its lock on the term would block every claim. */
const EVICT = `SELECT pg_terminate_backend(pid) FROM pg_stat_activity
  WHERE application_name = 'leasehold ' || $1 AND usename = current_user AND state <> 'idle'`;

/**
 * The term's row lock orders each write before or after any claim. An expired term that nobody has claimed can still be
 * renewed.
 */
function writeStatement(shape: string): string {
  return `
    WITH fenced AS (
      UPDATE "Term" SET position = position + 1, "expiresAt" = ${NOW} + $4
      WHERE holder = $1 AND number = $2 AND position = $3 RETURNING position, $5::text::jsonb AS body
    ), kept AS (
      INSERT INTO "Change" (position, at, body) SELECT position, ${NOW}, $5 FROM fenced RETURNING position, at
    )${stepsOf(shape)}
    SELECT position, at AS now, pg_notify('${CHANNEL}', '') FROM kept`;
}

function superseded(): StoreUnavailable {
  return new StoreUnavailable('The term has passed to another node.');
}

async function loadTable<Item>(query: Query, layout: Layout<Item>, order = ''): Promise<Item[]> {
  const decode = rowDecoder(layout);
  const items: Item[] = [];
  for await (const rows of eachSlice(
    query,
    `SELECT ${columnList(fieldNames(layout))} FROM "${layout.table}" ${order}`,
  )) {
    for (const row of rows) items.push(decode(row));
  }
  return items;
}

/**
 * Every method throws a `StoreError` when it fails. A write that failed may have been stored all the same, which `read`
 * then shows.
 */
export class SharedLog {
  /** Leases are timed by it, so that a node whose own clock is wrong ends none early. */
  readonly clock = new DatabaseClock();
  readonly #member: Membership;
  readonly #connection: Connection;
  readonly #migration = readMigrations('postgresql').at(-1)?.name;
  readonly #statements = new Map<string, string>();
  #readPart = partReader();
  #reads = 0;

  /** `onWake` is told when there may be something to read, or a term to claim. */
  constructor(member: Membership, onWake: () => void) {
    this.#member = member;
    this.#connection = new Connection(member, {
      listen: { channel: CHANNEL, onNotice: onWake },
      timeoutMs: 2 * member.termMs,
      // A plan that was made while a table was small would go on scanning it.
      settings: { enable_seqscan: 'off' },
    });
  }

  /** Everything that the engine holds in memory, as of one moment. */
  async load(): Promise<{ state: EngineState; cursor: Cursor }> {
    using connection = new Connection(this.#member, { timeoutMs: LOAD_TIMEOUT_MS });
    return await connection.transaction(async (query) => {
      const [cursor] = await query<Cursor>(
        'SELECT position, coalesce(at, 0) AS at FROM "Term" LEFT JOIN "Change" USING (position)',
      );
      if (cursor === undefined) throw new StoreError('The table Term has lost its row. Restore a backup.');
      await this.clock.setBy(() => query<Timed>(`SELECT ${NOW} AS now`));
      const state: Record<string, unknown[]> = {};
      for (const [name, layout] of Object.entries(tableLayouts)) {
        // Clients that wait for a name get it in the order of their bindings.
        state[name] = await loadTable(query, layout as Layout<object>, name === 'bindings' ? 'ORDER BY id' : '');
      }
      const loaded = state as EngineState;
      return { state: { ...loaded, bindings: loaded.bindings.map(textSharer(loaded.leases)) }, cursor };
    }, ONE_MOMENT);
  }

  async read(cursor: Cursor, config: ConfigStamp | undefined): Promise<Reading> {
    const rows = await this.clock.setBy(() =>
      this.#connection.query<ReadRow>({ name: 'read', text: READ }, this.#claimant(cursor, config)),
    );
    const [first, last] = [rows[0], rows.at(-1)];
    if (first === undefined || last === undefined) return { kind: 'gap' };
    const { migration, cursorAt, latest, isVacant, holder } = first;
    if (migration !== this.#migration) {
      throw new StoreError(`Another release has changed the database's schema (to ${migration}). Upgrade this node.`);
    }
    if (cursorAt !== cursor.at) return { kind: 'gap' };
    if (latest === cursor.position) return { kind: 'caught-up', isVacant, holder };
    if (last.position !== cursor.position + rows.length) return { kind: 'gap' };

    if (++this.#reads % READS_A_DECODER === 0) this.#readPart = partReader();
    const batches = rows.map(({ body }) => this.#readPart(body));
    return {
      kind: 'changes',
      batches,
      cursor: { position: last.position, at: last.at },
      isAll: last.position === latest,
    };
  }

  /** Gives the new term's number. Only a node that has every change and the latest configuration gets one. */
  async claim(cursor: Cursor, config: ConfigStamp, lastHolder: string | null): Promise<number | undefined> {
    const { run, termMs } = this.#member;
    if (lastHolder !== null && lastHolder !== run) await this.#connection.query(EVICT, [lastHolder]);
    const [row] = await this.#connection.query<{ number: number }>(CLAIM, [...this.#claimant(cursor, config), termMs]);
    return row?.number;
  }

  /** Renews the term, for `spareMs` longer than usual. The next renewal sets the length anew. */
  async renew(term: number, spareMs = 0): Promise<void> {
    const { run, termMs } = this.#member;
    const text = `UPDATE "Term" SET "expiresAt" = ${NOW} + $3 WHERE holder = $1 AND number = $2 RETURNING ${NOW} AS now`;
    const rows = await this.clock.setBy(() =>
      this.#connection.query<Timed>({ name: 'renew', text }, [run, term, termMs + spareMs]),
    );
    if (rows.length === 0) throw superseded();
  }

  /** Stores all of the batch or none, and renews the term. */
  async write(term: number, cursor: Cursor, batch: Batch): Promise<Cursor> {
    const writeAll = async (query: Query): Promise<Cursor> => {
      let reached = cursor;
      for (const part of partsOf(batch)) reached = await this.#writePart(query, term, reached, part);
      return reached;
    };
    if (fitsOnePart(batch)) return writeAll(this.#connection.query);

    await this.renew(term, Math.ceil(countRows(batch) * MS_A_ROW));
    return this.#connection.transaction(writeAll);
  }

  async release(term: number, successor: string | undefined): Promise<void> {
    await this.#connection.query(
      `WITH released AS (
         UPDATE "Term" SET holder = NULL, "expiresAt" = ${NOW}, successor = $3 WHERE holder = $1 AND number = $2 RETURNING id
       ) SELECT pg_notify('${CHANNEL}', '') FROM released`,
      [this.#member.run, term, successor ?? null],
    );
  }

  close(): void {
    this.#connection.close();
  }

  #claimant({ position }: Cursor, config: ConfigStamp | undefined): unknown[] {
    return [this.#member.run, this.#member.nodeName, config?.revision ?? -1, config?.at ?? 0, position];
  }

  async #writePart(query: Query, term: number, { position }: Cursor, { shape, body }: Part): Promise<Cursor> {
    const { run, termMs } = this.#member;
    const text = this.#statements.get(shape) ?? writeStatement(shape);
    this.#statements.set(shape, text);
    const values = [run, term, position, termMs, body];
    const [row] = await this.clock.setBy(() =>
      query<Timed & { position: number }>({ name: `write${shape}`, text }, values),
    );
    if (row === undefined) throw superseded();
    return { position: row.position, at: row.now };
  }
}
