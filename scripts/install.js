import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fail } from '../bin/supported-node.js';
import { readStamp } from './stamp.js';

const PNPM = 'pnpm@12.29.0';

export const root = dirname(dirname(fileURLToPath(import.meta.url)));

/** What an outer `npm install -g`, `npm pack --dry-run` or `--omit=dev` was told is not meant for this install. */
const outerSettings = /^(npm_config_(global|prefix|location|user_agent|dry_run|omit|production|json)|node_env)$/i;

function workspaceFolders() {
  const members = ['apps', 'packages'].flatMap((group) =>
    readdirSync(join(root, group)).map((name) => join(group, name)),
  );
  return ['.', 'e2e', 'bench', ...members].filter((folder) => existsSync(join(root, folder, 'package.json')));
}

/**
 * Without a lock file, a later `npm install` takes each of pnpm's links for a project of the user's, spends minutes on
 * their development dependencies, and crashes. With any lock file it leaves them unread. Git ignores this one.
 */
function keepNpmOutOfLinks() {
  const lockFile = join(root, 'package-lock.json');
  if (!existsSync(lockFile)) writeFileSync(lockFile, '{ "lockfileVersion": 3, "packages": { "": {} } }\n');
}

/** Installs the workspace with pnpm, unless it is installed already. */
export function install() {
  // npm installs the root package alone, in a layout that pnpm cannot take over.
  if (existsSync(join(root, 'node_modules/.package-lock.json'))) {
    rmSync(join(root, 'node_modules'), { recursive: true, force: true });
  }

  const folders = workspaceFolders();
  const stamp = readStamp(root, {
    name: 'install',
    inputs: ['pnpm-lock.yaml', 'pnpm-workspace.yaml', ...folders.map((folder) => join(folder, 'package.json'))],
    outputs: ['node_modules/.modules.yaml', 'apps/server/node_modules', 'apps/web/node_modules'],
  });
  if (stamp.isCurrent) return;

  console.error('Installing dependencies (about half a minute, the first time)');
  stamp.clear();
  const inherited = Object.entries(process.env).filter(([name]) => !outerSettings.test(name));
  const { status, error, stdout, stderr } = spawnSync('npx', ['-y', PNPM, 'install', '--frozen-lockfile'], {
    cwd: root,
    // With CI set, pnpm asks no questions.
    env: { ...Object.fromEntries(inherited), CI: 'true' },
    stdio: ['ignore', 'pipe', 'pipe'],
    encoding: 'utf8',
  });
  if (status !== 0) fail(`The dependencies could not be installed:\n${error?.message ?? stdout + stderr}`);
  keepNpmOutOfLinks();
  stamp.save();
}
