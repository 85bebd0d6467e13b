/** The list of leases in Chromium, with 100,000 of them. */
import { once } from 'node:events';
import { connect } from 'node:net';
import { chromium, type Page } from '@playwright/test';
import type { Leasehold } from '../../e2e/lab/leasehold.ts';
import { findProgram } from '../../e2e/lab/needs.ts';
import { runPerfdhcp } from '../../e2e/lab/perfdhcp.ts';
import { percentile } from '../ack-times.ts';
import { fill, named, startBuilt } from '../contenders/leasehold.ts';
import { residentMegabytes } from '../process-usage.ts';
import { site, withRig } from '../rig.ts';
import type { Measurement, Row } from '../row.ts';

const RENEWALS = { rate: 1000, clients: 5000, batch: 99 };
const STALLED_READERS = 20;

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

/** Opens an event stream and never reads it. */
async function stall({ url, token }: Leasehold): Promise<() => void> {
  const socket = connect(Number(new URL(url).port), '127.0.0.1').pause();
  await once(socket, 'connect');
  socket.write(`GET /api/v1/events HTTP/1.1\r\nhost: 127.0.0.1\r\nauthorization: Bearer ${token}\r\n\r\n`);
  return () => socket.destroy();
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
      for (let count = 0; count < STALLED_READERS; count++) rig.server.lab.defer(await stall(server));
      await renewFor(25);
      const before = residentMegabytes(server.program);
      const [flooded] = await Promise.all([frameTimes(page, 30, 0), renewFor(30)]);
      return {
        scroll: { value: percentile(scrolling, 50) },
        slowScroll: { value: percentile(scrolling, 95) },
        flood: { value: flooded.at(-1) },
        growth: { value: residentMegabytes(server.program) - before },
      };
    }),
};

export const rows: readonly Row[] = [
  { title: 'Milliseconds a frame while scrolling, median', figure: 'scroll', ours },
  { title: 'The same, 95th percentile', figure: 'slowScroll', ours },
  { title: 'Milliseconds of the longest frame, at 1,000 events a second', figure: 'flood', ours },
  { title: 'Megabytes gained over 30,000 of them, with 20 readers stalled', figure: 'growth', ours },
];
