/** Finds cycles of imports between files and between folders. Imports of types count like any other. */
import { globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** For each file or folder, the siblings that it imports, each with one import that shows it. */
type Graph = Map<string, Map<string, string>>;

const SOURCES = '{apps,packages}/*/src/**/*.{ts,tsx}';
/** A test may put together whatever it needs, and nothing imports a test. */
const EXEMPT = /\.test\.tsx?$|\/testing\/|\/generated\//;
/** The folders of these import each other. Oxlint's `no-cycle` still keeps their files free of cycles. */
const UNCHECKED = ['apps/web/', 'packages/contract/', 'packages/dns/'];
const RELATIVE_IMPORT = /\b(?:from|import)\s*\(?\s*'(\.\.?\/[^']+)'/g;

/** The two entries of one folder that hold the two files: `a/b/x.ts` and `a/c/d/y.ts` give `a/b` and `a/c`. */
function siblingsHolding(importer: string, imported: string): [string, string] {
  const from = importer.split('/');
  const to = imported.split('/');
  const depth = from.findIndex((part, index) => part !== to[index]) + 1;
  return [from.slice(0, depth).join('/'), to.slice(0, depth).join('/')];
}

function readGraph(root: string): Graph {
  const graph: Graph = new Map();
  const files = globSync(SOURCES, { cwd: root }).filter(
    (file) => !EXEMPT.test(file) && !UNCHECKED.some((folder) => file.startsWith(folder)),
  );
  for (const file of files.toSorted()) {
    for (const [, specifier = ''] of readFileSync(join(root, file), 'utf8').matchAll(RELATIVE_IMPORT)) {
      const imported = join(dirname(file), specifier);
      const [from, to] = siblingsHolding(file, imported);
      const edges = graph.get(from) ?? new Map<string, string>();
      graph.set(from, edges.set(to, `${file} imports ${imported}`));
    }
  }
  return graph;
}

/** Each cycle is given as the imports that make it. */
export function findImportCycles(root: string): string[][] {
  const graph = readGraph(root);
  const cycles: string[][] = [];
  const visited = new Set<string>();

  function visit(entry: string, path: readonly { from: string; example: string }[]): void {
    const start = path.findIndex(({ from }) => from === entry);
    if (start >= 0) cycles.push(path.slice(start).map(({ example }) => example));
    if (visited.has(entry)) return;
    visited.add(entry);
    for (const [next, example] of graph.get(entry) ?? []) visit(next, [...path, { from: entry, example }]);
  }

  for (const entry of graph.keys()) visit(entry, []);
  return cycles;
}
