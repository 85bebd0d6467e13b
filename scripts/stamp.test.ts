import { mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { readStamp } from './stamp.js';

describe('a step that has succeeded', () => {
  const step = { name: 'step', inputs: ['src'], outputs: ['out.js'] };
  let root: string;
  const at = (path: string) => join(root, path);

  beforeEach(() => {
    root = mkdtempSync(join(tmpdir(), 'leasehold-stamp-'));
    mkdirSync(at('src/deep'), { recursive: true });
    writeFileSync(at('src/deep/a.ts'), 'one');
    writeFileSync(at('out.js'), '');
    readStamp(root, step).save();
  });
  afterEach(() => rmSync(root, { recursive: true }));

  it.each([
    { when: 'an input is written again unchanged', act: () => writeFileSync(at('src/deep/a.ts'), 'one') },
    { when: 'a test is added', act: () => writeFileSync(at('src/a.test.ts'), '') },
  ])('is skipped when $when', ({ act }) => {
    act();
    expect(readStamp(root, step).isCurrent).toBe(true);
  });

  it.each([
    { when: 'an input changes', act: () => writeFileSync(at('src/deep/a.ts'), 'two') },
    { when: 'an input is renamed', act: () => renameSync(at('src/deep/a.ts'), at('src/deep/b.ts')) },
    { when: 'an input is added', act: () => writeFileSync(at('src/b.ts'), '') },
    { when: 'its output is gone', act: () => rmSync(at('out.js')) },
    { when: 'a later run did not finish', act: () => readStamp(root, step).clear() },
  ])('runs again when $when', ({ act }) => {
    act();
    expect(readStamp(root, step).isCurrent).toBe(false);
  });
});
