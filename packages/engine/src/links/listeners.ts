import type { Listener } from '@leasehold/contract';
import type { Endpoint, Ipv4 } from '@leasehold/net';
import type { EngineContext } from '../context.ts';
import { type Device, formatAddresses } from './host-interfaces.ts';
import { type InterfaceLink, openInterfaceLink } from './interface-link.ts';
import type { Ipv6Events } from './ipv6-link.ts';
import {
  absentInterface,
  endpointFailure,
  interfaceFailure,
  type ListenerState,
  listening,
  unreadyInterface,
} from './listener-state.ts';
import { SendFailures } from './send-failures.ts';
import type { Link, LinkEvents, OpenLink, PacketHandler } from './types.ts';
import { addressesBehind, openPlainLink } from './udp-link.ts';

export interface ListenerSetup {
  readonly context: Pick<EngineContext, 'log' | 'count' | 'role'>;
  /** Clients know the server by one of these, where an interface has it. */
  readonly floating: () => readonly Ipv4[];
  readonly onPacket: PacketHandler;
  readonly onPacket6: Ipv6Events['onPacket6'];
  /** Whether an interface and a plain socket both want one port, which the kernel allows only if both agree. */
  readonly sharesPort: boolean;
}

/** One entry of `dhcp.interfaces` or `dhcp.listen`, whether or not its socket is open. */
export abstract class DhcpListener<Open extends Pick<OpenLink, 'close'> = OpenLink> {
  readonly sendFailures: SendFailures;
  protected readonly name: string;
  protected readonly setup: ListenerSetup;
  protected readonly events: LinkEvents;
  protected link: Open | undefined;
  #condition: ListenerState = { state: 'waiting', problem: null };

  constructor(name: string, setup: ListenerSetup) {
    this.name = name;
    this.setup = setup;
    this.sendFailures = new SendFailures(name, setup.context);
    this.events = {
      onPacket: setup.onPacket,
      maySend: () => setup.context.role.holdsTerm(),
      onSendFailure: this.sendFailures.report,
    };
  }

  get status(): Listener {
    return { service: 'dhcp', name: this.name, ...this.#condition };
  }

  /** Makes the socket fit the machine as it is now. */
  protected abstract follow(devices: () => ReadonlyMap<string, Device>): Promise<ListenerState>;

  /** A change of condition is logged once, however often we try. */
  async update(devices: () => ReadonlyMap<string, Device>): Promise<void> {
    const { state, problem } = await this.follow(devices);
    if (state === this.#condition.state && problem === this.#condition.problem) return;
    this.#condition = { state, problem };

    const { log } = this.setup.context;
    const fields = { listener: this.name };
    if (problem === null) log('info', 'dhcp.listening', `DHCP is listening on ${this.name}`, fields);
    else log(state === 'failed' ? 'error' : 'warn', 'dhcp.listener-down', problem, fields);
  }

  /** Of a subnet's addresses, the first is the server's identifier. */
  protected readdress(link: OpenLink, present: Link['addresses']): void {
    const floating = this.setup.floating();
    const rank = ({ address }: Link['addresses'][number]): number => Number(!floating.includes(address));
    const addresses = present.toSorted((left, right) => rank(left) - rank(right));
    const text = formatAddresses(addresses).join(', ');
    if (text === formatAddresses(link.addresses).join(', ')) return;
    link.addresses = addresses;
    const fields = { listener: this.name, addresses: text };
    this.setup.context.log('info', 'dhcp.addresses-changed', `The addresses of ${this.name} have changed`, fields);
  }

  async close(): Promise<void> {
    const { link } = this;
    this.link = undefined;
    await link?.close();
  }
}

export class InterfaceListener extends DhcpListener<InterfaceLink> {
  protected async follow(devices: () => ReadonlyMap<string, Device>): Promise<ListenerState> {
    try {
      const device = devices().get(this.name);
      const unready = device && unreadyInterface(device);
      if (device === undefined || unready !== undefined) {
        await this.close();
        return unready ?? absentInterface(this.name);
      }
      if (this.link?.isOn(device) === false) await this.close();
      this.link ??= openInterfaceLink(device, this.setup.sharesPort, this.events);
      this.readdress(this.link, device.addresses);
      return listening;
    } catch (error) {
      // A socket that is open goes on serving when only the look at the interfaces failed.
      return this.link ? listening : interfaceFailure(this.name, error);
    }
  }
}

export class PlainListener extends DhcpListener {
  readonly #endpoint: Endpoint;

  constructor(name: string, endpoint: Endpoint, setup: ListenerSetup) {
    super(name, setup);
    this.#endpoint = endpoint;
  }

  protected async follow(): Promise<ListenerState> {
    const { address } = this.#endpoint;
    try {
      this.link ??= await openPlainLink(this.#endpoint, this.setup.sharesPort, this.events);
      if (address === '0.0.0.0') this.readdress(this.link, addressesBehind(address));
      return listening;
    } catch (error) {
      return this.link ? listening : endpointFailure(this.name, this.#endpoint, error);
    }
  }
}
