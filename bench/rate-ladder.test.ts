import { describe, expect, it } from 'vitest';
import { climb, ladder } from './rate-ladder.ts';

function server(serves: (offered: number) => number, generatorLimit = Number.POSITIVE_INFINITY) {
  const tried: number[] = [];
  async function run(asked: number) {
    tried.push(asked);
    const offered = Math.min(asked, generatorLimit);
    return { asked, offered, served: serves(offered), cpuMicrosecondsEach: 1 };
  }
  return { tried, run };
}

describe('climbing the rates', () => {
  const rates = [100, 200, 300, 400, 500, 600, 700];

  it('rises by a fifth each time', () => {
    expect(ladder(1000, 1800)).toEqual([1000, 1200, 1440, 1728]);
  });

  it('tells the peak from the best rate without loss, and stops two trials past the peak', async () => {
    const { tried, run } = server((offered) => ({ 300: 280, 400: 250, 500: 200 })[offered] ?? offered);
    expect(await climb(rates, run)).toMatchObject({ peak: { served: 280 }, clean: { served: 200 }, limit: 'server' });
    expect(tried).toEqual([100, 200, 300, 400, 500]);
  });

  it('goes on after one bad trial', async () => {
    const { run } = server((offered) => (offered === 200 ? 50 : offered));
    expect(await climb(rates, run)).toMatchObject({ clean: { served: 700 }, limit: 'ladder' });
  });

  it('says when the generator was the limit', async () => {
    expect(await climb(rates, server((offered) => offered, 250).run)).toMatchObject({ limit: 'generator' });
  });

  it('has no clean rate for a server that always loses 1%', async () => {
    expect((await climb(rates, server((offered) => offered * 0.99).run)).clean).toBeUndefined();
  });
});
