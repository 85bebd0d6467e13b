/** How nodes talk to each other: through the database alone, so they need no route to each other and no secret. */
import { type Connection, NOW } from './connection.ts';

export const NOTICE_CHANNEL = 'leasehold_nodes';

/** The notification that tells a process that a message is waiting for it. */
export function mailNotice(run: string): string {
  return `mail ${run}`;
}

export class Mailbox {
  readonly #connection: Connection;
  readonly #run: string;

  constructor(connection: Connection, run: string) {
    this.#connection = connection;
    this.#run = run;
  }

  async post(id: string, recipient: string, body: Uint8Array): Promise<void> {
    await this.#connection.query(
      `WITH posted AS (INSERT INTO "Message" (id, recipient, at, body) VALUES ($1, $2, ${NOW}, $3))
       SELECT pg_notify('${NOTICE_CHANNEL}', $4)`,
      [id, recipient, body, mailNotice(recipient)],
    );
  }

  /** Each message is given at most once. */
  async take(): Promise<Uint8Array[]> {
    const rows = await this.#connection.query<{ body: Uint8Array }>(
      'DELETE FROM "Message" WHERE recipient = $1 RETURNING body',
      [this.#run],
    );
    return rows.map(({ body }) => body);
  }

  /** Takes a message back. Returns false if its recipient has already taken it. */
  async withdraw(id: string): Promise<boolean> {
    return (await this.#connection.query('DELETE FROM "Message" WHERE id = $1 RETURNING id', [id])).length > 0;
  }

  /** Sends a notice to every node that is connected now. A node that is not connected misses it. */
  async announce(notice: string): Promise<void> {
    await this.#connection.query(`SELECT pg_notify('${NOTICE_CHANNEL}', $1)`, [notice]);
  }
}
