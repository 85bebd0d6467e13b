import {
  type ClientFields,
  clientMessage,
  decodeAddress,
  decodeUint32,
  ETHERNET,
  encodeFqdn,
  encodeText,
  encodeUint32,
  encodeUserClasses,
  type Message,
  MessageType,
  messageType,
  OptionCode,
} from '@leasehold/dhcp';
import { type Ipv4, ip } from '@leasehold/net';
import type { Device } from './devices.ts';
import { newXid, type Relay } from './relay.ts';
import { routers } from './site.ts';

const RETRY_MS = 10_000;
/** Sooner than T1 would be, so that a change made in the console soon shows in the leases. */
const LONGEST_RENEWAL_MS = 60_000;

type Option = readonly [code: number, value: Uint8Array];

interface Lease {
  readonly address: Ipv4;
  readonly serverId: Ipv4;
}

const wanted = Uint8Array.of(
  OptionCode.subnetMask,
  OptionCode.routers,
  OptionCode.domainNameServers,
  OptionCode.domainName,
  OptionCode.domainSearch,
);

function describingOptions({ hostname, sendsFqdn, vendorClass, userClass }: Device): Option[] {
  const options: Option[] = [[OptionCode.parameterList, wanted]];
  if (hostname) options.push([OptionCode.hostName, encodeText(hostname)]);
  if (hostname && sendsFqdn) options.push([OptionCode.clientFqdn, encodeFqdn({ name: hostname, serverUpdates: true })]);
  if (vendorClass) options.push([OptionCode.vendorClass, encodeText(vendorClass)]);
  if (userClass) options.push([OptionCode.userClass, encodeUserClasses([encodeText(userClass)])]);
  return options;
}

/** The DHCP client of one simulated device (RFC 2131 §4.4). It has at most one exchange under way. */
export class Client {
  readonly #device: Device;
  readonly #relay: Relay;
  readonly #link: Ipv4;
  readonly #chaddr: Uint8Array;
  #lease: Lease | undefined;
  #dueAt = 0;
  #isPresent = false;
  #isBusy = false;

  constructor(device: Device, relay: Relay) {
    this.#device = device;
    this.#relay = relay;
    this.#link = ip(routers[device.network]);
    this.#chaddr = Buffer.from(device.mac.replaceAll(':', ''), 'hex');
  }

  get isPresent(): boolean {
    return this.#isPresent;
  }

  arrive(): void {
    this.#isPresent = true;
    this.#dueAt = 0;
  }

  leave(): void {
    if (this.#isBusy) return;
    if (this.#lease !== undefined && this.#device.releases) {
      const { address, serverId } = this.#lease;
      const options: Option[] = [[OptionCode.serverId, encodeUint32(serverId)]];
      this.#relay.tell(this.#message(MessageType.RELEASE, { xid: newXid(), ciaddr: address, options }), this.#link);
    }
    this.#lease = undefined;
    this.#isPresent = false;
  }

  /** Gets a lease or renews it, if that is due. */
  async keepLease(): Promise<void> {
    if (!this.#isPresent || this.#isBusy || performance.now() < this.#dueAt) return;
    this.#isBusy = true;
    const reply = await (this.#lease === undefined ? this.#discover() : this.#renew(this.#lease));
    this.#isBusy = false;

    const serverId = decodeAddress(reply?.options.get(OptionCode.serverId));
    if (reply === undefined || serverId === undefined || messageType(reply) !== MessageType.ACK) {
      this.#lease = undefined;
      this.#dueAt = performance.now() + RETRY_MS;
      return;
    }
    const leaseSeconds = decodeUint32(reply.options.get(OptionCode.leaseTime)) ?? 0;
    this.#lease = { address: reply.yiaddr, serverId };
    this.#dueAt = performance.now() + Math.min(leaseSeconds * 500, LONGEST_RENEWAL_MS);
  }

  async #discover(): Promise<Message | undefined> {
    const xid = newXid();
    const offer = await this.#ask(MessageType.DISCOVER, { xid });
    const serverId = offer?.options.get(OptionCode.serverId);
    if (offer === undefined || serverId === undefined) return undefined;
    const options: Option[] = [
      [OptionCode.requestedAddress, encodeUint32(offer.yiaddr)],
      [OptionCode.serverId, serverId],
    ];
    return this.#ask(MessageType.REQUEST, { xid, options });
  }

  #renew({ address }: Lease): Promise<Message | undefined> {
    return this.#ask(MessageType.REQUEST, { xid: newXid(), ciaddr: address });
  }

  #ask(type: number, { options = [], ...fields }: Omit<ClientFields, 'chaddr'>): Promise<Message | undefined> {
    const described = [...options, ...describingOptions(this.#device)];
    return this.#relay.ask(this.#message(type, { ...fields, options: described }), this.#link);
  }

  #message(type: number, { options = [], ...fields }: Omit<ClientFields, 'chaddr'>): Message {
    const clientId: Option = [OptionCode.clientId, Uint8Array.of(ETHERNET, ...this.#chaddr)];
    return clientMessage(type, { ...fields, chaddr: this.#chaddr, options: [clientId, ...options] });
  }
}
