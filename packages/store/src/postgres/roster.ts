/** Which nodes there are, and what each last said of itself. */
import { type Connection, NOW } from './connection.ts';

/** A node reports every second. After this long without, it counts as gone. */
export const SILENCE_MS = 8000;
/** A standby that was away for longer loads everything again. */
const CHANGES_KEPT_MS = 120_000;
const MESSAGES_KEPT_MS = 3_600_000;

export interface NodeRecord {
  readonly name: string;
  /** The id of the node's process. Null once the node has stopped. */
  readonly run: string | null;
  readonly version: string;
  readonly startedAt: number;
  readonly seenAt: number;
  readonly lagMs: number;
  /** How far its clock is ahead of the database's. */
  readonly skewMs: number;
  /** JSON. */
  readonly report: string;
  readonly isSilent: boolean;
}

export interface RosterReading {
  readonly term: number;
  /** The run that holds an unexpired term. */
  readonly holder: string | null;
  readonly since: number;
  readonly position: number;
  readonly nodes: readonly NodeRecord[];
}

export interface NodeReport extends Pick<NodeRecord, 'name' | 'version' | 'startedAt' | 'report'> {
  /** The position of the last change that the node has applied. */
  readonly position: number;
}

const READ = `
  SELECT number AS term, CASE WHEN "expiresAt" > ${NOW} THEN holder END AS holder, since, position,
    (SELECT coalesce(json_agg(node ORDER BY name), '[]') FROM
      (SELECT *, "seenAt" <= ${NOW} - ${SILENCE_MS} AS "isSilent" FROM "Node") node) AS nodes
  FROM "Term"`;

/** Records a node's report and its lag. The active node has no lag, since it writes the changes itself. */
const REPORT = `
  INSERT INTO "Node" (name, run, version, "startedAt", report, "seenAt", "skewMs", "lagMs")
  VALUES ($1, $2, $3, $4, $5, ${NOW}, $6 - ${NOW}, coalesce((
    SELECT greatest(0, ${NOW} - at) FROM "Change" WHERE position > $7 AND NOT EXISTS (SELECT FROM "Term" WHERE holder = $2)
    ORDER BY position LIMIT 1), 0))
  ON CONFLICT (name) DO UPDATE SET run = $2, version = $3, "startedAt" = $4, report = $5,
    "seenAt" = excluded."seenAt", "skewMs" = excluded."skewMs", "lagMs" = excluded."lagMs"`;

/**
 * A change is kept until the next one is old too, since a standby that has caught up checks its cursor against the last
 * change.
 */
const PRUNE = `
  WITH messages AS (DELETE FROM "Message" WHERE at < ${NOW} - ${MESSAGES_KEPT_MS})
  DELETE FROM "Change" WHERE position < coalesce(
    (SELECT position - 1 FROM "Change" WHERE at > ${NOW} - $1 ORDER BY position LIMIT 1), (SELECT position FROM "Term"))`;

export class Roster {
  readonly #connection: Connection;
  readonly #run: string;

  constructor(connection: Connection, run: string) {
    this.#connection = connection;
    this.#run = run;
  }

  async read(): Promise<RosterReading> {
    const [row] = await this.#connection.query<RosterReading>(READ);
    return row ?? { term: 0, holder: null, since: 0, position: 0, nodes: [] };
  }

  async report({ name, version, startedAt, report, position }: NodeReport): Promise<void> {
    await this.#connection.query(REPORT, [name, this.#run, version, startedAt, report, Date.now(), position]);
  }

  async leave(): Promise<void> {
    await this.#connection.query(`UPDATE "Node" SET run = NULL, "seenAt" = ${NOW} WHERE run = $1`, [this.#run]);
  }

  async forget(name: string): Promise<void> {
    await this.#connection.query('DELETE FROM "Node" WHERE name = $1', [name]);
  }

  /** Drops old changes, and messages that nobody took. */
  async prune(keptMs = CHANGES_KEPT_MS): Promise<void> {
    await this.#connection.query(PRUNE, [keptMs]);
  }
}
