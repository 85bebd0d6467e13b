import { cpSync, globSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Lab, missing, run } from '../lab/index.ts';

const root = join(import.meta.dirname, '../..');
const PASSWORD = 'only-for-tests';
const secretFiles = ['.env', 'deploy/.env', 'deploy/.env.backup', 'deploy/site.env', 'deploy/tls.key'];

/** The files that say what is shipped, with a site's secrets beside them. */
async function checkoutWithSecrets(lab: Lab): Promise<{ folder: string; shipped: string[] }> {
  const folder = lab.directory('checkout');
  const shipped = (await run(['git', '-C', root, 'ls-files', 'deploy'])).trim().split('\n');
  for (const file of [...shipped, 'Dockerfile', '.dockerignore', '.gitignore'])
    cpSync(join(root, file), join(folder, file));
  // Without its scripts, packing builds nothing.
  const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  for (const file of secretFiles)
    writeFileSync(join(folder, file), `DATABASE_HOST=db.example\nDATABASE_PASSWORD=${PASSWORD}\n`);
  return { folder, shipped };
}

/** The library with which docker-compose makes a build's context. */
const listContext = `
import docker.utils
patterns = [line for line in open('.dockerignore').read().splitlines() if line and not line.startswith('#')]
print('\\n'.join(docker.utils.exclude_paths('.', patterns)))`;

describe.skipIf(missing('git', 'docker-compose'))('deploy/', () => {
  it('is whole in the package, the image’s context and git, without the secrets that a site keeps there', async () => {
    await using lab = new Lab();
    const { folder, shipped } = await checkoutWithSecrets(lab);
    const linesOf = async (...command: string[]) => (await run(['env', '-C', folder, ...command])).trim().split('\n');
    await linesOf('git', 'init');
    const packed = (await linesOf('npm', 'pack', '--dry-run', '--json')).join('\n');
    const lists = [
      Array.from(packed.matchAll(/"path": "(.*)"/g), ([, path = '']) => path),
      await linesOf('/usr/bin/python3', '-c', listContext),
      await linesOf('git', 'ls-files', '--others', '--exclude-standard'),
    ];
    const relevant = (path: string) => path.startsWith('deploy/') || secretFiles.includes(path);
    expect(lists.map((list) => list.filter(relevant).toSorted())).toEqual([shipped, shipped, shipped]);
  });

  it.each(globSync('deploy/compose*.yaml', { cwd: root }))(
    'has in %s a file that docker-compose accepts',
    async (file) => {
      await using lab = new Lab();
      const { folder } = await checkoutWithSecrets(lab);
      const resolved = await run(['docker-compose', '-f', join(folder, file), '--profile', 'database', 'config']);
      expect(resolved).toContain(`context: ${folder}\n`);
      expect(resolved.includes(`PGPASSWORD: ${PASSWORD}`)).toBe(file.includes('nodes'));
    },
  );
});
