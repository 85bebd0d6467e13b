import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { canonicalAddress, canonicalMac, formatIpv4, ipv4, parseHex, parseIpv4, toHex, toHostLabel } from './index.ts';

describe('addresses', () => {
  it.each([
    '',
    '1.2.3',
    '1.2.3.4.5',
    '1.2.3.',
    '.1.2.3',
    '01.2.3.4',
    '256.1.1.1',
    '1.2.3.4 ',
    '1.2.3.-4',
    '1:2',
    ':::',
  ])('"%s" is none', (text) => {
    expect(canonicalAddress(text)).toBeUndefined();
  });

  it.each([
    ['0.0.0.0', '0.0.0.0'],
    ['2001:0DB8:0:0:1:0:0:1', '2001:db8::1:0:0:1'],
    ['2001:db8:0:1:1:1:1:1', '2001:db8:0:1:1:1:1:1'],
    ['::ffff:192.0.2.1', '::ffff:c000:201'],
  ])('%s is %s', (text, canonical) => {
    expect(canonicalAddress(text)).toBe(canonical);
  });

  it('any address and any bytes read back', async () => {
    const bytes = fc.uint8Array({ minLength: 1, maxLength: 3000, size: 'max' });
    const property = fc.property(fc.nat(0xff_ff_ff_ff).map(ipv4), bytes, (address, value) => {
      expect(parseIpv4(formatIpv4(address))).toBe(address);
      expect([parseHex(toHex(value)), parseHex(toHex(value, ':'))]).toEqual([value, value]);
    });
    await fc.assert(property, { seed: 791, numRuns: 200 });
  });
});

it.each(['AA-BB-CC-00-0E-FF', 'aabb.cc00.0eff', 'aabbcc000eff', 'aa:bb:cc:0:e:ff'])(
  '%s is a hardware address',
  (text) => {
    expect(canonicalMac(text)).toBe('aa:bb:cc:00:0e:ff');
  },
);

it.each([
  ["Ann's iPad", 'anns-ipad'],
  ['ESP_1A2B3C', 'esp-1a2b3c'],
  ['Zoë', 'zoe'],
  ['---', undefined],
])('%s makes the label %s', (text, label) => {
  expect(toHostLabel(text)).toBe(label);
});
