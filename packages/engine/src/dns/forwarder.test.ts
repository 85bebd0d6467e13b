import { formatRecord, type Message, queryMessage, Rcode } from '@leasehold/dns';
import { rr } from '@leasehold/dns/testing';
import { describe, expect, it, onTestFinished } from 'vitest';
import { Forwarder } from './forwarder.ts';
import { scriptedServer } from './testing/scripted-server.ts';

const answers = [rr('a.example A 192.0.2.1')];

function forwarderTo(...servers: { endpoint: string }[]) {
  const counted: string[] = [];
  const context = { now: Date.now, log: () => {}, count: (counter: string) => counted.push(counter) };
  const forwarder = new Forwarder(
    servers.map(({ endpoint }) => endpoint),
    context,
  );
  onTestFinished(() => forwarder.close());
  const ask = (name: string) =>
    new Promise<Message | undefined>((resolve) =>
      forwarder.resolve({ name, type: 1, dnssecOk: false, checkingDisabled: false }, resolve),
    );
  return { ask, counted };
}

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
    const replies = Array.from({ length: 510 }, (_, index) => ask(`slow-${index}.example`));
    expect(counted).toEqual(Array.from({ length: 10 }, () => 'dns.forward.overloaded'));
    expect(new Set(await Promise.all(replies))).toEqual(new Set([undefined]));
    expect((await ask('a.example'))?.answers).toHaveLength(1);
  });
});
