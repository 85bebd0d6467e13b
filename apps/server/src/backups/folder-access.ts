import { accessSync, constants, existsSync, lstatSync, readlinkSync, type Stats, statSync } from 'node:fs';
import { isForbidden, ownerAdvice } from '@leasehold/store';
import { backupFolderIn } from './backup-folder.ts';

const ROOT = 0;
const ALL = constants.R_OK | constants.W_OK | constants.X_OK;

/** The user's groups are not known, so it is taken to be in the folder's, unless that is root's. */
function modeAdmits({ uid, gid, mode }: Stats, user: number): boolean {
  const grants = (shift: number): boolean => ((mode >> shift) & ALL) === ALL;
  if (user === ROOT) return true;
  return uid === user ? grants(6) : grants(0) || (gid !== ROOT && grants(3));
}

/** What keeps the server out of the backups' folder, with the remedy. Throws for any other failure to use it. */
export function faultOfFolder(dataDir: string, serverUid?: number): string | undefined {
  const folder = backupFolderIn(dataDir);
  const isLink = lstatSync(folder, { throwIfNoEntry: false })?.isSymbolicLink();
  if (!existsSync(folder)) {
    if (!isLink) return undefined;
    return `${folder} is a link to ${readlinkSync(folder)}, which cannot be reached. Mount or make that folder, or delete the link.`;
  }
  const found = statSync(folder);
  if (!found.isDirectory()) return `${folder} is not a folder. Move it away.`;
  if (isForbidden(folder, ALL) || (serverUid !== undefined && !modeAdmits(found, serverUid))) {
    const isOwner = found.uid === (serverUid ?? process.geteuid?.());
    const advice = isOwner ? `Run: sudo chmod u+rwx ${folder}/` : ownerAdvice(dataDir, isLink ? folder : dataDir);
    return `${folder} cannot be written by the server's user. ${advice}`;
  }
  accessSync(folder, ALL);
  return undefined;
}
