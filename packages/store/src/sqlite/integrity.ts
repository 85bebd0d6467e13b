/** Reads every page of a database and compares each index with its table. That takes seconds, so it gets a thread. */
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import { isDamage, SMALL_CACHE } from './connection.ts';
import { asUnavailable, damaged, requirePresent } from './failures.ts';

type Outcome = { readonly verdict: string } | { readonly code: string; readonly message: string };

/** The thread's whole program. It needs only the driver, so it is the same from source and in the bundle. */
const program = `
  const { parentPort, workerData: { driver, path } } = require('node:worker_threads');
  let connection;
  let outcome;
  try {
    connection = new (require(driver))(path, { readonly: true });
    connection.exec('${SMALL_CACHE}');
    outcome = { verdict: connection.pragma('integrity_check(1)', { simple: true }) };
  } catch ({ code, message }) {
    outcome = { code, message };
  }
  connection?.close();
  parentPort.postMessage(outcome);`;

/** Gives the first fault in SQLite's words, or undefined for a sound file. Writers are not held up. */
export async function findDamage(path: string): Promise<string | undefined> {
  const driver = createRequire(import.meta.url).resolve('better-sqlite3');
  const thread = new Worker(program, { eval: true, workerData: { driver, path } });
  const [outcome] = (await once(thread, 'message').finally(() => thread.terminate())) as [Outcome];
  if ('verdict' in outcome) {
    // The first line may only say which of a connection's databases is meant.
    return outcome.verdict === 'ok' ? undefined : outcome.verdict.split('\n').at(-1);
  }
  if (isDamage(outcome)) return outcome.message;
  throw asUnavailable(outcome, path) ?? Object.assign(new Error(outcome.message), { code: outcome.code });
}

/** Throws `StoreDamaged` unless the database is sound. */
export async function requireSound(databasePath: string): Promise<void> {
  requirePresent(databasePath);
  const damage = await findDamage(databasePath);
  if (damage !== undefined) throw damaged(databasePath, damage);
}
