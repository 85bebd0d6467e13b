/** How much room a folder's disk has, and how little is too little. */
import { existsSync, statfsSync } from 'node:fs';
import { dirname } from 'node:path';
import { StoreUnavailable } from './errors.ts';

export interface Supply {
  /** What a user other than root can still take. */
  readonly free: number;
  /** With less than this, an admin should make room. */
  readonly low: number;
  /** With less than this, writes are about to fail. */
  readonly critical: number;
}

export interface DiskSpace {
  readonly bytes: Supply;
  readonly inodes: Supply;
}

const LOW_SHARE = 0.1;
const CRITICAL_SHARE = 0.03;
/** A tenth of a large disk is plenty, so the limits stop growing here. */
const largestLimits = { bytes: { low: 2e9, critical: 250e6 }, inodes: { low: 10_000, critical: 1000 } };
/** Opening the database takes two files and some blocks. */
const toOpen = { bytes: 262_144, inodes: 2 };

function supply(free: number, total: number, largest: Omit<Supply, 'free'>): Supply {
  return {
    // A file system with no fixed number, as btrfs has none of inodes, gives a total of zero.
    free: total === 0 ? Number.POSITIVE_INFINITY : free,
    low: Math.min(largest.low, Math.ceil(total * LOW_SHARE)),
    critical: Math.min(largest.critical, Math.ceil(total * CRITICAL_SHARE)),
  };
}

/** A folder that does not exist yet is on the disk of the nearest one that does. */
export function diskSpace(folder: string): DiskSpace {
  if (!existsSync(folder) && dirname(folder) !== folder) return diskSpace(dirname(folder));
  const { bsize, blocks, bavail, files, ffree } = statfsSync(folder);
  return {
    bytes: supply(bavail * bsize, blocks * bsize, largestLimits.bytes),
    inodes: supply(ffree, files, largestLimits.inodes),
  };
}

/** What the disk has run out of, if anything. */
export function exhausted(folder: string): keyof DiskSpace | undefined {
  const space = diskSpace(folder);
  return (['bytes', 'inodes'] as const).find((kind) => space[kind].free < toOpen[kind]);
}

export function formatBytes(bytes: number): string {
  const [size, unit] = bytes >= 1e9 ? [1e9, 'GB'] : bytes >= 1e6 ? [1e6, 'MB'] : [1e3, 'kB'];
  return `${Number((bytes / size).toPrecision(3))} ${unit}`;
}

/** Throws unless a backup of this size leaves the room that the database needs to go on. */
export function requireRoomForBackup(folder: string, size: number): void {
  const { free, critical } = diskSpace(folder).bytes;
  if (free - size >= critical) return;
  throw new StoreUnavailable(
    `The disk of ${folder} is too full for a backup, which must leave ${formatBytes(critical)} free. ` +
      'Make room, or run "leasehold backup FILE" with a file on another disk.',
  );
}
