/** Clients that exist only as messages through the demo's relay. Nothing is ever sent to their addresses. */
import {
  type ClientFields,
  clientMessage,
  encodeFqdn,
  encodeText,
  encodeUint32,
  encodeUserClasses,
  type Message,
  MessageType,
  messageType,
  OptionCode,
} from '@leasehold/dhcp';
import { formatIpv4, type Ipv4, ip, parseHex, toHex } from '@leasehold/net';
import { newXid, type Relay } from '../../apps/server/src/demo/relay.ts';

type Option = readonly [code: number, value: Uint8Array];

export interface Device {
  readonly mac: string;
  /** An address of its subnet. Default: one of the first subnet. */
  readonly link?: string;
  /** Option 12. */
  readonly hostname?: string;
  /** Option 81: a name that the server is asked to publish, or the option field by field. */
  readonly fqdn?: string | Parameters<typeof encodeFqdn>[0];
  /** Option 77. */
  readonly userClasses?: readonly string[];
  readonly options?: readonly Option[];
}

export interface Binding {
  readonly device: Device;
  readonly address: string;
  readonly ack: Message;
}

/** Few enough that a socket's default buffer holds all their packets. */
const AT_ONCE = 100;
const ATTEMPTS = 4;
const wanted = Uint8Array.of(
  OptionCode.subnetMask,
  OptionCode.routers,
  OptionCode.domainNameServers,
  OptionCode.domainSearch,
);

/** A different hardware address for each number. */
export function macOf(number: number): string {
  return `02:00:${toHex(encodeUint32(number), ':')}`;
}

function describing({ hostname, fqdn, userClasses, options = [] }: Device): Option[] {
  const all: Option[] = [[OptionCode.parameterList, wanted]];
  if (hostname !== undefined) all.push([OptionCode.hostName, encodeText(hostname)]);
  if (fqdn !== undefined) {
    all.push([
      OptionCode.clientFqdn,
      encodeFqdn(typeof fqdn === 'string' ? { name: fqdn, serverUpdates: true } : fqdn),
    ]);
  }
  if (userClasses !== undefined)
    all.push([OptionCode.userClass, encodeUserClasses(userClasses.map((name) => encodeText(name)))]);
  return [...all, ...options];
}

function serverIdOf({ options }: Message): Option {
  return [OptionCode.serverId, options.get(OptionCode.serverId) ?? new Uint8Array()];
}

export class SimulatedClients {
  readonly #relay: Relay;
  readonly #defaultLink: () => string;

  constructor(relay: Relay, defaultLink: () => string) {
    this.#relay = relay;
    this.#defaultLink = defaultLink;
  }

  #compose(type: number, device: Device, fields: Partial<ClientFields>): [Message, Ipv4] {
    const chaddr = parseHex(device.mac) ?? new Uint8Array();
    const options = [...describing(device), ...(fields.options ?? [])];
    const message = clientMessage(type, { xid: newXid(), ...fields, chaddr, options });
    return [message, ip(device.link ?? this.#defaultLink())];
  }

  /** Sends one message, once. Undefined if three seconds bring no reply. */
  ask(type: number, device: Device, fields: Partial<ClientFields> = {}): Promise<Message | undefined> {
    return this.#relay.ask(...this.#compose(type, device, fields));
  }

  /** DISCOVER and REQUEST, once each. Undefined unless that ends in an ACK. */
  async tryBind(device: Device): Promise<Binding | undefined> {
    const offer = await this.ask(MessageType.DISCOVER, device);
    if (offer === undefined) return undefined;
    const options: Option[] = [[OptionCode.requestedAddress, encodeUint32(offer.yiaddr)], serverIdOf(offer)];
    const ack = await this.ask(MessageType.REQUEST, device, { xid: offer.xid, options });
    return ack && messageType(ack) === MessageType.ACK ? { device, address: formatIpv4(ack.yiaddr), ack } : undefined;
  }

  async bind(device: Device): Promise<Binding> {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const binding = await this.tryBind(device);
      if (binding !== undefined) return binding;
    }
    throw new Error(`${device.mac} got no lease.`);
  }

  /** In the order of the devices. */
  async bindAll(devices: readonly Device[]): Promise<Binding[]> {
    const bindings: Binding[] = [];
    const queue = devices.entries();
    const work = async () => {
      for (const [index, device] of queue) bindings[index] = await this.bind(device);
    };
    await Promise.all(Array.from({ length: AT_ONCE }, work));
    return bindings;
  }

  /** Gives the ACK or the NAK. `changes` are to what the device says of itself. */
  renew({ device, ack }: Binding, changes: Partial<Device> = {}): Promise<Message | undefined> {
    return this.ask(MessageType.REQUEST, { ...device, ...changes }, { ciaddr: ack.yiaddr });
  }

  /** There is no reply to wait for. */
  release({ device, ack }: Binding): void {
    const fields = { ciaddr: ack.yiaddr, options: [serverIdOf(ack)] };
    this.#relay.tell(...this.#compose(MessageType.RELEASE, device, fields));
  }
}
