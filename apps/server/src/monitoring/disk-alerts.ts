/** Warns before the disk of the database, or that of the backups, is full. */
import { statSync } from 'node:fs';
import type { Alert } from '@leasehold/contract';
import { type DiskSpace, diskSpace, exhausted, formatBytes } from '@leasehold/store';
import { type BackupFolder, backupFolderIn } from '../backups/backup-folder.ts';
import { repeat } from '../repeat.ts';
import type { AlertList } from './alert-list.ts';

const INTERVAL_MS = 2000;
/** An alert stands until there is this much more than its limit, so that a disk at the limit does not raise it again and again. */
const CLEARING_FACTOR = 1.1;

const amounts: Record<keyof DiskSpace, (count: number) => string> = {
  bytes: formatBytes,
  inodes: (count) => `${count} inodes`,
};

/** The message gives the limit and not what is free, so that it does not change with every write. */
function shortageOf(
  folder: string,
  standing: Alert | undefined,
): { severity: Alert['severity']; state: string } | undefined {
  const lacking = exhausted(folder);
  if (lacking !== undefined)
    return { severity: 'error', state: lacking === 'bytes' ? 'full' : 'full: it has no inodes left' };

  const space = diskSpace(folder);
  for (const [limit, severity] of [
    ['critical', 'error'],
    ['low', 'warning'],
  ] as const) {
    const factor = standing?.severity === severity ? CLEARING_FACTOR : 1;
    const kind = (['bytes', 'inodes'] as const).find((each) => space[each].free < space[each][limit] * factor);
    if (kind !== undefined)
      return { severity, state: `nearly full, with about ${amounts[kind](space[kind][limit])} or less free` };
  }
  return undefined;
}

function deviceOf(folder: string): number | undefined {
  try {
    return statSync(folder).dev;
  } catch {
    return undefined;
  }
}

/** `isShared`: the database is PostgreSQL, so the directory holds only backups. */
export function diskAlerts(dataDir: string, isShared: boolean, standing: readonly Alert[] = []): Alert[] {
  const backups = backupFolderIn(dataDir);
  const isApart = ![undefined, deviceOf(dataDir)].includes(deviceOf(backups));
  return [dataDir, ...(isApart ? [backups] : [])].flatMap((folder): Alert[] => {
    const shortage = shortageOf(
      folder,
      standing.find(({ subject }) => subject === folder),
    );
    if (shortage === undefined) return [];
    const loss = isShared || folder === backups ? 'no backup is made' : 'no lease is given and nothing can be changed';
    const message = `The disk of ${folder} is ${shortage.state}. Without room, ${loss}. Delete old backups or other files.`;
    return [{ kind: 'disk-full', severity: shortage.severity, subject: folder, message }];
  });
}

interface Dependencies {
  readonly alerts: AlertList;
  readonly backups: BackupFolder;
  readonly store: { readonly shared?: object };
}

/** Looks at once, and then every few seconds. Gives the function that stops it. */
export function watchDisks({ alerts, backups, store }: Dependencies): () => Promise<void> {
  let standing: Alert[] = [];
  function look(): void {
    try {
      standing = diskAlerts(backups.dataDir, store.shared !== undefined, standing);
    } catch {
      // A disk that cannot be asked fails the writes too, and those raise their own alerts.
      return;
    }
    alerts.post('disk', standing);
  }
  look();
  return repeat(look, { firstMs: INTERVAL_MS, everyMs: INTERVAL_MS });
}
