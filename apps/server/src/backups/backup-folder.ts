import { createWriteStream } from 'node:fs';
import { readdir, rm, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { Backup, isoTime } from '@leasehold/contract';
import { checkBackup, requireRoomForBackup, writeBackup } from '@leasehold/store';

/** A draft that has not been written to for this long was left by a process that was killed. */
const ABANDONED_MS = 3_600_000;

export function backupFolderIn(dataDir: string): string {
  return join(dataDir, 'backups');
}

let lastNamedAt = 0;

/** Where a backup that is made now goes. Two that begin in the same millisecond get names a millisecond apart. */
export function newBackupPath(dataDir: string, kind: Backup['kind']): string {
  const now = Date.now();
  lastNamedAt = now <= lastNamedAt && lastNamedAt - now < 1000 ? lastNamedAt + 1 : now;
  return join(backupFolderIn(dataDir), `${kind}-${isoTime(lastNamedAt).replaceAll(/[:.]/g, '-')}.db`);
}

/** Copying a file changes its own time, so that is used only for a name that has none, such as a draft's. */
function timeInName(name: string): number | undefined {
  const [, hour, minute, second, ms] = /-(\d{4}-\d\d-\d\dT\d\d)-(\d\d)-(\d\d)-(\d{3})Z\.db$/.exec(name) ?? [];
  return hour === undefined ? undefined : Date.parse(`${hour}:${minute}:${second}.${ms}Z`) || undefined;
}

async function describe(path: string): Promise<Backup> {
  const name = basename(path);
  const { mtimeMs, size } = await stat(path);
  const named = Backup.shape.kind.options.find((kind) => name.startsWith(kind));
  const kind = named ?? (name.startsWith('before-') ? 'before-upgrade' : 'manual');
  return { name, kind, createdAt: isoTime(timeInName(name) ?? mtimeMs), bytes: size };
}

/** Newest first. A file that is deleted meanwhile is left out. */
async function listFiles(dataDir: string, pattern: RegExp): Promise<Backup[]> {
  const folder = backupFolderIn(dataDir);
  const names = (await readdir(folder).catch(() => [])).filter((name) => pattern.test(name));
  const files = await Promise.all(names.map((name) => describe(join(folder, name)).catch(() => [])));
  return files.flat().toSorted((left, right) => right.createdAt.localeCompare(left.createdAt));
}

export function listBackups(dataDir: string): Promise<Backup[]> {
  return listFiles(dataDir, /\.db$/);
}

/** The backups in a data directory. */
export class BackupFolder {
  readonly dataDir: string;
  readonly #folder: string;
  readonly #backUp: (destination: string) => Promise<void>;

  constructor(dataDir: string, backUp: (destination: string) => Promise<void>) {
    this.#backUp = backUp;
    this.dataDir = dataDir;
    this.#folder = backupFolderIn(dataDir);
  }

  /** Newest first. */
  list(): Promise<Backup[]> {
    return listBackups(this.dataDir);
  }

  /** Undefined unless the name is that of a listed backup, so a request cannot reach any other file. */
  async pathOf(name: string): Promise<string | undefined> {
    return (await this.list()).some((backup) => backup.name === name) ? join(this.#folder, name) : undefined;
  }

  async create(kind: Backup['kind']): Promise<Backup> {
    const path = newBackupPath(this.dataDir, kind);
    await this.#backUp(path);
    return describe(path);
  }

  /** Throws a `StoreError` for anything but a backup that this release can open. */
  async receive(content: Readable, bytes: number): Promise<Backup> {
    const path = newBackupPath(this.dataDir, 'uploaded');
    requireRoomForBackup(this.#folder, bytes);
    await writeBackup(path, this.dataDir, async (draft) => {
      await pipeline(content, createWriteStream(draft, { flush: true }));
      await checkBackup(draft);
    });
    return describe(path);
  }

  /** Deletes the oldest of one kind. */
  async keep(count: number, kind: Backup['kind'] = 'scheduled'): Promise<void> {
    const ofKind = (await this.list()).filter((backup) => backup.kind === kind);
    for (const { name } of ofKind.slice(count)) await rm(join(this.#folder, name));
  }

  async removeAbandonedDrafts(now: number): Promise<void> {
    for (const { name, createdAt } of await listFiles(this.dataDir, /\.db\.partial(-\w+)?$/)) {
      if (now - Date.parse(createdAt) > ABANDONED_MS) await rm(join(this.#folder, name), { force: true });
    }
  }
}
