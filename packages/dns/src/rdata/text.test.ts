import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { anyRecord } from '../testing/arbitraries.ts';
import { formatData, parseData } from './text.ts';
import { parseType } from './types.ts';

const origin = { zone: 'office.example' };

function reread(typeText: string, text: string) {
  const type = parseType(typeText)!;
  const result = parseData(type, text, origin);
  return result.ok ? formatData({ type, data: result.value }) : `error: ${result.reason}`;
}

describe('record data as text', () => {
  it('reads back whatever it writes', async () => {
    const property = fc.property(anyRecord, (record) => {
      expect(parseData(record.type, formatData(record), origin)).toEqual({ ok: true, value: record.data });
    });
    await fc.assert(property, { seed: 3597, numRuns: 2000 });
  });

  it('never throws', async () => {
    const piece = fc.constantFrom(
      '\\',
      '\\#',
      '"',
      ' ',
      '.',
      '@',
      ';',
      '(',
      '1',
      '25',
      '00',
      'a',
      'é',
      '\n',
      '=',
      '😀',
    );
    const property = fc.property(anyRecord, fc.string({ unit: piece }), ({ type }, text) => {
      expect(() => parseData(type, text, origin)).not.toThrow();
    });
    await fc.assert(property, { seed: 3597, numRuns: 3000 });
  });

  it.each([
    ['AAAA', '2001:DB8:0::1', '2001:db8::1'],
    ['MX', '10 Mail', '10 mail.office.example.'],
    ['MX', '0 .', '0 .'],
    ['CNAME', '@', 'office.example.'],
    ['CNAME', 'a\\.b.example.', 'a\\046b.example.'],
    ['TXT', 'two words', '"two" "words"'],
    ['TXT', '"a;b" c\\;d "\\"\\065" ; remark', '"a;b" "c;d" "\\"A"'],
    ['TXT', '"é"', '"\\195\\169"'],
    ['TXT', '""', '""'],
    ['TXT', `"${'x'.repeat(300)}"`, `"${'x'.repeat(255)}" "${'x'.repeat(45)}"`],
    ['CAA', '0 issue "ca.example; policy=ev"', '0 issue "ca.example; policy=ev"'],
    [
      'SOA',
      'ns first.last@example.org ( 7 ; serial\n 1h 15M 1w2d 30 )',
      'ns.office.example. first\\046last.example.org. 7 3600 900 777600 30',
    ],
    ['KEY', '512 255 1 ( AQMF D5ra )', '512 255 1 AQMFD5ra'],
    ['A', '\\# 4 c000 0201', '192.0.2.1'],
    ['TYPE1', '192.0.2.1', '192.0.2.1'],
    ['TYPE65280', '\\# 0', '\\# 0'],
  ])('reads %s %s', (type, text, want) => {
    expect(reread(type, text)).toBe(want);
  });

  it.each([
    ['A', '192.0.2.300', 'the address "192.0.2.300" is not an IPv4 address'],
    ['A', '2001:db8::1', 'is not an IPv4 address'],
    ['A', '192.0.2.1 192.0.2.2', '"192.0.2.2" is left over'],
    ['MX', 'mail', 'the preference "mail" is not a number from 0 to 65535; MX data is: preference, server'],
    ['SRV', '0 0 443', 'the target is missing'],
    ['CNAME', '192.0.2.1', 'is an address, where a name is needed'],
    ['CNAME', 'a..b', 'two dots together'],
    ['CNAME', 'büro', 'contains "ü"'],
    ['CNAME', 'x'.repeat(64), 'longer than 63'],
    ['TXT', '"open', 'a quote is not closed'],
    ['TXT', 'v=DMARC1; p=reject', 'unless the text is in quotes'],
    ['TXT', '"\\256"', 'is not a byte'],
    ['DHCID', 'not base64!', 'is not Base64'],
    ['LOC', '52 N 4 E 0m', 'write LOC data as \\#'],
    ['TYPE300', '\\# 3 0a0b', 'the length is given as 3, but 2 bytes follow'],
    ['A', '\\# 2 0a0b', 'these bytes are not A data'],
  ])('refuses %s %s', (type, text, reason) => {
    expect(reread(type, text)).toContain(reason);
  });
});
