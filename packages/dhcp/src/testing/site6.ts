import { type ConfigInput, validConfig } from '@leasehold/contract';
import { addressBytes, parseHex } from '@leasehold/net';
import { DhcpServer } from '../server.ts';
import {
  type Association,
  decodeAssociation,
  decodeMessage,
  decodeStatus,
  encodeAssociation,
  encodeMessage,
  findOption,
  isAssociation,
  MessageType,
  type Option,
  OptionCode,
  type Relay,
} from '../v6/wire/index.ts';
import { Clock, Disk, Names } from './memory.ts';

export const SERVER_DUID = '00:03:00:01:02:00:00:00:00:ff';
export const hex = (text: string) => parseHex(text)!;
export const duidOf = (device: number) => `00:03:00:01:02:00:00:00:00:${device.toString(16).padStart(2, '0')}`;

/** An association that names those addresses, or with a length, prefixes. */
export function ia(addresses: string[] = [], iaid = 1, prefixLength: number | null = null): Option {
  const items = addresses.map((address) => ({ address, prefixLength, preferredSeconds: 0, validSeconds: 0 }));
  return encodeAssociation({ isForPrefixes: prefixLength !== null, iaid, items });
}

export function relay(linkAddress: string, options: Option[] = []): Relay {
  return { hopCount: 0, linkAddress: addressBytes(linkAddress), peerAddress: addressBytes('fe80::1'), options };
}

interface Sending {
  readonly relays?: Relay[];
  readonly isMulticast?: boolean;
  readonly fromAddress?: string;
  readonly senderMac?: string;
  /** Default: a DUID that is made of the device's hardware address. */
  readonly duid?: string;
  /** Null leaves it out. Default: ours, in the messages that have one. */
  readonly serverId?: string | null;
}

/** A DHCPv6 server in memory, on a link where it has 2001:db8::1. */
export class Site6 {
  readonly disk = new Disk();
  readonly clock = new Clock();
  readonly names = new Names();
  readonly sent: { bytes: Uint8Array; port: number }[] = [];
  readonly counters = new Set<string>();
  readonly #link = { interfaceName: 'eth0', addresses: ['2001:db8::1'] };
  #config: ConfigInput;
  server!: DhcpServer;

  constructor(config: ConfigInput) {
    this.#config = config;
    this.restart();
  }

  configure(config: ConfigInput) {
    this.#config = config;
    this.server.configure(validConfig({ ...config, dhcp: { serverDuid: SERVER_DUID, ...config.dhcp } }));
  }

  /** As after kill -9: what was not committed is gone. */
  restart() {
    this.disk.journal = new Disk().journal;
    this.server = new DhcpServer({
      stored: this.disk.stored,
      journal: this.disk.journal,
      names: this.names,
      probe() {},
      time: () => ({ wall: this.clock.wall, steady: this.clock.steady }),
      count: (name) => this.counters.add(name),
    });
    this.configure(this.#config);
  }

  pass(seconds: number) {
    this.clock.wall += seconds * 1000;
    this.clock.steady += seconds * 1000;
    do this.disk.commit();
    while (this.server.tick());
    this.disk.commit();
  }

  receive(packet: Uint8Array, { isMulticast = true, fromAddress = 'fe80::1', senderMac }: Sending = {}) {
    this.server.receive6(packet, {
      link: this.#link,
      fromAddress,
      senderMac,
      fromPort: 5470,
      isMulticast,
      reply: (bytes, port) => this.sent.push({ bytes, port }),
    });
  }

  compose(
    type: keyof typeof MessageType,
    device: number,
    options: Option[],
    { relays = [], serverId, duid = duidOf(device) }: Sending = {},
  ) {
    const server = serverId === undefined && /^(?:REQUEST|RENEW|RELEASE|DECLINE)$/.test(type) ? SERVER_DUID : serverId;
    const identifiers: Option[] = [
      [OptionCode.clientId, hex(duid)],
      ...(server ? [[OptionCode.serverId, hex(server)] as const] : []),
    ];
    return encodeMessage({ type: MessageType[type], transactionId: 7, options: [...identifiers, ...options], relays });
  }

  /** Commits, and gives the reply if there is one. */
  ask(type: keyof typeof MessageType, device: number, options: Option[] = [ia()], sending: Sending = {}) {
    const before = this.sent.length;
    this.receive(this.compose(type, device, options, sending), sending);
    this.disk.commit();
    const { bytes, port } = this.sent[before] ?? {};
    const decoded = bytes && decodeMessage(bytes);
    if (!decoded?.ok) return undefined;
    const { options: told } = decoded.value;
    const associations = told.filter(isAssociation).map(decodeAssociation) as Association[];
    const items = associations.flatMap((each) => each.items);
    return {
      ...decoded.value,
      port,
      status: decodeStatus(told) ?? associations[0]?.status,
      items,
      addresses: items.filter(({ validSeconds }) => validSeconds > 0).map(({ address }) => address),
      option: (code: number) => Buffer.from(findOption(told, code) ?? []).toString('hex'),
    };
  }

  bind(device: number, options: Option[] = []) {
    return this.ask('REQUEST', device, [ia(this.ask('SOLICIT', device, [ia(), ...options])?.addresses), ...options])
      ?.addresses[0];
  }
}
