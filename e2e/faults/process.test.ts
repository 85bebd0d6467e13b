import { expect, it } from 'vitest';
import { eventually, Lab, macOf, startLoopbackSite } from '../lab/index.ts';
import { sabotage } from './sabotage.ts';
import { largeSite, sized } from './scale.ts';

const DAY_MS = 86_400_000;
const LEASES = sized(10_000, 100_000);

it.each([
  { thread: 'engine', endThread: 1 },
  { thread: 'writer', endThread: 2 },
])('the process ends, as a failure, when the $thread thread dies', async ({ endThread }) => {
  await using lab = new Lab();
  const { order, env } = sabotage(lab);
  const { server } = await startLoopbackSite(lab, largeSite, { env });
  order({ endThread });
  expect(await server.program.exited).toBe(1);
  expect(server.log).toContain('process.failed');
});

it(`with ${LEASES} leases, neither clock jumps nor all of them expiring at once keeps a client waiting`, async () => {
  await using lab = new Lab();
  const { order, env } = sabotage(lab);
  const { server, clients } = await startLoopbackSite(lab, { ...largeSite, leaseSeconds: 3600 }, { env });
  let devices = 0;
  const newcomer = () => clients.tryBind({ mac: macOf(++devices) });
  await clients.bindAll(Array.from({ length: LEASES }, () => ({ mac: macOf(++devices) })));

  for (const [index, days] of [5, -5].entries()) {
    order({ clockOffsetMs: days * DAY_MS });
    await server.program.until('the jump', () => server.log.split('clock.jumped')[index + 1]);
    expect(await newcomer()).toBeDefined();
    expect((await server.status()).activeLeases).toBe(devices);
  }

  // After a long stop, every lease is overdue. A client that is served while they are being ended has not waited for that.
  await server.stop();
  order({ clockOffsetMs: 30 * DAY_MS });
  await server.start();
  let served = 0;
  while ((await server.status()).activeLeases > served) {
    expect(await newcomer()).toBeDefined();
    served++;
  }
  expect(served).toBeGreaterThan(2);
  const names = () => server.api.get<{ total: number }>('/zones/office.example/served-records?q=DHCID&limit=1');
  await eventually(async () => expect((await names()).total).toBe(served));
});
