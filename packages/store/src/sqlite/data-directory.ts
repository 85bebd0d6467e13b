import { chmodSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { StoreError } from '../errors.ts';
import type { Migration } from '../migrations.ts';
import { errorCode, isDamage } from './connection.ts';
import { bringUpToDate, PRIVATE_FOLDER, requireUpToDate } from './database-file.ts';
import { damaged } from './failures.ts';
import { lockDirectory } from './lock.ts';

export interface DataDirectory {
  readonly databasePath: string;
  release(): void;
}

const STICKY = 0o1000;

export function databaseIn(dataDir: string): string {
  return join(dataDir, 'leasehold.db');
}

/** A folder that holds other things, or is shared as /tmp is, keeps its mode. The files are private either way. */
export function makePrivate(folder: string): void {
  mkdirSync(folder, { recursive: true, mode: PRIVATE_FOLDER });
  const { uid, mode } = statSync(folder);
  const isOurs = uid === process.getuid?.() && (mode & STICKY) === 0;
  if (isOurs && readdirSync(folder).length === 0) chmodSync(folder, PRIVATE_FOLDER);
}

function inPlainWords(error: unknown, folder: string, databasePath: string): unknown {
  if (!(error instanceof Error) || errorCode(error) === '') return error;
  if (isDamage(error)) return damaged(databasePath, error.message);
  return new StoreError(
    `The data directory ${folder} cannot be used (${error.message}). ` +
      'It must be a folder that this user can write to, with room to spare; --data-dir names another.',
  );
}

export function openDataDirectory(dataDir: string, migrations: readonly Migration[], isServer: boolean): DataDirectory {
  const folder = resolve(dataDir);
  const databasePath = databaseIn(folder);
  let release = (): void => {};
  try {
    if (isServer) {
      makePrivate(folder);
      release = lockDirectory(folder);
      bringUpToDate(databasePath, migrations);
    } else {
      requireUpToDate(databasePath, migrations);
    }
  } catch (error) {
    release();
    throw inPlainWords(error, folder, databasePath);
  }
  return { databasePath, release };
}

/** For a node on PostgreSQL, which keeps only its backups there. Gives the way to let go of it. */
export function shareDataDirectory(dataDir: string): () => void {
  const folder = resolve(dataDir);
  try {
    makePrivate(folder);
    return lockDirectory(folder, true);
  } catch (error) {
    throw inPlainWords(error, folder, databaseIn(folder));
  }
}
