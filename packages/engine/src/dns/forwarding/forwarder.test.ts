import { setTimeout as sleep } from 'node:timers/promises';
import { formatRecord, type Message, queryMessage, Rcode } from '@leasehold/dns';
import { rr } from '@leasehold/dns/testing';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { scriptedServer } from '../testing/scripted-server.ts';
import { type Forwarded, Forwarder } from './forwarder.ts';

const answers = [rr('a.example A 192.0.2.1')];

function forwarderTo(...servers: { endpoint: string }[]) {
  const counted: string[] = [];
  const clock = { offsetMs: 0 };
  const context = {
    now: () => Date.now() + clock.offsetMs,
    log: () => {},
    count: (counter: string) => counted.push(counter),
  };
  const forwarder = new Forwarder(context, { stepMs: 250 });
  const addresses = servers.map(({ endpoint }) => endpoint);
  const route = { domain: '', servers: addresses, id: addresses.join() };
  forwarder.configure([route]);
  onTestFinished(() => forwarder.close());
  const resolve = (name: string, type = 1) =>
    new Promise<Forwarded>((done) =>
      forwarder.resolve({ name, type, dnssecOk: false, checkingDisabled: false, route }, done),
    );
  const ask = async (name: string) => (await resolve(name)).answer;
  const timer = setInterval(() => forwarder.recheck(), 250);
  onTestFinished(() => clearInterval(timer));
  return { forwarder, resolve, ask, counted, clock };
}

const answering =
  (address: string) =>
  ({ questions }: Message) => [{ answers: [rr(`${questions[0]?.name} 60 A ${address}`)] }];

