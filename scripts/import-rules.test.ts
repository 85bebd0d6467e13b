import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { root } from './install.js';

const imports = 'no-restricted-imports';

function importing(specifier: string) {
  return `import { thing } from '${specifier}';\nexport const used = thing;`;
}

const cases = [
  { in: 'packages/net/src/a.ts', code: importing('@leasehold/contract'), breaks: imports },
  { in: 'packages/net/src/b.ts', code: importing('node:crypto'), breaks: imports },
  { in: 'packages/contract/src/a.ts', code: importing('@leasehold/net') },
  { in: 'packages/contract/src/b.ts', code: importing('@leasehold/dhcp'), breaks: imports },
  { in: 'packages/dhcp/src/a.ts', code: importing('@leasehold/dns'), breaks: imports },
  { in: 'packages/dhcp/src/b.ts', code: importing('../../dns/src/index.ts'), breaks: imports },
  { in: 'packages/dhcp/src/c.ts', code: importing('@leasehold/store/writer'), breaks: imports },
  { in: 'packages/dhcp/src/d.ts', code: importing('node:fs/promises'), breaks: imports },
  { in: 'packages/dhcp/src/e.ts', code: importing('fs'), breaks: 'prefer-node-protocol' },
  { in: 'packages/dhcp/src/f.ts', code: "export const lazy = import('@leasehold/dns');", breaks: imports },
  { in: 'packages/dhcp/src/g.ts', code: "export type { Zone } from '@leasehold/dns';", breaks: imports },
  { in: 'packages/dhcp/src/h.ts', code: 'export const now = Date.now();', breaks: 'no-restricted-properties' },
  { in: 'packages/dhcp/src/i.ts', code: 'setTimeout(() => 1, 1);', breaks: 'no-restricted-globals' },
  { in: 'packages/dhcp/src/v6/a.ts', code: importing('../v4/client.ts'), breaks: imports },
  { in: 'packages/dhcp/src/v4/a.ts', code: importing('../wire/numbers.ts') },
  { in: 'packages/leases/src/a.ts', code: importing('@leasehold/dhcp'), breaks: imports },
  { in: 'packages/dhcp/src/a.test.ts', code: importing('node:fs') },
  { in: 'packages/dhcp/src/b.test.ts', code: importing('@leasehold/naming'), breaks: imports },
  { in: 'packages/dns/src/a.ts', code: importing('node:crypto') },
  { in: 'packages/naming/src/a.ts', code: importing('@leasehold/dns') },
  { in: 'packages/naming/src/b.ts', code: importing('@leasehold/dhcp'), breaks: imports },
  { in: 'packages/unheard-of/src/a.ts', code: importing('node:dgram'), breaks: imports },
  { in: 'packages/store/src/a.ts', code: `${importing('better-sqlite3')}\nexport const now = Date.now();` },
  { in: 'packages/store/src/b.ts', code: importing('@leasehold/server'), breaks: imports },
  { in: 'apps/web/src/a.tsx', code: importing('@leasehold/dhcp'), breaks: imports },
  { in: 'apps/web/src/b.tsx', code: importing('../../server/src/log.ts'), breaks: imports },
  { in: 'apps/server/src/a.ts', code: importing('@leasehold/store') },
  { in: 'apps/server/src/b.ts', code: importing('@prisma/client/runtime/client'), breaks: imports },
  { in: 'apps/server/src/c.ts', code: importing('node:sqlite'), breaks: imports },
  { in: 'packages/engine/src/a.ts', code: importing('@leasehold/store/writer') },
  { in: 'packages/engine/src/b.ts', code: importing('@leasehold/store'), breaks: imports },
  { in: 'packages/engine/src/c.ts', code: importing('fastify'), breaks: imports },
  { in: 'packages/engine/src/d.ts', code: importing('@leasehold/importers'), breaks: imports },
  { in: 'packages/engine/src/e.ts', code: `${importing('node:dgram')}\nexport const now = Date.now();` },
  { in: 'packages/naming/src/c.ts', code: importing('@leasehold/engine'), breaks: imports },
  { in: 'apps/server/src/e.ts', code: importing('@leasehold/engine') },
  { in: 'apps/server/src/http/a.ts', code: importing('../leases/view.ts'), breaks: imports },
  { in: 'apps/server/src/http/b.ts', code: "export type { Services } from '../services.ts';", breaks: imports },
  { in: 'apps/server/src/http/c.ts', code: importing('../version.ts') },
  { in: 'apps/server/src/leases/a.ts', code: importing('../http/api.ts') },
  {
    in: 'packages/dns/src/one.ts',
    code: "import type { B } from './two.ts';\nexport type A = B[];",
    breaks: 'no-cycle',
  },
  {
    in: 'packages/dns/src/two.ts',
    code: "import type { A } from './one.ts';\nexport type B = { a: A };",
    breaks: 'no-cycle',
  },
  { in: 'apps/server/src/d.ts', code: 'Promise.resolve(1);', breaks: 'no-floating-promises' },
  {
    in: 'e2e/network/a.test.ts',
    code: "import { rm } from 'node:fs/promises';\nrm('file');",
    breaks: 'no-floating-promises',
  },
];

describe("the linter, with the project's settings", () => {
  const copy = mkdtempSync(join(tmpdir(), 'leasehold-lint-'));
  let diagnostics: { filename: string; code: string }[];

  beforeAll(() => {
    for (const file of ['oxlint.config.ts', 'scripts/import-rules.ts', 'tsconfig.json', 'tsconfig.base.json']) {
      cpSync(join(root, file), join(copy, file));
    }
    writeFileSync(join(copy, 'package.json'), '{ "type": "module" }');
    symlinkSync(join(root, 'node_modules'), join(copy, 'node_modules'));
    for (const { in: file, code } of cases) {
      mkdirSync(dirname(join(copy, file)), { recursive: true });
      writeFileSync(join(copy, file), code);
    }
    const args = ['--type-aware', '--format=json', 'apps', 'packages', 'e2e'];
    const { stdout } = spawnSync(join(root, 'node_modules/.bin/oxlint'), args, { cwd: copy, encoding: 'utf8' });
    // The made-up imports resolve to nothing, so their values have no type.
    diagnostics = JSON.parse(stdout).diagnostics.filter(({ code }: { code: string }) => !code.includes('no-unsafe'));
  }, 120_000);

  afterAll(() => rmSync(copy, { recursive: true }));

  function rulesBrokenIn(file: string) {
    const found = diagnostics.filter(({ filename }) => filename === file);
    return [...new Set(found.map(({ code }) => /\((.*)\)/.exec(code)?.[1]))];
  }

  it.each(cases.filter(({ breaks }) => breaks !== undefined))('refuses $code in $in', ({ in: file, breaks }) => {
    expect(rulesBrokenIn(file)).toEqual([breaks]);
  });

  it.each(cases.filter(({ breaks }) => breaks === undefined))('allows $code in $in', ({ in: file }) => {
    expect(rulesBrokenIn(file)).toEqual([]);
  });
});
