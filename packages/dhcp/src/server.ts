import type { Changes, EngineState, ExplainRequest, Explanation, NameService } from '@leasehold/contract';
import {
  type CoreDependencies,
  findMistake,
  findSubnet,
  type Inventory,
  LeaseCore,
  type Mistake,
  type PolicyChange,
  Subnet,
} from '@leasehold/leases';
import type { Work } from '@leasehold/net';
import { Dispatcher as Dispatcher4 } from './v4/dispatcher.ts';
import { explainDevice as explain4 } from './v4/explain/explain.ts';
import type { Arrival, Probe } from './v4/link.ts';
import { Dispatcher as Dispatcher6 } from './v6/dispatcher.ts';
import { explainDevice as explain6 } from './v6/explain/explain.ts';
import type { Arrival6 } from './v6/link.ts';
import { ServerDuid } from './v6/server-duid.ts';

export interface ServerDependencies extends CoreDependencies {
  readonly stored: Pick<EngineState, 'leases' | 'userClasses' | 'identities'>;
  readonly probe: Probe;
}

/** The lease core, with both protocols in front of it. It has no sockets or timers, and answers once it is configured. */
export class DhcpServer extends LeaseCore {
  readonly #duid: ServerDuid;
  readonly #ipv4: Dispatcher4;
  readonly #ipv6: Dispatcher6;

  constructor(dependencies: ServerDependencies) {
    super(dependencies);
    this.#duid = new ServerDuid(dependencies.stored.identities, dependencies.journal);
    this.#ipv4 = new Dispatcher4(this.parts, dependencies.probe);
    this.#ipv6 = new Dispatcher6(this.parts, this.#duid);
  }

  override *switchTo(change: PolicyChange): Work {
    yield* super.switchTo(change);
    this.#duid.configure(change.after.config.dhcp.serverDuid);
  }

  override follow(changes: Changes): void {
    super.follow(changes);
    this.#duid.follow(changes);
  }

  storedIdentities(): string[] {
    return this.#duid.storedNames();
  }

  receive(packet: Uint8Array, arrival: Arrival): void {
    this.#ipv4.receive(packet, arrival);
  }

  receive6(packet: Uint8Array, arrival: Arrival6): void {
    this.#ipv6.receive(packet, arrival);
  }

  /** With a draft's inventory, it decides against that configuration and the live leases. */
  explain(
    request: ExplainRequest,
    names: Pick<NameService, 'explain'>,
    inventory: Inventory = this.inventory(),
  ): Explanation | Mistake {
    const { topology } = inventory.policy;
    const subnet = findMistake(request) ?? findSubnet(topology, request.subnet);
    if (!(subnet instanceof Subnet)) return subnet;

    const { time, ownAddresses } = this.parts;
    const scene = { inventory, segment: topology.segmentOf(subnet), time: time(), ownAddresses };
    return (subnet.family === 4 ? explain4 : explain6)(request, subnet, scene, names);
  }
}
