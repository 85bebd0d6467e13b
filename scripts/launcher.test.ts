import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { root } from './install.js';

/** Makes the first Node that loads it, and only that one, say that it is Node 20. */
const poseAsNode20 = `
  if (!process.env.POSED) Object.defineProperty(process.versions, 'node', { value: '20.0.0' });
  process.env.POSED = 'yes';`;

const program = `
  process.on('SIGTERM', () => process.exit(42));
  process.stdin.pipe(process.stdout);
  console.log(JSON.stringify({ node: process.versions.node, pid: process.pid, args: process.argv.slice(2) }));`;

describe('the launcher, on Node 20', () => {
  let folder: string;
  const launcher = ['--import', './pose.js', 'bin/leasehold.js'];

  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'leasehold-launcher-'));
    cpSync(join(root, 'bin'), join(folder, 'bin'), { recursive: true });
    symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'));
    mkdirSync(join(folder, 'dist'));
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
    writeFileSync(join(folder, 'pose.js'), poseAsNode20);
    writeFileSync(join(folder, 'dist/main.js'), program);
  });
  afterEach(() => rmSync(folder, { recursive: true }));

  function launch(args: string[] = [], input = '') {
    // pnpm's wrappers set NODE_PATH, through which the packaged Node would always be found.
    const env = { ...process.env, NODE_PATH: '' };
    return spawnSync(process.execPath, [...launcher, ...args], { cwd: folder, env, input, encoding: 'utf8' });
  }

  it('becomes the packaged Node in the same process, so that nothing is left when it is killed', () => {
    const args = ['serve', 'two words', '', '$HOME é'];
    const { stdout, pid, status } = launch(args, 'typed');
    const [report = '', echoed] = stdout.split('\n');
    expect(JSON.parse(report)).toEqual({ node: expect.stringMatching(/^24\./), pid, args });
    expect({ echoed, status }).toEqual({ echoed: 'typed', status: 0 });
  });

  it("lets the program handle a signal, and ends with the program's status", async () => {
    const child = spawn(process.execPath, launcher, { cwd: folder });
    await once(child.stdout, 'data');
    child.kill('SIGTERM');
    expect(await once(child, 'exit')).toEqual([42, null]);
  });

  it.each([
    { gone: 'node_modules', says: 'needs Node 24 or later' },
    { gone: 'dist/main.js', says: 'npm run build' },
  ])('says what to do when $gone is not there', ({ gone, says }) => {
    rmSync(join(folder, gone));
    expect(launch()).toMatchObject({ status: 1, stderr: expect.stringContaining(says) });
  });
});
