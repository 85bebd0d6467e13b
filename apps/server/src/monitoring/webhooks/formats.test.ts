import { describe, expect, it, vi } from 'vitest';
import { deliver, readRetryAfter } from './delivery.ts';
import { formats } from './formats.ts';
import { readAsNtfy, readAsSlack, readAsTeams } from './testing/receivers.ts';

describe.each([
  ['slack', readAsSlack],
  ['teams', readAsTeams],
  ['ntfy', readAsNtfy],
] as const)('in the body for %s', (format, read) => {
  const shown = (text: string) =>
    read(
      formats[format].render({ type: 'alert.raised', timestamp: '', node: 'one', text, data: { severity: 'error' } }),
    );

  it("a client's text stays text", () => {
    const text = '<!channel> <https://a.example|b> &amp; *c* [d](https://e.example) <at>f</at>\r\nX-Click: g';
    expect(shown(text)).toContain(text);
    expect(shown('{{{DATE(2031-01-01T00:00:00Z)}}')).toContain('DATE(2031');
    expect(shown(text)).toContain('Leasehold on one: Error');
  });

  it.each(['a', '<', '😀', '\u0001'])('a long run of %j is cut between characters', (character) => {
    expect(shown(character.repeat(50_000))).toContain(`${character.repeat(500)}…`);
  });
});

it.each([
  ['120', 120_000],
  ['Wed, 01 Jan 2031 00:00:30 GMT', 30_000],
  ['Tue, 31 Dec 2030 00:00:00 GMT', undefined],
  ['99999999999', 3_600_000],
  ['soon', undefined],
])('Retry-After: %s', (header, ms) => {
  expect(readRetryAfter(header, Date.UTC(2031, 0, 1))).toBe(ms);
});

it('a port that fetch blocks is explained', async () => {
  vi.spyOn(globalThis, 'fetch').mockRejectedValueOnce(new TypeError('fetch failed', { cause: new Error('bad port') }));
  const event = { type: 'test', timestamp: '', node: 'one', text: '', data: {} } as const;
  const { detail } = await deliver({ name: 'pager', url: 'http://127.0.0.1:10080/' }, 'id', event);
  expect(detail).toContain('reserved for another protocol');
});
