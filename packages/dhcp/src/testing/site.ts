/** A server with no sockets, and the words to talk to it. */
import { type ConfigInput, type Subnet, validConfig } from '@leasehold/contract';
import { encodeText } from '@leasehold/leases';
import { cidr, formatIpv4, type Ipv4, ip, parseHex, toHex } from '@leasehold/net';
import { DhcpServer } from '../server.ts';
import type { Arrival, Link, ProbeResult } from '../v4/link.ts';
import { decodeMessage } from '../v4/wire/decode.ts';
import { encodeMessage } from '../v4/wire/encode.ts';
import { clientMessage, type Message, MessageType, messageType } from '../v4/wire/message.ts';
import { encodeUint32 } from '../wire/numbers.ts';
import { Clock, Disk, Names } from './memory.ts';

export const SERVER = '192.0.2.1';

export const office = {
  name: 'office',
  cidr: '192.0.2.0/24',
  leaseSeconds: 3600,
  options: { routers: ['192.0.2.254'] },
  pools: [{ range: '192.0.2.100-192.0.2.109' }],
} satisfies Subnet;

export const branch = { name: 'branch', cidr: '198.51.100.0/24', pools: [{ range: '198.51.100.100-198.51.100.109' }] };

export function officeWith(subnet: Partial<Subnet>, top: ConfigInput = {}): ConfigInput {
  return { subnets: [{ ...office, ...subnet }, branch], ...top };
}

export const hex = (text: string) => parseHex(text) ?? new Uint8Array();
export const macOf = (number: number) => `02:00:${toHex(encodeUint32(number), ':')}`;

/** A client and what it says. Text in `options` is sent as it is. */
export interface Said {
  readonly mac?: string;
  readonly options?: Readonly<Record<number, string | Uint8Array>>;
  readonly ciaddr?: string;
  readonly giaddr?: string;
  readonly requested?: string;
  readonly serverId?: string;
  readonly header?: Partial<Pick<Message, 'flags' | 'hops' | 'htype' | 'chaddr' | 'op'>>;
  readonly from?: Partial<Arrival>;
}

export interface Reply {
  readonly type: string;
  readonly yiaddr: string;
  /** `192.0.2.9:67`, `broadcast`, or a hardware address. */
  readonly to: string;
  readonly message: Message;
  readonly bytes: Uint8Array;
}

export function compose(type: keyof typeof MessageType | 'BOOTP', said: Said = {}): Uint8Array {
  const { mac = macOf(1), ciaddr = '0.0.0.0', giaddr = '0.0.0.0', requested, serverId } = said;
  const options = Object.entries(said.options ?? {}).map(
    ([code, value]) => [Number(code), typeof value === 'string' ? encodeText(value) : value] as const,
  );
  if (requested) options.push([50, encodeUint32(ip(requested))]);
  if (serverId) options.push([54, encodeUint32(ip(serverId))]);
  const fields = { xid: 7, chaddr: hex(mac), ciaddr: ip(ciaddr), giaddr: ip(giaddr), options, ...said.header };
  return encodeMessage(clientMessage(type === 'BOOTP' ? undefined : MessageType[type], fields));
}

export class Site {
  readonly disk = new Disk();
  readonly clock = new Clock();
  readonly names = new Names();
  readonly replies: Reply[] = [];
  readonly counters = new Map<string, number>();
  readonly probes: { address: string; by: 'arp' | 'icmp'; done: (result: ProbeResult) => void }[] = [];
  readonly link = this.linkAt(`${SERVER}/24`);
  server: DhcpServer;
  #config: ConfigInput;

  constructor(config: ConfigInput = officeWith({})) {
    this.#config = config;
    this.server = this.restart();
  }

  linkAt(address: string, interfaceName = 'eth0'): Link {
    return {
      interfaceName,
      addresses: [{ address: ip(address.split('/')[0]!), network: cidr(address) }],
      sendTo: (bytes, to: Ipv4, port) => this.#sent(bytes, `${formatIpv4(to)}:${port}`),
      broadcast: (bytes) => this.#sent(bytes, 'broadcast'),
      sendToHardware: (bytes, _from, _to, mac) => this.#sent(bytes, toHex(mac, ':')),
    };
  }

  #sent(payload: Uint8Array, to: string): void {
    const bytes = Uint8Array.from(payload);
    const decoded = decodeMessage(bytes);
    if (!decoded.ok) throw new Error(`The reply cannot be read: ${decoded.reason}`);
    const message = decoded.value;
    const type = Object.entries(MessageType).find(([, code]) => code === messageType(message))?.[0] ?? 'BOOTP';
    this.replies.push({ type, yiaddr: formatIpv4(message.yiaddr), to, message, bytes });
  }

  /** As after kill -9: what was not committed is gone. */
  restart(): DhcpServer {
    this.disk.journal = new Disk().journal;
    this.probes.length = 0;
    this.server = new DhcpServer({
      stored: this.disk.stored,
      journal: this.disk.journal,
      names: this.names,
      time: () => ({ wall: this.clock.wall, steady: this.clock.steady }),
      count: (name) => this.counters.set(name, (this.counters.get(name) ?? 0) + 1),
      probe: (address, link, done) =>
        this.probes.push({ address: formatIpv4(address), by: link ? 'arp' : 'icmp', done }),
    });
    this.configure(this.#config);
    return this.server;
  }

  configure(config: ConfigInput): void {
    this.#config = config;
    this.server.configure(validConfig(config));
  }

  /** With no commit. */
  receive(packet: Uint8Array, from: Partial<Arrival> = {}): void {
    this.server.receive(packet, { link: this.link, fromAddress: ip('0.0.0.0'), fromPort: 68, ...from });
  }

  /** The reply once the disk has caught up, if there is one. */
  exchange(packet: Uint8Array, from?: Partial<Arrival>): Reply | undefined {
    const before = this.replies.length;
    this.receive(packet, from);
    this.disk.commit();
    return this.replies[before];
  }

  send(type: Parameters<typeof compose>[0], said: Said = {}): Reply | undefined {
    return this.exchange(compose(type, said), said.from);
  }

  /** DISCOVER and REQUEST. Throws unless that ends in an ACK. */
  bind(said: Said = {}): Reply {
    const offer = this.send('DISCOVER', said);
    const serverId = offer?.message.options.get(54)?.join('.');
    const ack = offer && this.send('REQUEST', { ...said, requested: offer.yiaddr, serverId });
    if (ack?.type !== 'ACK') throw new Error(`No lease: ${this.lastReason()}`);
    return ack;
  }

  pass(seconds: number): void {
    this.clock.pass(seconds);
    for (let isDue = true; isDue; this.disk.commit()) isDue = this.server.tick();
  }

  lastReason(): string | undefined {
    return this.server.exchanges()[0]?.reason;
  }

  alertKinds(): string[] {
    return this.server.alerts().map(({ kind }) => kind);
  }
}

export function optionOf(reply: Reply | undefined, code: number): string | undefined {
  const bytes = reply?.message.options.get(code);
  return bytes && toHex(bytes);
}
