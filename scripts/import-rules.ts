import type { OxlintOverride } from 'oxlint';

interface Pattern {
  group: string[];
  message: string;
}

interface Layer {
  readonly folder: string;
  readonly mayImport: readonly string[];
  readonly testsMayAlsoImport?: readonly string[];
  /** Binds the source only: a test may read a file or open the database. */
  readonly mustAvoid: readonly Pattern[];
  /** No I/O, no timers, and time comes as an argument. */
  readonly isPure?: boolean;
}

const nodeModules = ['node:*', 'node:*/**', 'koffi'];

const sql: Pattern = {
  group: ['@prisma/**', 'prisma', 'prisma/**', 'better-sqlite3', 'node:sqlite', 'pg'],
  message: 'Only the store knows Prisma or SQL.',
};
const node: Pattern = { group: nodeModules, message: 'This code runs in the browser.' };
const io: Pattern = {
  group: [...nodeModules, '!node:buffer', '!node:crypto', '!node:util'],
  message: 'This package does no I/O.',
};
const api: Pattern = { group: ['fastify', '@fastify/**'], message: 'Packets never share a thread with the API.' };
const features: Pattern = {
  group: ['../**', '!../startup-error.ts', '!../version.ts'],
  message: 'Features use http/, so it imports none of them.',
};
const otherFamily: Pattern = {
  group: ['**/v4/**', '**/v6/**'],
  message: 'What both families need belongs in wire/ or in the leases package.',
};
const byPath: Pattern = { group: ['**/src/**', '**/e2e/**', '**/bench/**'], message: 'Import a package by its name.' };

/** `store/writer` loads no Prisma. */
const forEngine = ['net', 'contract', 'leases', 'dhcp', 'dns', 'naming', 'store/writer', 'store/writer/postgres'];
const forServer = [...forEngine, 'engine', 'store', 'importers'];

/** Where two rows cover a file, the later one counts. */
const layers: readonly Layer[] = [
  { folder: 'packages/*/src', mayImport: ['net', 'contract'], mustAvoid: [io, sql], isPure: true },
  { folder: 'packages/net/src', mayImport: [], mustAvoid: [node, sql], isPure: true },
  { folder: 'packages/contract/src', mayImport: ['net'], mustAvoid: [node, sql], isPure: true },
  { folder: 'packages/dhcp/src', mayImport: ['net', 'contract', 'leases'], mustAvoid: [io, sql], isPure: true },
  {
    folder: 'packages/dhcp/src/v{4,6}',
    mayImport: ['net', 'contract', 'leases'],
    mustAvoid: [io, sql, otherFamily],
    isPure: true,
  },
  {
    folder: 'packages/naming/src',
    mayImport: ['net', 'contract', 'leases', 'dns'],
    mustAvoid: [io, sql],
    isPure: true,
  },
  {
    folder: 'packages/importers/src',
    mayImport: ['net', 'contract', 'leases', 'dhcp', 'dns', 'naming'],
    mustAvoid: [io, sql],
    isPure: true,
  },
  { folder: 'packages/store/src', mayImport: ['net', 'contract'], mustAvoid: [] },
  { folder: 'packages/engine/src', mayImport: forEngine, testsMayAlsoImport: ['store'], mustAvoid: [sql, api] },
  { folder: 'apps/web/src', mayImport: ['net', 'contract'], mustAvoid: [node, sql] },
  { folder: 'apps/server/src', mayImport: forServer, mustAvoid: [sql] },
  { folder: 'apps/server/src/http', mayImport: forServer, mustAvoid: [sql, features] },
];

const impureGlobals = ['fetch', 'process', 'performance', 'setTimeout', 'setInterval', 'setImmediate'];

function direction(folder: string, mayImport: readonly string[]): Pattern {
  const allowed = mayImport.flatMap((name) => [`!@leasehold/${name}`, `!@leasehold/${name}/**`]);
  return {
    group: ['@leasehold/**', ...allowed],
    message: `${folder} may import ${mayImport.join(', ') || 'no other package'}.`,
  };
}

function rulesFor(patterns: Pattern[], isPure = false): OxlintOverride['rules'] {
  const message = 'This package does no I/O and takes time as an argument.';
  return {
    'no-restricted-imports': ['error', { patterns }],
    'no-restricted-globals': isPure ? ['error', ...impureGlobals.map((name) => ({ name, message }))] : 'off',
    'no-restricted-properties': isPure ? ['error', { object: 'Date', property: 'now', message }] : 'off',
  };
}

/** The direction of imports between packages, as overrides for the linter. */
export const importRules: OxlintOverride[] = layers.flatMap((layer) => {
  const { folder, mayImport, testsMayAlsoImport = [], mustAvoid, isPure } = layer;
  const forSource = [direction(folder, mayImport), byPath, ...mustAvoid];
  const forTests = [direction(folder, [...mayImport, ...testsMayAlsoImport]), byPath];
  return [
    { files: [`${folder}/**`], rules: rulesFor(forSource, isPure) },
    { files: [`${folder}/**/*.test.{ts,tsx}`, `${folder}/**/testing/**`], rules: rulesFor(forTests) },
  ];
});
