/**
 * Runs on the test's host, as the upstreams and as the client. It prints its upstreams' ports, puts the questions to the
 * server on the given port when it gets SIGUSR2, and writes what it saw to the given file.
 */
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import * as packet from 'dns-packet';
import { type Asked, readMessages, type Said, startScriptedUpstream } from '../../lab/scripted-upstream.ts';
import { type Question, questionsFrom } from './questions.ts';
import { PUBLIC, say } from './world.ts';

const [port, seed, count] = process.argv.slice(2, 5).map(Number) as [number, number, number];
const AT_ONCE = 10;
const RESEND_MS = 15_000;

/** A held name is answered only once the client has every other reply of its connection. */
let release = Promise.withResolvers<void>();

async function script(asked: Asked, mark: number): Promise<Said | undefined> {
  if (asked.name.startsWith('silent-')) return undefined;
  if (asked.name.startsWith('slow-')) await sleep(30);
  if (asked.name.startsWith('held-')) await release.promise;
  return say(asked, mark);
}

function queryOf({ name, type, edns }: Question, id: number): packet.Packet {
  const opt = { type: 'OPT', name: '.', udpPayloadSize: 1232, flags: edns === 'dnssec' ? packet.DNSSEC_OK : 0 };
  const additionals = (edns === 'none' ? [] : [opt]) as packet.Answer[];
  return {
    type: 'query',
    id,
    flags: packet.RECURSION_DESIRED,
    questions: [{ name, type } as packet.Question],
    additionals,
  };
}

/** Each record set is sorted, and its TTL is rounded up, since the two servers cached it at different moments. */
function recordLines(records: packet.Answer[] = []): string[] {
  const sets = Map.groupBy(records, ({ name, type }) => `${name.toLowerCase()} ${type}`);
  return [...sets].flatMap(([key, set]) =>
    set
      .map((record) =>
        'data' in record
          ? `${key} ${Math.ceil((record.ttl ?? 0) / 200) * 200} ${JSON.stringify(record.data).toLowerCase()}`
          : key,
      )
      .toSorted(),
  );
}

function summaryOf(reply: packet.DecodedPacket, transport: string) {
  const { flags = 0, questions, answers, authorities, additionals = [], flag_tc: isTruncated } = reply;
  const [opt] = additionals.filter((record) => record.type === 'OPT');
  const question = `${questions?.[0]?.name} ${questions?.[0]?.type} by ${transport}${opt ? ` with EDNS ${opt.flags}` : ''}`;
  // What a truncated reply holds is free, since the client must ask again (RFC 2181 §9).
  const sections = isTruncated ? {} : { answers: recordLines(answers), authorities: recordLines(authorities) };
  return { question, flags: (flags >> 4).toString(2), rcode: flags & 15, ...sections };
}

async function askByUdp(question: Question) {
  const socket = createSocket('udp4');
  const send = (): void => socket.send(packet.encode(queryOf(question, 1)), port, '127.0.0.1');
  const timer = setInterval(send, RESEND_MS);
  send();
  const [bytes] = (await once(socket, 'message')) as [Buffer];
  clearInterval(timer);
  socket.close();
  return summaryOf(packet.decode(bytes), 'UDP');
}

/** Sends them in one piece behind a held question. A server that answers in order would wait until that fails. */
async function askByTcp(questions: readonly Question[], round: number) {
  const all: Question[] = [{ name: `held-${round}.${PUBLIC}`, type: 'A', edns: 'plain' }, ...questions];
  const socket = connect(port, '127.0.0.1');
  const replies: packet.DecodedPacket[] = [];
  const complete = Promise.withResolvers<void>();
  release = Promise.withResolvers();
  readMessages(socket, (reply) => {
    if (replies.push(reply) === questions.length) release.resolve();
    if (replies.length === all.length) complete.resolve();
  });
  socket.write(Buffer.concat(all.map((question, id) => packet.streamEncode(queryOf(question, id)))));
  await complete.promise;
  socket.destroy();
  const heldArrival = replies.findIndex(({ id }) => id === 0);
  const inOrder = replies.toSorted((left, right) => (left.id ?? 0) - (right.id ?? 0));
  return inOrder.map((reply) => ({ ...summaryOf(reply, 'TCP'), heldArrival }));
}

const general = await startScriptedUpstream((asked) => script(asked, 1));
const corp = await startScriptedUpstream((asked) => script(asked, 2));
const started = once(process, 'SIGUSR2');
console.log(`upstreams ${general.port} ${corp.port}`);
await started;

const questions = questionsFrom(seed, count);
const replies: unknown[] = [];
for (let round = 0; round * AT_ONCE < count; round++) {
  const some = questions.slice(round * AT_ONCE, (round + 1) * AT_ONCE);
  replies.push(...(round % 2 === 0 ? await Promise.all(some.map(askByUdp)) : await askByTcp(some, round)));
}
// These come last, since they take ten seconds and make a server think less of its upstream.
replies.push(
  ...(await Promise.all(
    [1, 2].map((number) => askByUdp({ name: `silent-${number}.${PUBLIC}`, type: 'A', edns: 'plain' })),
  )),
);
writeFileSync(process.argv[5] ?? '', JSON.stringify({ replies, asked: { general: general.asked, corp: corp.asked } }));
general.close();
corp.close();
