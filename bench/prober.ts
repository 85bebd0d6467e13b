/**
 * A program for the generator's host. It sends a new client and a query at a gentle rate, and unlike perfdhcp sleeps in
 * between. At each SIGUSR2 it prints what became of those that it has sent since the last one.
 */
import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import { MessageType, messageType } from '@leasehold/dhcp';
import { type Relay, relayOver } from '../apps/server/src/demo/relay.ts';
import { macOf, SimulatedClients } from '../e2e/lab/simulated-clients.ts';
import { site } from './rig.ts';
import { percentile, type Waits } from './waits.ts';

const EVERY_MS = 5;
const WINDOW_MS = 4000;
const PATIENCE_MS = 3000;
const LIFETIME_MS = 1_800_000;
/** After the ID, a query for the SOA of `localhost`. Any reply will do. */
const QUERY = Buffer.from('\0\0\0\x01\0\0\0\0\0\0\x09localhost\0\0\x06\0\x01', 'latin1');

interface Period extends Record<'answers' | 'offers' | 'acks' | 'ackedAt', number[]> {
  /** Whether each client got its ACK. */
  readonly exchanges: Promise<boolean>[];
}

function newPeriod(): Period {
  return { exchanges: [], answers: [], offers: [], acks: [], ackedAt: [] };
}

async function bound(port: number): Promise<Socket> {
  const socket = createSocket({ type: 'udp4', recvBufferSize: 2 ** 22 });
  await once(socket.bind(port, site.prober), 'listening');
  return socket;
}

const relay = relayOver(await bound(67), [{ address: site.server, port: 67 }], PATIENCE_MS);
const resolver = await bound(0);
const queries = new Map<number, () => void>();
resolver.on('message', (reply) => queries.get(reply.readUInt16BE(0))?.());
let period = newPeriod();
let sent = 0;

async function query(id: number, { answers } = period): Promise<void> {
  const began = performance.now();
  const { promise, resolve } = Promise.withResolvers<void>();
  const timer = setTimeout(resolve, PATIENCE_MS);
  queries.set(id, resolve);
  resolver.send(Buffer.concat([Uint8Array.of(id >> 8, id), QUERY]), 53, site.server);
  await promise;
  clearTimeout(timer);
  queries.delete(id);
  answers.push(performance.now() - began);
}

function timedRelay({ acks, offers, ackedAt } = period): Relay {
  return {
    ...relay,
    async ask(message, link) {
      const began = performance.now();
      const reply = await relay.ask(message, link);
      (messageType(message) === MessageType.REQUEST ? acks : offers).push(performance.now() - began);
      if (reply && messageType(reply) === MessageType.ACK) ackedAt.push(Date.now());
      return reply;
    },
  };
}

function percentTrue(outcomes: readonly boolean[]): number {
  return (100 * outcomes.filter(Boolean).length) / outcomes.length;
}

/** The last window reaches back into the one before it, so that it is as long as the others. */
function windowsOf(outcomes: readonly boolean[]): boolean[][] {
  const size = WINDOW_MS / EVERY_MS;
  return Array.from({ length: Math.ceil(outcomes.length / size) }, (_, index) =>
    outcomes.slice(0, (index + 1) * size).slice(-size),
  );
}

async function report(number: number, { exchanges, answers, offers, acks, ackedAt }: Period): Promise<void> {
  const outcomes = await Promise.all(exchanges);
  const waits: Waits = {
    longestQuery: percentile(answers, 100) ?? 0,
    longestOffer: percentile(offers, 100) ?? 0,
    longestAck: percentile(acks, 100),
    slowAck: percentile(acks, 99),
    ackedPercent: percentTrue(outcomes),
    leastAckedPercent: Math.min(...windowsOf(outcomes).map(percentTrue)),
    firstAckAt: ackedAt[0],
  };
  console.log(`Period ${number}: ${JSON.stringify(waits)}`);
}

let periods = 0;
process.on('SIGUSR2', () => {
  void report(++periods, period);
  period = newPeriod();
});
setInterval(() => {
  const clients = new SimulatedClients(timedRelay(), () => site.prober);
  const exchange = Promise.all([clients.tryBind({ mac: macOf(++sent) }), query(sent % 2 ** 16)]);
  period.exchanges.push(exchange.then(([binding]) => binding !== undefined));
}, EVERY_MS);
setTimeout(() => process.exit(), LIFETIME_MS);
console.log('Probing');
