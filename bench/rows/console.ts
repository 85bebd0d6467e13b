/** The list of leases in Chromium, with 100,000 of them. */
import { chromium, type Page } from '@playwright/test';
import { findProgram } from '../../e2e/lab/needs.ts';
import { runPerfdhcp } from '../../e2e/lab/perfdhcp.ts';
import { fill, named, startBuilt } from '../contenders/leasehold.ts';
import { site, withRig } from '../rig.ts';
import type { Measurement, Row } from '../row.ts';
import { percentile } from '../waits.ts';

const RENEWALS = { rate: 1000, clients: 5000, batch: 99 };

/** The time of each frame, shortest first, while the table is scrolled by that much a frame. */
async function frameTimes(page: Page, seconds: number, pixels: number): Promise<number[]> {
  const times = await page.evaluate<number[]>(`(async () => {
    const times = [];
    const nextFrame = () => new Promise(requestAnimationFrame);
    for (let last = await nextFrame(), end = last + ${seconds * 1000}; last < end; ) {
      document.querySelector('.virtual-table').scrollTop += ${pixels};
      const now = await nextFrame();
      times.push(now - last);
      last = now;
    }
    return times;
  })()`);
  return times.toSorted((left, right) => left - right);
}

const ours: Measurement = {
  name: 'The console',
  needs: ['perfdhcp', 'chromium'],
  run: ({ dir }) =>
    withRig(dir, async (rig) => {
      const server = await startBuilt(rig.server, named);
      await fill(rig, server, 100_000);
      await using browser = await chromium.launch({ executablePath: findProgram('chromium') });
      const page = await browser.newPage({ extraHTTPHeaders: { authorization: `Bearer ${server.token}` } });
      await page.goto(`${server.url}/leases`);
      await page.getByRole('table', { name: 'Leases' }).waitFor();
      const scrolling = await frameTimes(page, 5, 40);

      const renewFor = (seconds: number): Promise<unknown> =>
        runPerfdhcp(rig.generator, site.server, { ...RENEWALS, seconds });
      await page.reload();
      await page.getByRole('table', { name: 'Leases' }).waitFor();
      await renewFor(10);
      const [flooded] = await Promise.all([frameTimes(page, 30, 0), renewFor(30)]);
      return {
        scroll: { value: percentile(scrolling, 50) },
        slowScroll: { value: percentile(scrolling, 95) },
        flood: { value: flooded.at(-1) },
      };
    }),
};

export const rows: readonly Row[] = [
  { title: 'Milliseconds a frame while scrolling, median', figure: 'scroll', ours },
  { title: 'The same, 95th percentile', figure: 'slowScroll', ours },
  { title: 'Milliseconds of the longest frame, at 1,000 events a second', figure: 'flood', ours },
];
