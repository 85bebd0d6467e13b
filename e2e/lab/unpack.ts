/** Unpacks the Debian packages that tests run without installing them. No script of theirs is run. */
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { allNeeds, packagesToUnpack, UNPACKED_ROOT, unmet } from './needs.ts';

const APT_FLAGS = ['-qq', '-o', 'Acquire::Retries=3'];

export function unpackMissingPackages(): void {
  const packages = packagesToUnpack(unmet(allNeeds));
  if (packages.length === 0) return;
  const downloads = mkdtempSync(join(tmpdir(), 'leasehold-debs-'));
  const run = (program: string, ...args: string[]) => execFileSync(program, args, { cwd: downloads, stdio: 'inherit' });
  try {
    run('apt-get', ...APT_FLAGS, 'update');
    // apt downloads as a user of its own.
    run('chown', '_apt', downloads);
    run('apt-get', ...APT_FLAGS, 'download', ...packages);
    mkdirSync(UNPACKED_ROOT, { recursive: true });
    for (const file of readdirSync(downloads)) run('dpkg', '--extract', file, UNPACKED_ROOT);
  } finally {
    rmSync(downloads, { recursive: true });
  }
}
