import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import type { Backend, Shared } from './backend.ts';
import type { Database, Transaction } from './database.ts';
import { StoreError, StoreUnavailable } from './errors.ts';
import { type Migration, readMigrations } from './migrations.ts';
import { Connection, Sockets } from './postgres/connection.ts';
import { backUp } from './postgres/copy.ts';
import { openDatabase } from './postgres/database.ts';
import { checkDurability } from './postgres/durability.ts';
import { Mailbox, mailNotice, NOTICE_CHANNEL } from './postgres/mailbox.ts';
import { bringUpToDate, bulkConnection, checkServer, requireUpToDate } from './postgres/migrate.ts';
import { findPooler } from './postgres/pooler.ts';
import { Roster } from './postgres/roster.ts';
import { shareDataDirectory } from './sqlite/data-directory.ts';

/** A message may hold a whole configuration. */
const MAIL_TIMEOUT_MS = 60_000;

/** Each write first makes sure that the term in which this was called is still the latest, and ours. */
async function fenced(database: Database, run: string): Promise<Database> {
  function write<Result>(
    number: number | undefined,
    work: (transaction: Transaction, term: number) => Promise<Result>,
  ): Promise<Result> {
    return database.write(async (transaction) => {
      const term = await transaction.term.findFirst({ where: { holder: run, number } });
      if (term === null)
        throw new StoreUnavailable('Another node has become the active one, so nothing was changed. Try again.');
      return work(transaction, term.number);
    });
  }
  const number = await write(undefined, async (_transaction, held) => held);
  return {
    ...database,
    write: (work) => write(number, work),
    execute: (statement) => write(number, (transaction) => transaction.$executeRaw(statement)),
  };
}

export async function openPostgres(
  url: string,
  dataDir: string,
  isServer: boolean,
  migrations: readonly Migration[] = readMigrations('postgresql'),
): Promise<Backend> {
  const session = { url, run: randomUUID() };
  using held = new DisposableStack();
  if (isServer) held.defer(shareDataDirectory(dataDir));
  const pooler = await findPooler(url);
  if (pooler !== undefined) throw new StoreError(pooler);
  using opening = bulkConnection(session);
  const schema = await opening.transaction(async (query) => {
    const found = await checkServer(query, url);
    const backUpBefore = ({ name }: Migration): Promise<void> =>
      backUp(url, dataDir, join(dataDir, 'backups', `before-${name}.db`));
    await (isServer ? bringUpToDate(query, url, migrations, backUpBefore) : requireUpToDate(query, url, migrations));
    return found;
  });

  let listener: Parameters<Shared['subscribe']>[0] | undefined;
  function onNotice(notice: string): void {
    if (notice === mailNotice(session.run)) listener?.onMail();
    else if (!notice.startsWith(mailNotice(''))) listener?.onNotice(notice);
  }
  const sockets = new Sockets();
  const database = openDatabase(session, sockets, schema);
  const watch = new Connection(session, { listen: { channel: NOTICE_CHANNEL, onNotice } });
  const mail = new Connection(session, { timeoutMs: MAIL_TIMEOUT_MS });
  const kept = held.move();
  return {
    database,
    location: session,
    fenced: () => fenced(database, session.run),
    backUp: (destination) => backUp(url, dataDir, destination),
    shared: {
      run: session.run,
      roster: new Roster(watch, session.run),
      mailbox: new Mailbox(mail, session.run),
      subscribe(given) {
        listener = given;
      },
      abandonQueries(reason) {
        sockets.cut(reason);
        mail.reset(reason);
      },
      checkDurability: () => checkDurability(watch.query),
    },
    async close() {
      watch.close();
      mail.close();
      await database.close();
      sockets.cut('Leasehold is stopping');
      kept.dispose();
    },
  };
}
