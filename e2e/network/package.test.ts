import { cpSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { sized } from '../faults/scale.ts';
import { buildOffice, Lab, missing, run } from '../lab/index.ts';
import { leasesAndNames, smokeToken } from '../lab/smoke.ts';

const root = join(import.meta.dirname, '../..');
/** With the machine's own Node, as a user has it, and not the one that we package. */
const PATH = process.env.PATH?.split(':')
  .filter((folder) => !folder.includes('node_modules'))
  .join(':');
const asUser = [
  'env',
  ...Object.keys(process.env).flatMap((name) => (/^npm_(?!config_(registry|cache))/i.test(name) ? ['-u', name] : [])),
  `PATH=${PATH}`,
];

/** A repository of the files as they are now, committed or not. */
async function repositoryIn(folder: string): Promise<string> {
  const files = (await run(['git', '-C', root, 'ls-files', '-co', '--exclude-standard'])).trim().split('\n');
  for (const file of files.filter((each) => existsSync(join(root, each)))) cpSync(join(root, file), join(folder, file));
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
  for (const words of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'Test']])
    await run(['git', '-C', folder, ...words]);
  return `git+file://${folder}`;
}

async function tarballIn(folder: string): Promise<string> {
  await run([...asUser, 'sh', '-c', 'cd "$0" && npm pack --pack-destination "$1"', root, folder]);
  return join(folder, readdirSync(folder)[0]!);
}

/** The second installs and builds the whole workspace once more, so it belongs to the long form. */
const ways = [
  { from: 'a tarball', make: tarballIn, flags: ['--global'], bin: 'bin' },
  { from: 'a git URL', make: repositoryIn, flags: [], bin: 'node_modules/.bin' },
];

describe.skipIf(missing('root', 'busybox', 'dig', 'git'))('installed outside the checkout', () => {
  it.for(ways.slice(0, sized(1, ways.length)))(
    'from $from, it serves the console, and leases and names a client',
    { timeout: 400_000 },
    async ({ make, flags, bin }) => {
      await using lab = new Lab();
      const prefix = lab.directory('prefix');
      await run([...asUser, 'npm', 'install', ...flags, '--prefix', prefix, await make(lab.directory('source'))]);

      const { lan, host } = await buildOffice(lab);
      const command = [join(prefix, bin, 'leasehold'), 'serve', '--data-dir', lab.directory('data')];
      const server = host.start(command, { PATH, LEASEHOLD_ADMIN_TOKEN: smokeToken });
      await leasesAndNames(server, host, lan);
      expect(await server.stop()).toBe(0);
    },
  );
});
