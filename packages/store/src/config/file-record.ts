/** The one row that says which file `--config` last applied. */
import { THE_FILE } from '../config-file-row.ts';
import type { Database, Transaction } from '../database.ts';
import type { FileRecord, RemovalRecord } from './types.ts';

async function latestRevisionFromFile({ read }: Database): Promise<number> {
  const row = await read.configRevision.findFirst({ where: { source: 'file' }, orderBy: { revision: 'desc' } });
  return row?.revision ?? 0;
}

export async function readFileRecord(database: Database): Promise<FileRecord | undefined> {
  const row = await database.read.configFile.findUnique({ where: { id: THE_FILE } });
  if (row === null) return undefined;
  const [sourceDigest = '', contentDigest] = row.digest.split(' ');
  return {
    sourceDigest,
    contentDigest,
    revision: row.revision ?? (await latestRevisionFromFile(database)),
    removals: JSON.parse(row.removals ?? '[]') as RemovalRecord[],
    copies: new Map(JSON.parse(row.copies ?? '[]') as [string, string][]),
  };
}

export async function putFileRecord(transaction: Transaction, file: FileRecord): Promise<void> {
  const { sourceDigest, contentDigest, revision, removals, copies } = file;
  const digest = contentDigest === undefined ? sourceDigest : `${sourceDigest} ${contentDigest}`;
  const row = { digest, revision, removals: JSON.stringify(removals), copies: JSON.stringify([...copies]) };
  await transaction.configFile.upsert({ where: { id: THE_FILE }, create: { id: THE_FILE, ...row }, update: row });
}
