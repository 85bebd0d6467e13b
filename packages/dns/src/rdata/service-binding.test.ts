import { toHex } from '@leasehold/net';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { damaged } from '../testing/arbitraries.ts';
import { rr } from '../testing/records.ts';
import { decoded } from '../testing/site.ts';
import { encodeMessage } from '../wire/encode.ts';
import { createMessage } from '../wire/message.ts';
import { formatData, parseData } from './text.ts';

const SVCB = 64;
const COM = '03666f6f076578616d706c6503636f6d00';
const ORG = '03666f6f076578616d706c65036f726700';

/** RFC 9460, appendices D.1 and D.2. */
const vectors = [
  ['0 foo.example.com.', `0000${COM}`],
  ['1 .', '000100'],
  ['16 foo.example.com. port=53', `0010${COM}000300020035`],
  ['1 foo.example.com. key667=hello', `0001${COM}029b000568656c6c6f`],
  [String.raw`1 foo.example.com. key667="hello\210qoo"`, `0001${COM}029b000968656c6c6fd2716f6f`],
  [
    '1 foo.example.com. (\n ipv6hint="2001:db8::1,2001:db8::53:1"\n )',
    `0001${COM}0006002020010db800000000000000000000000120010db8000000000000000000530001`,
  ],
  [
    '1 example.com. ipv6hint="2001:db8:122:344::192.0.2.33"',
    '0001076578616d706c6503636f6d000006001020010db80122034400000000c0000221',
  ],
  [
    '16 foo.example.org. alpn=h2,h3-19 mandatory=ipv4hint,alpn ipv4hint=192.0.2.1',
    `0010${ORG}0000000400010004000100090268320568332d313900040004c0000201`,
  ],
  [String.raw`16 foo.example.org. alpn="f\\\\oo\\,bar,h2"`, `0010${ORG}0001000c08665c6f6f2c626172026832`],
  [String.raw`16 foo.example.org. alpn=f\\\092oo\092,bar,h2`, `0010${ORG}0001000c08665c6f6f2c626172026832`],
] as const;

describe('SVCB and HTTPS data', () => {
  it.each(vectors)('reads and writes %s', (text, hex) => {
    const record = rr(`a.example SVCB ${text}`);
    expect(toHex(record.data)).toBe(hex);
    expect(formatData(record)).not.toContain('\\#');
    expect(rr(`a.example HTTPS ${formatData(record)}`).data).toEqual(record.data);
  });

  // The first ten are those of appendix D.3.
  it.each([
    ['1 . key123=abc key123=def', 'key123 is given twice'],
    ['1 . mandatory', 'mandatory needs a value'],
    ['1 . alpn', 'alpn needs a value'],
    ['1 . port', 'port needs a value'],
    ['1 . ipv4hint', 'ipv4hint needs a value'],
    ['1 . ipv6hint', 'ipv6hint needs a value'],
    ['1 . no-default-alpn=abc', 'takes no value'],
    ['1 . mandatory=key123', 'lists key123, which is not given'],
    ['1 . mandatory=mandatory', 'cannot list itself'],
    ['1 . mandatory=key123,key123 key123=abc', 'lists a parameter twice'],
    ['1 . no-default-alpn', 'needs alpn'],
    ['1 . alpn=h2,,h3', 'an empty item'],
    ['1 . port=70000', 'not a number from 0 to 65535'],
    ['1 . key3=abc', 'not a value of port'],
    ['1 . ipv4hint=2001:db8::1', 'not an IPv4 address'],
    ['1 . aplm=h2', '"aplm" is not a parameter'],
    ['1 alpn=h2', 'the target is missing'],
    ['0 www alpn=h2', 'takes no parameters'],
  ])('refuses %s', (text, reason) => {
    expect(parseData(SVCB, text, { zone: '' })).toEqual({ ok: false, reason: expect.stringContaining(reason) });
  });

  it('keeps every byte of odd data, in a message and as text', async () => {
    const sound = fc.constantFrom(...vectors.map(([, hex]) => new Uint8Array(Buffer.from(hex, 'hex'))));
    await fc.assert(
      fc.property(damaged(sound), fc.constantFrom(SVCB, 65), (bytes, type) => {
        const record = { ...rr('a.example SVCB 1 .'), type, data: new Uint8Array(bytes) };
        expect(decoded(encodeMessage(createMessage({ answers: [record] }))).answers).toEqual([record]);
        expect(parseData(type, formatData(record), { zone: '' })).toEqual({ ok: true, value: record.data });
      }),
      { numRuns: 500 },
    );
  });
});
