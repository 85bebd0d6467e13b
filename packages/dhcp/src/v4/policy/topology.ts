import { type Config, familyOf } from '@leasehold/contract';
import type { Ipv4 } from '@leasehold/net';
import type { Link } from '../link.ts';
import { type Pool, Subnet } from './subnet.ts';

/** The subnets that share one link. Most links have one. */
export interface Segment {
  readonly subnets: readonly [Subnet, ...Subnet[]];
  readonly pools: readonly Pool[];
}

function segmentOf([first, ...others]: Iterable<Subnet>): Segment | undefined {
  if (first === undefined) return undefined;
  return { subnets: [first, ...others], pools: [first, ...others].flatMap((subnet) => subnet.pools) };
}

/** Which subnet an address is in, and which subnets are on a link. */
export class Topology {
  readonly subnets: readonly Subnet[];
  /** One look-up for each prefix length in use, however many subnets there are. */
  readonly #byMask: readonly { readonly mask: number; readonly subnets: ReadonlyMap<number, Subnet> }[];
  readonly #segments = new Map<Subnet, Segment>();
  readonly #attached = new WeakMap<Link, { addresses: Link['addresses']; segment: Segment | undefined }>();

  constructor(config: Config) {
    this.subnets = config.subnets
      .filter((settings) => familyOf(settings) === 4)
      .map((settings) => new Subnet(settings, config));
    this.#byMask = Array.from(
      Map.groupBy(this.subnets, ({ network }) => network.mask),
      ([mask, subnets]) => ({ mask, subnets: new Map(subnets.map((subnet) => [subnet.network.first & mask, subnet])) }),
    );
    for (const subnets of Map.groupBy(this.subnets, (subnet) => subnet.settings.sharedNetwork ?? subnet).values()) {
      const segment = segmentOf(subnets);
      if (segment) for (const subnet of subnets) this.#segments.set(subnet, segment);
    }
  }

  subnetAt(address: Ipv4): Subnet | undefined {
    for (const { mask, subnets } of this.#byMask) {
      const subnet = subnets.get(address & mask);
      if (subnet) return subnet;
    }
    return undefined;
  }

  segmentAt(address: Ipv4): Segment | undefined {
    const subnet = this.subnetAt(address);
    return subnet && this.#segments.get(subnet);
  }

  /** The subnets of direct clients: those that hold an address of the interface or name it, and all that they share. */
  attachedTo(link: Link): Segment | undefined {
    if (link.interfaceName === undefined) return undefined;
    const known = this.#attached.get(link);
    if (known?.addresses === link.addresses) return known.segment;

    const { addresses } = link;
    const named = this.subnets.filter(({ settings }) => settings.interface === link.interfaceName);
    const inside = [...addresses.map(({ address }) => address), ...named.map(({ network }) => network.first)];
    const segment = segmentOf(new Set(inside.flatMap((address) => this.segmentAt(address)?.subnets ?? [])));
    this.#attached.set(link, { addresses, segment });
    return segment;
  }
}
