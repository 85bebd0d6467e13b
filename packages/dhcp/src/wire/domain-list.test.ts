import { encodeDomainList, toHex } from '@leasehold/net';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hex } from '../testing/site.ts';
import { decodeDomainList } from './domain-list.ts';

const EXAMPLE = '03656e67056170706c6503636f6d00096d61726b6574696e67c004';

describe('search lists (RFC 3397)', () => {
  it("writes and reads the RFC's example", () => {
    const names = ['eng.apple.com', 'marketing.apple.com'];
    expect(toHex(encodeDomainList(names))).toBe(EXAMPLE);
    expect(decodeDomainList(hex(EXAMPLE))).toEqual(names);
  });

  it.each([
    { fault: 'a name that is cut short', bytes: '016100036162' },
    { fault: 'half a pointer', bytes: '0161000162c0' },
    { fault: 'a pointer to itself', bytes: '016100c003' },
    { fault: 'a pointer ahead', bytes: '016100c0ff' },
  ])('discards $fault, and keeps the rest', ({ bytes }) => {
    expect(decodeDomainList(hex(bytes))).toEqual(['a']);
  });

  it('reads back any list', async () => {
    const label = fc.oneof(fc.constantFrom('a', 'example', 'com'), fc.stringMatching(/^[a-z\d]{1,40}$/));
    const name = fc.array(label, { minLength: 1, maxLength: 5 }).map((labels) => labels.join('.'));
    const property = fc.property(fc.array(name, { maxLength: 30 }), (names) => {
      expect(decodeDomainList(encodeDomainList(names))).toEqual(names);
    });
    await fc.assert(property, { seed: 3397, numRuns: 1000 });
  });

  it('gives no name over 253 characters, whatever the bytes', async () => {
    const bytes = fc.array(fc.constantFrom(0, 1, 2, 63, 97, 0xc0), { maxLength: 600, size: 'max' });
    const property = fc.property(bytes, (values) => {
      expect(decodeDomainList(Uint8Array.from(values)).filter((name) => name.length > 253)).toEqual([]);
    });
    await fc.assert(property, { seed: 3397, numRuns: 2000 });
  });
});
