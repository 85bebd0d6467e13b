/**
 * Every file and folder of a data directory is made here, so that it belongs to the directory's owner even when root
 * makes it. SQLite does the same for the -wal and -shm files. Root does not become that user, who may be unable to
 * read the backup that is named or, under systemd's DynamicUser, to reach the directory from outside the service.
 */
import {
  accessSync,
  chmodSync,
  constants,
  copyFileSync,
  lchownSync,
  mkdirSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { StoreError } from '../errors.ts';
import { errorCode } from './connection.ts';

export const PRIVATE_FILE = 0o600;
export const PRIVATE_FOLDER = 0o700;
const ROOT = 0;

function isInside(path: string, dataDir: string): boolean {
  const isUnder = (find: (folder: string) => string): boolean =>
    join(find(dirname(path)), sep).startsWith(join(find(dataDir), sep));
  return isUnder(resolve) || isUnder(realpathSync);
}

/** What root writes outside the data directory stays root's. */
function giveToOwner(path: string, dataDir: string): void {
  if (process.geteuid?.() !== ROOT) return;
  const owner = statSync(dataDir, { throwIfNoEntry: false });
  if (owner === undefined || owner.uid === ROOT || !isInside(path, dataDir)) return;
  try {
    lchownSync(path, owner.uid, owner.gid);
  } catch (error) {
    // A container's root may lack CAP_CHOWN, and some file systems have no owners.
    if (!['EPERM', 'EINVAL', 'ENOTSUP'].includes(errorCode(error))) throw error;
  }
}

export function ensurePrivateFolder(path: string, dataDir: string): void {
  const first = mkdirSync(path, { recursive: true, mode: PRIVATE_FOLDER });
  for (let made = path; first !== undefined && made.length >= first.length; made = dirname(made)) {
    giveToOwner(made, dataDir);
  }
}

/** Leaves alone, and does not even open, a file that is there. */
export function ensurePrivateFile(path: string, dataDir: string, content: string | Buffer = ''): void {
  try {
    writeFileSync(path, content, { mode: PRIVATE_FILE, flag: 'wx' });
    giveToOwner(path, dataDir);
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') throw error;
  }
}

/** Replaces whatever has the name, so a link that was left there is not followed. */
export function createPrivateFile(path: string, dataDir: string, content: string | Buffer = ''): void {
  rmSync(path, { force: true });
  ensurePrivateFile(path, dataDir, content);
}

export function copyPrivateFile(source: string, path: string, dataDir: string): void {
  rmSync(path, { force: true });
  copyFileSync(source, path, constants.COPYFILE_EXCL);
  // A copy has the mode of its source and, when root makes it, the owner too.
  chmodSync(path, PRIVATE_FILE);
  if (statSync(path).uid !== process.geteuid?.()) lchownSync(path, ROOT, ROOT);
  giveToOwner(path, dataDir);
}

export function isForbidden(path: string, mode: number): boolean {
  try {
    accessSync(path, mode);
    return false;
  } catch (error) {
    return errorCode(error) === 'EACCES';
  }
}

export function ownerAdvice(dataDir: string, folder = dataDir): string {
  return `Run: sudo chown -R --reference=${dataDir}/ ${folder}/`;
}

/** Throws unless this user may use the directory and its files. It need not exist. */
export function requireAccess(dataDir: string): void {
  const { R_OK, W_OK, X_OK } = constants;
  if (isForbidden(`${dataDir}/`, R_OK | W_OK | X_OK)) {
    throw new StoreError(
      `This user may not use the data directory ${dataDir}. Run the command with sudo, or as the user that owns it.`,
    );
  }
  const names = ['leasehold.db', 'leasehold.db-wal', 'leasehold.db-shm', 'leasehold.lock'];
  const foreign = names.map((name) => join(dataDir, name)).find((path) => isForbidden(path, R_OK | W_OK));
  if (foreign === undefined) return;
  const isOurDirectory = statSync(dataDir).uid === process.geteuid?.();
  const advice = isOurDirectory ? ownerAdvice(dataDir) : 'Run the command with sudo, or as that user.';
  throw new StoreError(`This user may not use ${foreign}, which belongs to user ${statSync(foreign).uid}. ${advice}`);
}

/** For a command: a user who only shares a group with the server would leave files that the server cannot open. */
export function requireOwnerOrRoot(dataDir: string): void {
  requireAccess(dataDir);
  const database = statSync(join(dataDir, 'leasehold.db'), { throwIfNoEntry: false });
  if (database === undefined || [ROOT, database.uid, statSync(dataDir).uid].includes(process.geteuid?.() ?? ROOT))
    return;
  throw new StoreError(
    `The database in ${dataDir} belongs to user ${database.uid}. Run the command with sudo, or as that user.`,
  );
}
