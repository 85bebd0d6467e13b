import { createWriteStream } from 'node:fs';
import { mkdir, readdir, rename, rm, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { Backup, isoTime } from '@leasehold/contract';
import { backUp, checkBackup, databaseIn } from '@leasehold/store';

/** The backups in a data directory. */
export class BackupFolder {
  readonly #dataDir: string;
  readonly #folder: string;

  constructor(dataDir: string) {
    this.#dataDir = dataDir;
    this.#folder = join(dataDir, 'backups');
  }

  /** Where one that is made now goes. */
  newPath(kind: Backup['kind']): string {
    return join(this.#folder, `${kind}-${isoTime(Date.now()).replaceAll(/[:.]/g, '-')}.db`);
  }

  /** Newest first. */
  async list(): Promise<Backup[]> {
    const names = await readdir(this.#folder).catch(() => []);
    const backups = await Promise.all(names.filter((name) => name.endsWith('.db')).map((name) => this.#describe(name)));
    return backups.toSorted((left, right) => right.createdAt.localeCompare(left.createdAt));
  }

  /** Only a name that is in the list leads to a file. */
  async pathOf(name: string): Promise<string | undefined> {
    return (await this.list()).some((backup) => backup.name === name) ? join(this.#folder, name) : undefined;
  }

  async create(kind: Backup['kind']): Promise<Backup> {
    const path = this.newPath(kind);
    await backUp(databaseIn(this.#dataDir), path);
    return this.#describe(basename(path));
  }

  /** Throws a `StoreError` for anything but a backup that this release can open. */
  async receive(content: Readable): Promise<Backup> {
    const path = this.newPath('uploaded');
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

  /** Deletes the oldest scheduled ones. The others stay until an admin deletes them. */
  async keep(count: number): Promise<void> {
    const scheduled = (await this.list()).filter(({ kind }) => kind === 'scheduled');
    for (const { name } of scheduled.slice(count)) await rm(join(this.#folder, name));
  }

  async #describe(name: string): Promise<Backup> {
    const { mtimeMs, size } = await stat(join(this.#folder, name));
    const named = Backup.shape.kind.options.find((kind) => name.startsWith(kind));
    const kind = named ?? (name.startsWith('before-') ? 'before-upgrade' : 'manual');
    return { name, kind, createdAt: isoTime(mtimeMs), bytes: size };
  }
}
