/** How long clients go unanswered, with two nodes, 100,000 named leases, and 500 new clients a second. */
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from '@playwright/test';
import { eventually } from '../../e2e/lab/eventually.ts';
import { Lab } from '../../e2e/lab/lab.ts';
import { findProgram } from '../../e2e/lab/needs.ts';
import { type SharedSite, sharedSiteNeeds, startSharedSite } from '../../e2e/lab/shared-site.ts';
import { type Device, macOf } from '../../e2e/lab/simulated-clients.ts';
import { benchSubnet } from '../contenders/leasehold.ts';
import { site as names } from '../rig.ts';
import { figures, type Measurement, type Row } from '../row.ts';

const LEASES = 100_000;
const ARRIVALS = { everyMs: 10, clients: 5 };
const CONFLICTS = 10;
const REST_MS = 1500;

const config = {
  backups: { everyHours: 0 },
  zones: [{ name: names.domain }, { name: names.reverseZone }],
  naming: { domain: names.domain, onConflict: 'keep-owner' as const },
  subnets: [benchSubnet],
};

/** The longest time between two ACKs, from before the event until clients are being served again. */
async function silenceMs(acks: number[], event: () => Promise<unknown>): Promise<number> {
  await sleep(REST_MS);
  acks.splice(0, acks.length - 1);
  await event();
  const goal = acks.length + 500;
  await eventually(() => {
    if (acks.length < goal) throw new Error('Clients are not being served.');
  });
  return Math.max(...acks.slice(1).map((at, index) => at - (acks[index] ?? at)));
}

/** The slowest of several, each from the claimant's DISCOVER to the name's being on the standby's page. */
async function conflictMs(site: SharedSite): Promise<number> {
  const active = await site.active();
  const { url, token } = (site.nodes.find((node) => node !== active) ?? active).server;
  await using browser = await chromium.launch({ executablePath: findProgram('chromium') });
  const page = await browser.newPage({ extraHTTPHeaders: { authorization: `Bearer ${token}` } });
  await page.goto(`${url}/conflicts`);
  await page.getByText('Live', { exact: true }).waitFor();
  const times: number[] = [];
  for (let number = 0; number < CONFLICTS; number++) {
    const device = (which: number): Device => ({ mac: macOf(2 ** 30 + 2 * number + which), hostname: `twin${number}` });
    await site.clients.bind(device(0));
    await sleep(REST_MS);
    const began = performance.now();
    await site.clients.bind(device(1));
    while (!(await page.evaluate(`document.body.textContent.includes('twin${number}.${names.domain}')`))) {
      if (performance.now() - began > 30_000) throw new Error('The conflict did not appear.');
      await sleep(10);
    }
    times.push(performance.now() - began);
  }
  return Math.max(...times);
}

const ours: Measurement = {
  name: 'Two nodes',
  needs: [...sharedSiteNeeds, 'chromium'],
  async run({ dir }) {
    await using lab = new Lab(dir);
    const site = await startSharedSite(lab, config, { built: true });
    await site.clients.bindAll(Array.from({ length: LEASES }, (_, number) => ({ mac: macOf(number) })));
    let devices = LEASES;
    const acks: number[] = [];
    const arrive = async (): Promise<unknown> =>
      (await site.clients.tryBind({ mac: macOf(devices++) })) && acks.push(performance.now());
    const arrivals = setInterval(() => {
      site.replies.length = 0;
      for (let count = 0; count < ARRIVALS.clients; count++) void arrive();
    }, ARRIVALS.everyMs);
    lab.defer(() => clearInterval(arrivals));

    const conflict = await conflictMs(site);
    const handOver = await silenceMs(acks, () => site.nodes[0].server.api.post('/cluster/hand-over'));
    const stopped = await site.active();
    const stop = await silenceMs(acks, () => stopped.server.stop());
    await stopped.server.start();
    const killed = await site.active();
    const kill = await silenceMs(acks, () => killed.server.kill());
    await killed.server.start();
    const restart = await silenceMs(acks, () => site.database.stop().then(() => site.database.start()));
    return figures({ conflict, handOver, stop, kill, restart });
  },
};

export const rows: readonly Row[] = [
  { title: 'Milliseconds without an ACK, after kill -9 of the active node', figure: 'kill', ours },
  { title: 'The same, when it is stopped', figure: 'stop', ours },
  { title: 'The same, when it hands over', figure: 'handOver', ours },
  { title: 'The same, when PostgreSQL restarts', figure: 'restart', ours },
  { title: "Milliseconds until a conflict is on a standby's page, slowest of ten", figure: 'conflict', ours },
];
