import { createWriteStream } from 'node:fs';
import { mkdir, readdir, rename, rm, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { Backup, isoTime } from '@leasehold/contract';
import { checkBackup } from '@leasehold/store';

/** Where a backup that is made now goes. */
export function newBackupPath(dataDir: string, kind: Backup['kind']): string {
  return join(dataDir, 'backups', `${kind}-${isoTime(Date.now()).replaceAll(/[:.]/g, '-')}.db`);
}

/** The backups in a data directory. */
export class BackupFolder {
  readonly #dataDir: string;
  readonly #folder: string;
  readonly #backUp: (destination: string) => Promise<void>;

  constructor(dataDir: string, backUp: (destination: string) => Promise<void>) {
    this.#backUp = backUp;
    this.#dataDir = dataDir;
    this.#folder = join(dataDir, 'backups');
  }

  /** Newest first. */
  async list(): Promise<Backup[]> {
    const names = await readdir(this.#folder).catch(() => []);
    const backups = await Promise.all(names.filter((name) => name.endsWith('.db')).map((name) => this.#describe(name)));
    return backups.toSorted((left, right) => right.createdAt.localeCompare(left.createdAt));
  }

  /** Undefined unless the name is that of a listed backup, so a request cannot reach any other file. */
  async pathOf(name: string): Promise<string | undefined> {
    return (await this.list()).some((backup) => backup.name === name) ? join(this.#folder, name) : undefined;
  }

  async create(kind: Backup['kind']): Promise<Backup> {
    const path = newBackupPath(this.#dataDir, kind);
    await this.#backUp(path);
    return this.#describe(basename(path));
  }

  /** Throws a `StoreError` for anything but a backup that this release can open. */
  async receive(content: Readable): Promise<Backup> {
    const path = newBackupPath(this.#dataDir, 'uploaded');
    const draft = `${path}.partial`;
    await mkdir(this.#folder, { recursive: true });
    try {
      await pipeline(content, createWriteStream(draft, { flush: true }));
      checkBackup(draft);
      await rename(draft, path);
    } finally {
      await rm(draft, { force: true });
    }
    return this.#describe(basename(path));
  }

  /** Deletes the oldest of one kind. */
  async keep(count: number, kind: Backup['kind'] = 'scheduled'): Promise<void> {
    const ofKind = (await this.list()).filter((backup) => backup.kind === kind);
    for (const { name } of ofKind.slice(count)) await rm(join(this.#folder, name));
  }

  async #describe(name: string): Promise<Backup> {
    const { mtimeMs, size } = await stat(join(this.#folder, name));
    const named = Backup.shape.kind.options.find((kind) => name.startsWith(kind));
    const kind = named ?? (name.startsWith('before-') ? 'before-upgrade' : 'manual');
    return { name, kind, createdAt: isoTime(mtimeMs), bytes: size };
  }
}
