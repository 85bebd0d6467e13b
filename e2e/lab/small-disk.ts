/** A small ext4 file system in a file, for tests that fill a disk. */
import { chownSync, rmSync, statfsSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Lab } from './lab.ts';
import type { Need } from './needs.ts';
import { run } from './program.ts';

export const smallDiskNeeds: Need[] = ['root', 'mkfs.ext4'];

const NOBODY = 65_534;
const DISK_BYTES = 64 * 2 ** 20;

export interface SmallDisk {
  /** An empty folder on it, which belongs to nobody. */
  readonly dataDir: string;
  /** Takes room until only this share of the disk is free. */
  leaveFree(share: number): void;
  /** Takes every block, even those that ext4 keeps for root, as a runaway system log does. */
  readonly fill: () => void;
  /** Takes every inode. */
  readonly fillInodes: () => void;
  /** Deletes whatever the others made. */
  empty(): void;
}

export async function mountSmallDisk(lab: Lab): Promise<SmallDisk> {
  const image = join(lab.directory('image'), 'disk');
  const top = lab.directory('disk');
  writeFileSync(image, '');
  truncateSync(image, DISK_BYTES);
  await run(['mkfs.ext4', '-q', '-b', '4096', '-N', '256', image]);
  await run(['mount', '-o', 'loop', image, top]);
  lab.defer(() => run(['umount', '--lazy', top]));
  const dataDir = join(top, 'data');
  await run(['mkdir', dataDir]);
  chownSync(dataDir, NOBODY, NOBODY);

  const fillers: string[] = [];
  /** Gives whether it fitted. */
  function add(bytes: number): boolean {
    const path = join(top, `filler${fillers.length}`);
    fillers.push(path);
    try {
      writeFileSync(path, Buffer.alloc(bytes, 1), { flush: true });
      return true;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOSPC') return false;
      throw error;
    }
  }

  return {
    dataDir,
    leaveFree(share) {
      const { bsize, blocks, bavail } = statfsSync(top);
      add(Math.round(bavail - blocks * share) * bsize);
    },
    fill() {
      for (const bytes of [DISK_BYTES, 65_536, 4096]) while (add(bytes));
    },
    fillInodes() {
      while (add(0));
    },
    empty() {
      for (const path of fillers.splice(0)) rmSync(path, { force: true });
    },
  };
}
