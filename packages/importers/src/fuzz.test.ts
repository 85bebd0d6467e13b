import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import * as files from './testing/files.ts';
import { office, read } from './testing/read.ts';

const numRuns = process.env.LEASEHOLD_FAULTS === 'full' ? 20_000 : 400;
const oddities = [
  '',
  '"',
  '\\',
  '{',
  '}',
  ';',
  ',',
  '(',
  ')',
  '\n',
  '=',
  '*',
  '0',
  '-1',
  '99999999999999999999',
  '::',
  '/',
  '__proto__',
  'constructor',
  'null',
  '[]',
  '<',
  '\u{1F4A5}',
  'x'.repeat(300),
];

it.each(Object.entries(files))(
  'any damage to %s gives a valid document or an error, and never a crash',
  { timeout: numRuns * 50 },
  async (_, text) => {
    const words = text.split(/(?<=[\s,;="<>])|(?=[,;="<>])/);
    const edit = fc.tuple(fc.nat(words.length - 1), fc.oneof(fc.constantFrom(...oddities), fc.constantFrom(...words)));
    const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
      const { config, notes } = read(
        edits.reduce((damaged, [at, word]) => damaged.with(at, word), words).join(''),
        office,
      );
      expect(config === undefined).toBe(notes.some(({ level }) => level === 'error'));
    });
    await fc.assert(property, { numRuns, seed: 8 });
  },
);
