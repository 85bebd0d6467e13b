import { type Ipv4, ip, ipv4 } from '@leasehold/net';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { Prober } from './prober.ts';

const address = ip('192.0.2.10');
const mac = '02:00:00:00:00:01';

/** `answers` is told which question about that address this is. */
function network(answers: (address: Ipv4, question: number) => boolean) {
  const questions = new Map<Ipv4, number>();
  const arrived: Ipv4[] = [];
  const prober = new Prober({
    ask(asked) {
      const question = (questions.get(asked) ?? 0) + 1;
      questions.set(asked, question);
      if (answers(asked, question)) arrived.push(asked);
      return undefined;
    },
    collect(heard) {
      for (const from of arrived.splice(0)) heard(from, mac);
    },
    close() {},
  });
  return { prober, questions, arrived };
}

async function afterHalfASecond<Result>(probe: Promise<Result>): Promise<Result | 'unfinished'> {
  await vi.advanceTimersByTimeAsync(500);
  return Promise.race([probe, Promise.resolve('unfinished' as const)]);
}

describe('probing', () => {
  beforeEach(() => vi.useFakeTimers());
  afterEach(() => vi.useRealTimers());

  it('finishes a thousand probes in the same half second, and leaves no timer', async () => {
    const { prober } = network((asked) => asked % 2 === 0);
    const addresses = Array.from({ length: 1000 }, (_, index) => ipv4(ip('198.18.0.0') + index));
    const results = await afterHalfASecond(Promise.all(addresses.map((each) => prober.probe(each))));
    expect(results).toEqual(addresses.map((each) => (each % 2 === 0 ? { inUse: true, mac } : { inUse: false })));
    expect(vi.getTimerCount()).toBe(0);
  });

  it('finds a host although the first question is lost', async () => {
    const { prober } = network((_, question) => question === 2);
    expect(await afterHalfASecond(prober.probe(address))).toEqual({ inUse: true, mac });
  });

  it('does not count what was heard before it began', async () => {
    const { prober, arrived } = network(() => false);
    arrived.push(address);
    expect(await afterHalfASecond(prober.probe(address))).toEqual({ inUse: false });
  });

  it('asks once for two callers, and lets both go when it closes', async () => {
    const { prober, questions } = network(() => false);
    const probes = [prober.probe(address), prober.probe(address)];
    prober.close();
    expect(await Promise.all(probes)).toEqual([{ inUse: false }, { inUse: false }]);
    expect(questions.get(address)).toBe(1);
  });
});
