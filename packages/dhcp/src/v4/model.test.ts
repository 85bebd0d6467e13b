import type { ConfigInput } from '@leasehold/contract';
import { toHex } from '@leasehold/net';
import * as fc from 'fast-check';
import { assert, expect, it } from 'vitest';
import { compose, hex, macOf, officeWith, type Said, SERVER, Site } from '../testing/site.ts';
import { decodeUint32 } from '../wire/numbers.ts';

const classes = [{ name: 'staff', match: { userClass: ['staff'] } }];
const pool = { range: '192.0.2.100-192.0.2.103' };
const configs: ConfigInput[] = [
  officeWith({ leaseSeconds: 60, pools: [pool] }),
  officeWith({ leaseSeconds: 20, pools: [{ range: '192.0.2.102-192.0.2.105' }], rapidCommit: true }),
  officeWith({ leaseSeconds: 60, pools: [pool, { range: '192.0.2.104', classes: ['staff'] }] }, { classes }),
  officeWith({ leaseSeconds: 90, pools: [pool], reservations: [{ mac: macOf(0), address: '192.0.2.101' }] }),
  officeWith({ leaseSeconds: 60, pools: [pool], probe: true, matchClientId: false }),
  officeWith({ name: 'wider', cidr: '192.0.2.0/23', leaseSeconds: 60, pools: [pool] }),
  { subnets: [] },
];

const client = fc.nat(6);
const address = fc.nat(6).map((offset) => `192.0.2.${100 + offset}`);
const steps = fc.oneof(
  { weight: 8, arbitrary: fc.record({ act: fc.constant('bind' as const), client, isStaff: fc.boolean() }) },
  { weight: 6, arbitrary: fc.record({ act: fc.constantFrom('renew', 'release', 'decline'), client }) },
  { weight: 4, arbitrary: fc.record({ act: fc.constantFrom('select', 'reboot', 'adopt', 'spoil'), client, address }) },
  { weight: 8, arbitrary: fc.record({ act: fc.constantFrom('commit', 'commit', 'commit', 'fail', 'restart') }) },
  { weight: 3, arbitrary: fc.record({ act: fc.constant('pass' as const), seconds: fc.nat(50) }) },
  { weight: 1, arbitrary: fc.record({ act: fc.constant('jump' as const), days: fc.constantFrom(-3, 3) }) },
  { weight: 2, arbitrary: fc.record({ act: fc.constant('configure' as const), config: fc.constantFrom(...configs) }) },
);
type Step = typeof steps extends fc.Arbitrary<infer Value> ? Value : never;

/** What the clients believe, from the replies alone. */
class Clients {
  readonly site = new Site(configs[0]);
  readonly #held = new Map<string, { address: string; until: number }>();
  #heard = 0;
  acks = 0;

  #send(type: Parameters<typeof compose>[0], number: number, said: Said = {}): void {
    const options = { ...said.options, ...(number % 2 === 0 && { 61: hex(`01:${macOf(number)}`) }) };
    this.site.receive(compose(type, { ...said, options, mac: macOf(number) }));
  }

  /** A client does not wait for the disk, but neither does it act on a question that is still open. */
  #settle(): void {
    this.site.disk.commit();
    this.#listen();
  }

  take(step: Step): void {
    const { site } = this;
    if ('client' in step) this.#speak(step);
    else if (step.act === 'commit') site.disk.commit();
    else if (step.act === 'fail') site.disk.fail();
    else if (step.act === 'restart') site.restart();
    else if (step.act === 'configure') site.configure(step.config);
    else if (step.act === 'pass' || step.act === 'jump') {
      this.#settle();
      if (step.act === 'jump') site.clock.wall += step.days * 86_400_000;
      site.pass(step.act === 'pass' ? step.seconds : 0);
    }
    this.#listen();
  }

  readonly #waiting = new Map<number, number>();

  #speak(step: Extract<Step, { client: number }>): void {
    const { site } = this;
    const number = step.client;
    if (this.#waiting.get(number) === site.disk.journal.transaction) this.#settle();
    this.#waiting.set(number, site.disk.journal.transaction);
    const own = this.#held.get(macOf(number))?.address;

    if (step.act === 'renew') return this.#send('REQUEST', number, { ciaddr: own });
    this.#held.delete(macOf(number));
    if (step.act === 'bind') {
      const options = { 80: '', ...(step.isStaff && { 77: 'staff' }) };
      const before = site.replies.length;
      this.#send('DISCOVER', number, { options });
      for (const probe of site.probes.splice(0)) probe.done({ inUse: false });
      const offer = site.replies[before];
      if (offer) this.#send('REQUEST', number, { options, requested: offer.yiaddr, serverId: SERVER });
    } else if (!('address' in step)) {
      this.#send(step.act === 'release' ? 'RELEASE' : 'DECLINE', number, { ciaddr: own, requested: own });
    } else if (step.act === 'spoil') {
      this.#send('DECLINE', number, { requested: step.address });
      this.#send('RELEASE', number, { ciaddr: step.address });
    } else {
      const serverId = step.act === 'select' ? SERVER : undefined;
      this.#send(
        'REQUEST',
        number,
        step.act === 'adopt' ? { ciaddr: step.address } : { requested: step.address, serverId },
      );
    }
  }

  #listen(): void {
    const { replies, clock, disk } = this.site;
    for (const { type, yiaddr, message } of replies.slice(this.#heard)) {
      const mac = toHex(message.chaddr, ':');
      if (type === 'NAK') this.#held.delete(mac);
      if (type !== 'ACK') continue;
      this.acks++;
      this.#held.set(mac, { address: yiaddr, until: clock.steady + decodeUint32(message.options.get(51))! * 1000 });
      assert.include(disk.leases.get(yiaddr), { mac, state: 'active' });
    }
    this.#heard = replies.length;
    for (const [mac, { until }] of this.#held) if (until <= clock.steady) this.#held.delete(mac);
    const addresses = [...this.#held.values()].map((lease) => lease.address);
    assert.deepEqual(addresses, [...new Set(addresses)]);
  }
}

it('never lets two clients hold one address, through restarts, failed commits, clock jumps and changes', {
  timeout: 180_000,
}, async () => {
  let acks = 0;
  const property = fc.property(fc.array(steps, { minLength: 20, maxLength: 200, size: 'max' }), (script) => {
    const clients = new Clients();
    for (const step of [...script, { act: 'commit' as const }]) clients.take(step);
    acks += clients.acks;

    // What was counted step by step is what a fresh start counts.
    const { site } = clients;
    const usage = () => [site.server.activeLeases(), site.server.pools().map(({ active }) => active)];
    const counted = usage();
    site.restart();
    expect(usage()).toEqual(counted);
  });
  await fc.assert(property, { seed: 2131, numRuns: 600 });
  expect(acks).toBeGreaterThan(5000);
});