describe('the forwarder', () => {
  it('asks once for clients that ask the same, now or later', async () => {
    const server = await scriptedServer(() => [{ answers }]);
    const { ask } = forwarderTo(server);
    const replies = [...(await Promise.all([ask('a.example'), ask('a.example')])), await ask('a.example')];
    expect(replies.map((reply) => reply?.answers.length)).toEqual([1, 1, 1]);
    expect(new Set(server.requests.map(({ port }) => port)).size).toBe(1);
  });

  it('waits past replies with another id or question', async () => {
    const wrong = [rr('a.example A 203.0.113.66')];
    const { questions } = queryMessage('b.example', 1);
    const server = await scriptedServer(({ id }) => [
      { id: id ^ 1, answers: wrong },
      { questions, answers: wrong },
      { answers },
    ]);
    expect((await forwarderTo(server).ask('a.example'))?.answers.map(formatRecord)).toEqual(answers.map(formatRecord));
  });

  it.each([
    { about: 'fails', reply: { rcode: Rcode.SERVFAIL } },
    { about: 'only refers', reply: { flags: 0x80_00, authorities: [rr('example NS ns.example.')] } },
  ])('goes on to the next server when one $about', async ({ reply }) => {
    const { ask } = forwarderTo(await scriptedServer(() => [reply]), await scriptedServer(() => [{ answers }]));
    expect((await ask('a.example'))?.answers).toHaveLength(1);
  });

  it('does without EDNS for a server that rejects it', async () => {
    const server = await scriptedServer(({ edns }) => [edns ? { rcode: Rcode.FORMERR, edns: undefined } : { answers }]);
    expect((await forwarderTo(server).ask('a.example'))?.answers).toHaveLength(1);
  });

  it('fails at once past 500 open questions, and has room again when they end', async () => {
    const server = await scriptedServer(({ questions }) => (questions[0]?.name === 'a.example' ? [{ answers }] : []));
    const { ask, counted } = forwarderTo(server);
    const stillClock = vi.spyOn(performance, 'now').mockReturnValue(performance.now());
    const replies = Array.from({ length: 510 }, (_, index) => ask(`slow-${index}.example`));
    stillClock.mockRestore();
    expect(counted.filter((counter) => counter === 'dns.forward.overloaded')).toHaveLength(10);
    expect(new Set(await Promise.all(replies))).toEqual(new Set([undefined]));
    expect((await ask('a.example'))?.answers).toHaveLength(1);
  });

  it('gives each of many questions a port of its own', async () => {
    const server = await scriptedServer(() => []);
    const { ask } = forwarderTo(server);
    for (let index = 0; index < 100; index++) void ask(`host-${index}.example`);
    await expect.poll(() => new Set(server.requests.map(({ port }) => port)).size).toBe(100);
  });

  it('passes on nothing that was not asked for', async () => {
    const extra = [rr('bank.example A 203.0.113.66'), rr('a.example TXT "unasked"')];
    const authorities = [rr('example NS ns.rogue.example.'), rr('other.example SOA . . 1 1 1 1 1')];
    const server = await scriptedServer(() => [{ answers: [...extra, ...answers], authorities, additionals: extra }]);
    expect(await forwarderTo(server).ask('a.example')).toMatchObject({ answers, authorities: [], additionals: [] });
  });

  it('does not take a datagram that is larger than it allowed', async () => {
    const many = Array.from({ length: 100 }, (_, index) => rr(`a.example A 192.0.2.${index}`));
    const { resolve } = forwarderTo(await scriptedServer(() => [{ answers: many }]));
    expect(await resolve('a.example')).toMatchObject({ answer: undefined, source: 'none' });
  });

  it('does not ask again at once about a name that has failed (RFC 9520)', async () => {
    const server = await scriptedServer(() => [{ rcode: Rcode.SERVFAIL }]);
    const { resolve } = forwarderTo(server);
    await resolve('a.example');
    expect((await resolve('a.example')).detail).toBe(`${server.endpoint} answered SERVFAIL`);
    expect(new Set(server.requests.map(({ id, port }) => `${id} ${port}`)).size).toBe(1);
  });

  it('gives an expired answer while the server is silent, raises an alert, and recovers (RFC 8767)', async () => {
    let script = answering('192.0.2.1');
    const { forwarder, resolve, clock } = forwarderTo(await scriptedServer((request) => script(request)));
    await resolve('a.example');
    script = () => [];
    clock.offsetMs = 3_600_000;
    expect(await resolve('a.example')).toMatchObject({
      source: 'stale-cache',
      answer: { answers: [{ ttlSeconds: 30 }] },
    });
    await expect.poll(() => forwarder.alerts(), { timeout: 20_000 }).toMatchObject([{ kind: 'forwarders-failing' }]);

    script = answering('192.0.2.2');
    const latest = async () => (await resolve('a.example')).answer?.answers[0]?.data.join('.');
    await expect.poll(latest, { timeout: 20_000 }).toBe('192.0.2.2');
    expect(forwarder.alerts()).toEqual([]);
  });

  it('raises an alert for a server that refuses everything, and clears it with no client asking', async () => {
    let rcode: number = Rcode.REFUSED;
    const { forwarder, ask } = forwarderTo(await scriptedServer(() => [{ rcode }]));
    for (let index = 0; index < 5; index++) await ask(`host-${index}.example`);
    expect(forwarder.alerts()).toMatchObject([{ message: expect.stringContaining('answered REFUSED') }]);
    rcode = Rcode.NOERROR;
    await expect.poll(() => forwarder.alerts(), { timeout: 20_000 }).toEqual([]);
  });

  it("limits the TTL of a stand-in's answer", async () => {
    const { ask } = forwarderTo(
      await scriptedServer(() => [{ rcode: Rcode.SERVFAIL }]),
      await scriptedServer(() => [{ answers }]),
    );
    expect((await ask('a.example'))?.answers).toMatchObject([{ ttlSeconds: 10 }]);
  });

  it('keeps the DNAME from which an alias was made, when the alias itself is asked for', async () => {
    const made = [rr('dn.example DNAME to.example.'), rr('a.dn.example CNAME a.to.example.')];
    expect(
      (await forwarderTo(await scriptedServer(() => [{ answers: made }])).resolve('a.dn.example', 5)).answer?.answers,
    ).toEqual(made);
  });

  it('drops the oldest of 500 open questions for a new one, and raises no alert for a dead domain', async () => {
    const server = await scriptedServer((request) =>
      request.questions[0]?.name.endsWith('.lame') ? [] : answering('192.0.2.1')(request),
    );
    const { forwarder, ask } = forwarderTo(server);
    const dead = Array.from({ length: 500 }, (_, index) => ask(`host-${index}.lame`));
    await sleep(200);
    expect((await ask('a.example'))?.answers).toHaveLength(1);
    await Promise.all(dead);
    expect(forwarder.alerts()).toEqual([]);
  });

  it('does not pass on records of a name that is said not to exist', async () => {
    expect(
      await forwarderTo(await scriptedServer(() => [{ rcode: Rcode.NXDOMAIN, answers }])).ask('a.example'),
    ).toBeUndefined();
  });

  it('leaves a silent server, and goes back to it when it answers again', async () => {
    let script = (_request: Message): Partial<Message>[] => [];
    const [first, second] = [
      await scriptedServer((request) => script(request)),
      await scriptedServer(answering('192.0.2.2')),
    ];
    const { forwarder, resolve } = forwarderTo(first, second);
    let count = 0;
    const asked = async () => (await resolve(`host-${count++}.example`)).forwarder;
    expect(await asked()).toBe(second.endpoint);
    const health = () => forwarder.status().forwarders.map((each) => each.health);
    await expect.poll(health, { timeout: 20_000 }).toEqual(['failing', 'ok']);
    expect(forwarder.alerts()).toEqual([]);

    script = answering('192.0.2.1');
    await expect.poll(asked, { timeout: 20_000 }).toBe(first.endpoint);
  });
});
