import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { findImportCycles } from './import-cycles.ts';

const SERVER = 'apps/server/src/';

function cyclesAmong(files: Record<string, string>) {
  const root = mkdtempSync(join(tmpdir(), 'leasehold-cycles-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [file, code] of Object.entries(files)) {
    mkdirSync(dirname(join(root, SERVER, file)), { recursive: true });
    writeFileSync(join(root, SERVER, file), code);
  }
  return findImportCycles(root).map((cycle) => cycle.map((line) => line.replaceAll(SERVER, '')));
}

it('finds two files that import each other, though one takes only a type', () => {
  expect(cyclesAmong({ 'a.ts': "import { b } from './b.ts';", 'b.ts': "import type { A } from './a.ts';" })).toEqual([
    ['a.ts imports b.ts', 'b.ts imports a.ts'],
  ]);
});

it('finds a cycle of folders in which no file is part of a cycle', () => {
  const files = {
    'leases/a.ts': "export * from '../nodes/deep/b.ts';",
    'nodes/c.ts': "await import('../zones/d.ts');",
    'zones/e.ts': "import '../leases/f.ts';",
  };
  expect(cyclesAmong(files)).toEqual([
    ['leases/a.ts imports nodes/deep/b.ts', 'nodes/c.ts imports zones/d.ts', 'zones/e.ts imports leases/f.ts'],
  ]);
});

it('finds a feature that imports the file that puts the features together', () => {
  const files = { 'services.ts': "import './leases/a.ts';", 'leases/routes.ts': "import '../services.ts';" };
  expect(cyclesAmong(files)).toHaveLength(1);
});

it('allows two ways to one folder, and a test that imports against the direction', () => {
  const files = {
    'app.ts': "import './leases/a.ts';\nimport './http/b.ts';",
    'leases/a.ts': "import '../http/b.ts';",
    'http/b.test.ts': "import '../app.ts';",
  };
  expect(cyclesAmong(files)).toEqual([]);
});
