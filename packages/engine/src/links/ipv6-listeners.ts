import type { Endpoint } from '@leasehold/net';
import { type Device, isLinkLocal } from './host-interfaces.ts';
import { Ipv6Link, SERVER_PORT_6 } from './ipv6-link.ts';
import {
  absentInterface,
  endpointFailure,
  interfaceFailure,
  type ListenerState,
  listening,
  unreadyInterface,
} from './listener-state.ts';
import { DhcpListener, type ListenerSetup } from './listeners.ts';

export class Ipv6InterfaceListener extends DhcpListener<Ipv6Link> {
  readonly interfaceName: string;

  constructor(interfaceName: string, setup: ListenerSetup) {
    super(`${interfaceName} (IPv6)`, setup);
    this.interfaceName = interfaceName;
  }

  /** Whether it listens on an interface that has more than a link-local address. */
  get isAddressed(): boolean {
    return (this.link?.addresses.length ?? 0) > 0;
  }

  protected async follow(devices: () => ReadonlyMap<string, Device>): Promise<ListenerState> {
    try {
      const device = devices().get(this.interfaceName);
      const unready = device ? unreadyInterface(device, 6) : absentInterface(this.interfaceName);
      if (unready || this.link?.interfaceIndex !== device?.index) await this.close();
      if (device === undefined || unready) return unready ?? listening;
      this.link ??= new Ipv6Link(device, this.setup.sharesPort, { ...this.setup, ...this.events });
      const addresses = device.ipv6Addresses.filter((address) => !isLinkLocal(address));
      if (addresses.join() !== this.link.addresses.join()) this.link.addresses = addresses;
      return listening;
    } catch (error) {
      return this.link ? listening : interfaceFailure(this.name, error, SERVER_PORT_6);
    }
  }
}

export class Ipv6PlainListener extends DhcpListener<Ipv6Link> {
  readonly #endpoint: Endpoint;

  constructor(name: string, endpoint: Endpoint, setup: ListenerSetup) {
    super(name, setup);
    this.#endpoint = endpoint;
  }

  protected async follow(): Promise<ListenerState> {
    try {
      this.link ??= Object.assign(
        new Ipv6Link(this.#endpoint, this.setup.sharesPort, { ...this.setup, ...this.events }),
        { addresses: [this.#endpoint.address] },
      );
      return listening;
    } catch (error) {
      return endpointFailure(this.name, this.#endpoint, error);
    }
  }
}
