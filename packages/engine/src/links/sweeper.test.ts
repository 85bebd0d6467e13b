import { cidr, hostRange, type Ipv4, ip } from '@leasehold/net';
import { expect, it } from 'vitest';
import type { SweepPath } from './sweep-path.ts';
import { Sweeper } from './sweeper.ts';

/** A link on a simulated clock. `answer` is told how often the address has been asked, and may give an error's name. */
function sweepOn(network: string, answer: (address: Ipv4, times: number) => boolean | string, lateMs = () => 0) {
  let now = 0;
  const sentAt: number[] = [];
  const times = new Map<Ipv4, number>();
  const arrived: Ipv4[] = [ip('203.0.113.1')];
  const path: SweepPath = {
    method: 'arp',
    interfaceName: 'eth0',
    kindOf: () => 'target',
    problem: () => undefined,
    ask(address) {
      sentAt.push(now);
      times.set(address, (times.get(address) ?? 0) + 1);
      const result = answer(address, times.get(address)!);
      if (result === true) arrived.push(address);
      return typeof result === 'string' ? result : undefined;
    },
    collect(heard) {
      for (const address of arrived.splice(0)) heard(address, '02:00:00:00:00:01');
    },
    close() {},
  };
  async function sleep(ms: number): Promise<void> {
    now += ms + lateMs();
  }
  return { sweeper: new Sweeper(path, hostRange(cidr(network)), 500, { now: () => now, sleep }), sentAt, times };
}

it('asks a whole /16 at its pace, and once more those that were silent', async () => {
  const [prompt, slow] = [ip('10.0.0.1'), ip('10.0.255.254')];
  const { sweeper, sentAt, times } = sweepOn('10.0.0.0/16', (at, count) => at === prompt || (at === slow && count > 1));
  expect(await sweeper.run()).toBeUndefined();
  expect([...sweeper.answers.keys()]).toEqual([prompt, slow]);
  expect([times.size, sentAt.length, times.get(prompt), sweeper.progress]).toEqual([65_534, 2 * 65_534 - 1, 1, 1]);
  expect(sentAt.at(-1)! / 1000).toBeCloseTo((2 * 65_534) / 500 + 1, 0);
});

it('does not make up in a burst for time in which its thread was busy', async () => {
  const { sweeper, sentAt } = sweepOn(
    '10.0.0.0/22',
    () => false,
    () => 3000,
  );
  await sweeper.run();
  expect(Math.max(...Array.from(Map.groupBy(sentAt, Number).values(), ({ length }) => length))).toBeLessThanOrEqual(21);
});

it('does not count as asked an address whose packets found the queue full, and gives up on any other error', async () => {
  const crowded = sweepOn('10.0.0.0/30', (at) => at === ip('10.0.0.1') && 'ENOBUFS');
  expect([await crowded.sweeper.run(), [...crowded.sweeper.asked]]).toEqual([undefined, [ip('10.0.0.2')]]);
  const forbidden = sweepOn('10.0.0.0/24', () => 'EPERM');
  expect([await forbidden.sweeper.run(), forbidden.sentAt]).toEqual(['Nothing could be sent on eth0 (EPERM).', [0]]);
});
