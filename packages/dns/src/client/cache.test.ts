import { describe, expect, it } from 'vitest';
import { Rcode } from '../record.ts';
import { rr } from '../testing/records.ts';
import { createMessage } from '../wire/message.ts';
import { AnswerCache } from './cache.ts';

const address = (ttl: number) => createMessage({ answers: [rr(`a.example ${ttl} A 192.0.2.1`)] });
const missing = (...lines: string[]) => createMessage({ rcode: Rcode.NXDOMAIN, authorities: lines.map(rr) });

describe('the answer cache', () => {
  it('counts TTLs down', () => {
    const cache = new AnswerCache();
    cache.put('a', address(60), 0, 'server');
    expect(cache.get('a', 45_500)?.answer.answers[0]?.ttlSeconds).toBe(15);
  });

  it.each([
    { about: 'an answer for its TTL', reply: address(60), seconds: 60 },
    { about: 'no answer for more than a day', reply: address(1_000_000), seconds: 86_400 },
    { about: "a missing name for the SOA's minimum", reply: missing('example 900 SOA . . 1 1 1 1 30'), seconds: 30 },
    {
      about: 'no missing name for more than an hour',
      reply: missing('example 9000 SOA . . 1 1 1 1 9000'),
      seconds: 3600,
    },
  ])('keeps $about', ({ reply, seconds }) => {
    const cache = new AnswerCache();
    cache.put('a', reply, 0, 'server');
    expect(cache.get('a', seconds * 1000 - 1)?.isStale).toBe(false);
    expect(cache.get('a', seconds * 1000)?.isStale).toBe(true);
    expect(cache.get('a', (seconds + 86_400) * 1000)).toBeUndefined();
  });

  it.each([
    { about: 'a TTL of zero', reply: address(0) },
    { about: 'a TTL with its top bit set', reply: address(2 ** 31) },
    { about: 'a missing name without an SOA', reply: missing() },
  ])('does not keep $about', ({ reply }) => {
    const cache = new AnswerCache();
    cache.put('a', reply, 0, 'server');
    expect(cache.get('a', 0)).toBeUndefined();
  });

  it('stays within its size by dropping what was used least recently', () => {
    const cache = new AnswerCache(10_000);
    const keys = Array.from({ length: 100 }, (_, index) => String(index));
    for (const key of keys) {
      cache.put(key, address(60), 0, 'server');
      cache.get('0', 0);
    }
    const kept = keys.filter((key) => cache.get(key, 0));
    expect(kept.length).toBeLessThan(20);
    expect(kept).toEqual(expect.arrayContaining(['0', '99']));
  });
});
