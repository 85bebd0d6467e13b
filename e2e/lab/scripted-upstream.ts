/** A DNS server on loopback that says what a test tells it to, by UDP and TCP. It uses dns-packet, and none of our codec. */
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import { freePort } from '@leasehold/engine/testing/free-port';
import * as packet from 'dns-packet';

export interface Asked {
  /** In lower case. */
  readonly name: string;
  readonly type: string;
  readonly dnssecOk: boolean;
  readonly overTcp: boolean;
}

export interface Said {
  readonly rcode?: number;
  readonly isTruncated?: boolean;
  readonly answers?: packet.Answer[];
  readonly authorities?: packet.Answer[];
}

/** Undefined is silence. */
export type Script = (asked: Asked) => Said | undefined | Promise<Said | undefined>;

export interface ScriptedUpstream {
  readonly endpoint: string;
  readonly port: number;
  readonly asked: Asked[];
  readonly close: () => void;
}

export function soaOf(name: string): packet.Answer {
  const times = { serial: 1, refresh: 3600, retry: 600, expire: 86_400, minimum: 600 };
  return { type: 'SOA', name, ttl: 600, data: { mname: `ns.${name}`, rname: `admin.${name}`, ...times } };
}

/** Calls `take` with each message of a TCP stream. */
export function readMessages(socket: Socket, take: (message: packet.DecodedPacket) => void): void {
  let held = Buffer.alloc(0);
  socket.on('data', (chunk: Buffer) => {
    held = Buffer.concat([held, chunk]);
    while (held.length >= 2 && held.length >= 2 + held.readUInt16BE(0)) {
      take(packet.decode(held.subarray(2, 2 + held.readUInt16BE(0))));
      held = held.subarray(2 + held.readUInt16BE(0));
    }
  });
}

export async function startScriptedUpstream(script: Script): Promise<ScriptedUpstream> {
  const port = await freePort();
  const asked: Asked[] = [];
  const sockets = new Set<Socket>();
  let isOpen = true;

  async function answer(
    query: packet.DecodedPacket,
    overTcp: boolean,
    send: (reply: packet.Packet) => void,
  ): Promise<void> {
    const { id, questions = [], additionals = [] } = query;
    const [opt] = additionals.filter((record) => record.type === 'OPT');
    const { name = '', type = '' } = questions[0] ?? {};
    const question = { name: name.toLowerCase(), type, dnssecOk: opt?.flag_do ?? false, overTcp };
    asked.push(question);
    const said = await script(question);
    if (said === undefined || !isOpen) return;
    const { rcode = 0, isTruncated, answers, authorities } = said;
    const flags =
      packet.RECURSION_DESIRED | packet.RECURSION_AVAILABLE | (isTruncated ? packet.TRUNCATED_RESPONSE : 0) | rcode;
    send({
      type: 'response',
      id,
      flags,
      questions,
      answers,
      authorities,
      additionals: opt ? [{ ...opt, options: [] }] : [],
    });
  }

  const udp = createSocket({ type: 'udp4', recvBufferSize: 4_000_000 }).bind(port, '127.0.0.1');
  udp.on('message', (bytes, peer) => {
    void answer(packet.decode(bytes), false, (reply) => udp.send(packet.encode(reply), peer.port, peer.address));
  });
  const tcp = createServer((socket) => {
    sockets.add(socket.on('error', () => {}));
    readMessages(socket, (query) => void answer(query, true, (reply) => socket.write(packet.streamEncode(reply))));
  }).listen(port, '127.0.0.1');
  await Promise.all([once(udp, 'listening'), once(tcp, 'listening')]);

  function close(): void {
    if (!isOpen) return;
    isOpen = false;
    udp.close();
    tcp.close();
    for (const socket of sockets) socket.destroy();
  }
  return { endpoint: `127.0.0.1:${port}`, port, asked, close };
}
