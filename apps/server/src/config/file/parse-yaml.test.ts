import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { type Document, isNode, LineCounter, parseDocument, stringify, visit } from 'yaml';
import { parseYaml } from './parse-yaml.ts';

/** The values, and where each scalar is in the text. Undefined for text that has a mistake. */
function contentsOf(document: Document | undefined): unknown {
  if (document === undefined) return undefined;
  const nodes: unknown[] = [];
  visit(document, (key, node, above) => {
    const { source, anchor, range } = (isNode(node) ? node : {}) as Record<string, unknown[] | undefined>;
    nodes.push([above.length, key, node?.constructor.name, source, anchor, source?.length ? range?.[0] : undefined]);
  });
  return nodes;
}

function expectAsTheLibrary(text: string, tokensAtATime: number): void {
  const whole = parseDocument(text, { schema: 'core', uniqueKeys: false });
  const isSound = whole.errors.length === 0 && whole.warnings.every(({ code }) => code !== 'TAG_RESOLVE_FAILED');
  const ours = parseYaml(text, new LineCounter(), tokensAtATime);
  expect(contentsOf(ours.ok ? ours.document : undefined)).toEqual(contentsOf(isSound ? whole : undefined));
}

const byHand = `%YAML 1.2
---
# The office
base: &base { a: 1, b: [1, 2, 3, 4, 5, x: y, { z }], c: "3", d: 4, e, f: 6, }
list:
- one
- &two two # a comment

- - a
  - b
  - c
  -
  - e
- k: |
    text
  l: *two
  # another
  m: !!str 3
  ? n
  : 4
  <<: *base
- [a, b,
   c, d, e]
-
- last
x: 1
y:
z: 3
`;

describe('parsing a part at a time', () => {
  it.each([1, 2, 3, 7, 50])("gives the library's nodes for a file written by hand, %i tokens at a time", (tokens) => {
    expect(parseYaml(byHand, new LineCounter(), tokens).ok).toBe(true);
    expectAsTheLibrary(byHand, tokens);
  });

  it("gives the library's nodes, or refuses what it refuses, for generated and damaged files", async () => {
    const value = fc.jsonValue({ maxDepth: 3, depthSize: 'large' });
    const text = fc.oneof(
      fc.constant(byHand),
      value.map((each) => stringify(each)),
      value.map((each) => stringify(each, { collectionStyle: 'flow' })),
      value.map((each) => JSON.stringify(each, null, 1)),
    );
    const damage = fc.constantFrom(
      '',
      ' ',
      '\n',
      '\t',
      '- ',
      ': ',
      ',',
      '[',
      ']',
      '{',
      '}',
      '#',
      '"',
      '&a ',
      '\n---\n',
    );
    await fc.assert(
      fc.property(text, fc.nat(), fc.nat(2), damage, fc.integer({ min: 1, max: 9 }), (sound, at, cut, put, tokens) => {
        const place = at % (sound.length + 1);
        expectAsTheLibrary(sound.slice(0, place) + put + sound.slice(place + cut), tokens);
      }),
      { numRuns: 1500, seed: Number(process.env.LEASEHOLD_SEED ?? 1) },
    );
  });

  it('does not read on after a mistake', () => {
    const lineCounter = new LineCounter();
    const parsed = parseYaml('- a: b: c\n'.repeat(100_000), lineCounter);
    expect(parsed.ok).toBe(false);
    expect(lineCounter.lineStarts.length).toBeLessThan(2000);
  });
});
