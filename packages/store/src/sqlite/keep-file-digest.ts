import { ANY_FILE, THE_FILE } from '../config-file-row.ts';
import { withConnection } from './connection.ts';
import { readDisplaced } from './displaced.ts';

function digestIn(path: string): string | undefined {
  return readDisplaced(path, (file) => file.prepare<[], string>('SELECT digest FROM "ConfigFile"').pluck().get());
}

/**
 * Gives a backup that is being restored the digest of the `--config` file that the displaced database last applied.
 * With its own, older one, the next start would take the file for changed, and undo the restore.
 */
export function keepFileDigest(draft: string, displaced: string | undefined): void {
  const digest = displaced === undefined ? undefined : digestIn(displaced);
  withConnection(draft, (copy) => {
    if (digest !== undefined)
      copy.prepare('INSERT OR IGNORE INTO "ConfigFile" (id, digest) VALUES (?, ?)').run(THE_FILE, digest);
    copy.prepare('UPDATE "ConfigFile" SET digest = ?').run(digest ?? ANY_FILE);
  });
}
