import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Batch, EngineState } from '@leasehold/contract';
import { onTestFinished } from 'vitest';
import { loadEngineState } from '../engine/load.ts';
import { packBatch } from '../engine/pack.ts';
import { openWriter } from '../engine/writer.ts';
import { Connection, type Session } from '../postgres/connection.ts';
import { SharedLog } from '../postgres/shared-log.ts';
import { openStore, type Store } from '../store.ts';

export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'leasehold-store-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Set when the suite runs on PostgreSQL, to a server on which databases may be made. */
const postgresServer = process.env.LEASEHOLD_TEST_POSTGRES;

/** The URL of a new, empty database. Its locale sorts otherwise than SQLite does, as most do. */
export async function scratchDatabase(): Promise<string> {
  const url = new URL(postgresServer ?? '');
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  using connection = new Connection({ url: url.href, run: 'tests' }, { timeoutMs: 30_000 });
  await connection.query(`CREATE DATABASE ${name} TEMPLATE template0 LOCALE_PROVIDER icu ICU_LOCALE 'en-US'`);
  url.pathname = name;
  return url.href;
}

export interface ScratchStore {
  readonly store: Store;
  /** Writes and loads as the engine does. */
  readonly write: (batch: Partial<Batch>) => Promise<void>;
  readonly load: () => Promise<EngineState>;
}

export function batchOf(parts: Partial<Batch>): Batch {
  return { put: {}, remove: {}, append: {}, ...parts };
}

function onSqlite(store: Store, databasePath: string): ScratchStore {
  const writer = openWriter(databasePath);
  onTestFinished(() => writer.close());
  return {
    store,
    write: async (batch) => writer.write(packBatch(batchOf(batch))),
    load: async () => loadEngineState(databasePath),
  };
}

async function onPostgres(store: Store, session: Session): Promise<ScratchStore> {
  const shared = new SharedLog({ ...session, nodeName: 'tests', termMs: 30_000 }, () => {});
  onTestFinished(() => shared.close());
  await store.database.write(({ term }) => term.updateMany({ data: { number: 1, holder: session.run } }));
  let { cursor } = await shared.load();
  return {
    store,
    async write(batch) {
      cursor = await shared.write(1, cursor, batchOf(batch), 0);
    },
    load: async () => (await shared.load()).state,
  };
}

/** An empty store that lasts for this test, as its active node has it. It is on whichever database the suite runs on. */
export async function scratchStore(): Promise<ScratchStore> {
  const store = await openStore(scratchFolder(), { databaseUrl: postgresServer && (await scratchDatabase()) });
  onTestFinished(() => store.close());
  const { location } = store;
  return 'url' in location ? onPostgres(store, location) : onSqlite(store, location.databasePath);
}
