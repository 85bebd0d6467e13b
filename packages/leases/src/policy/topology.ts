import type { Ipv4 } from '@leasehold/net';
import { type Address, type Family, lengthOf, positionOf, sizeOfPrefix, valueOf6 } from '../address.ts';
import { byFirstPosition, rangeAt } from './ranges.ts';
import type { Pool, Subnet } from './subnet.ts';
import type { Withheld } from './withheld.ts';

/** The subnets of one family that share a link. Most links have one. */
export interface Segment {
  readonly subnets: readonly [Subnet, ...Subnet[]];
  readonly addressPools: readonly Pool[];
  readonly prefixPools: readonly Pool[];
}

/** One of the server's interfaces, with its addresses of one family. The array is replaced when they change. */
export interface Attachment {
  readonly interfaceName: string | undefined;
  readonly addresses: readonly (string | { readonly address: Ipv4 })[];
}

function segmentOf([first, ...others]: Iterable<Subnet>): Segment | undefined {
  if (first === undefined) return undefined;
  const pools = [first, ...others].flatMap((subnet) => subnet.pools);
  return {
    subnets: [first, ...others],
    addressPools: pools.filter(({ prefixLength }) => prefixLength === null),
    prefixPools: pools.filter(({ prefixLength }) => prefixLength !== null),
  };
}

/** The subnets and the pools of one family, sorted for searching. */
function indexOf(all: readonly Subnet[], family: Family): { subnets: Subnet[]; pools: Pool[] } {
  const subnets = all.filter((subnet) => subnet.family === family).sort(byFirstPosition);
  return { subnets, pools: subnets.flatMap(({ pools }) => pools).sort(byFirstPosition) };
}

/** Which subnet and pool an address is in, and which subnets are on a link. `Policy` adds what reservations say. */
export class Topology {
  readonly subnets: readonly Subnet[];
  readonly pools: readonly Pool[];
  /** The IPv6 subnets that name relays which give no link address. */
  readonly tiedToRelays: readonly Subnet[];
  /** What was kept out of the pools. */
  readonly withheld: Withheld;
  readonly #ipv4: ReturnType<typeof indexOf>;
  readonly #ipv6: ReturnType<typeof indexOf>;
  readonly #byNetwork: ReadonlyMap<string, Subnet>;
  readonly #segments = new Map<Subnet, Segment>();
  readonly #attached = new WeakMap<Attachment, Pick<Attachment, 'addresses'> & { segment: Segment | undefined }>();

  constructor(subnets: readonly Subnet[], withheld: Withheld) {
    this.subnets = subnets;
    this.pools = subnets.flatMap(({ pools }) => pools);
    this.tiedToRelays = subnets.filter(
      ({ family, settings }) => family === 6 && (settings.relayAddresses ?? settings.relayInterfaceIds),
    );
    this.withheld = withheld;
    this.#ipv4 = indexOf(subnets, 4);
    this.#ipv6 = indexOf(subnets, 6);
    this.#byNetwork = new Map(subnets.map((subnet) => [subnet.settings.cidr, subnet]));

    const shared = subnets.filter(({ settings }) => settings.sharedNetwork !== undefined);
    for (const link of Map.groupBy(shared, ({ family, settings }) => `${family} ${settings.sharedNetwork}`).values()) {
      const segment = segmentOf(link);
      if (segment) for (const subnet of link) this.#segments.set(subnet, segment);
    }
  }

  subnetOf(cidr: string): Subnet | undefined {
    return this.#byNetwork.get(cidr);
  }

  /** For a prefix, the subnet whose pool of prefixes has it. */
  subnetAt(address: Address): Subnet | undefined {
    if (typeof address !== 'string') return rangeAt(this.#ipv4.subnets, address);
    if (lengthOf(address) === null) return rangeAt(this.#ipv6.subnets, valueOf6(address));
    const pool = rangeAt(this.#ipv6.pools, valueOf6(address));
    return pool?.prefixLength === null ? undefined : pool?.subnet;
  }

  /** The pool that may give out exactly this address or prefix, unless it is reserved. */
  poolAround(address: Address): Pool | undefined {
    const position = positionOf(address);
    const pool = rangeAt((typeof position === 'number' ? this.#ipv4 : this.#ipv6).pools, position);
    if (pool === undefined || rangeAt(pool.ranges, position) === undefined) return undefined;
    if (typeof position === 'number') return pool;
    const length = lengthOf(address);
    return pool.prefixLength === length && position % sizeOfPrefix(length) === 0n ? pool : undefined;
  }

  /** That of a subnet with a link to itself is made when it is first needed. */
  segmentOf(subnet: Subnet): Segment {
    const known = this.#segments.get(subnet);
    if (known) return known;
    const segment = this.subnetOf(subnet.settings.cidr) === subnet ? segmentOf([subnet]) : undefined;
    if (segment === undefined) throw new Error('A subnet of one policy was looked up under another');
    this.#segments.set(subnet, segment);
    return segment;
  }

  segmentAt(address: Address): Segment | undefined {
    const subnet = this.subnetAt(address);
    return subnet && this.segmentOf(subnet);
  }

  /** The subnets of direct clients: those that hold an address of the interface or name it, and all that they share. */
  attachedTo(attachment: Attachment, family: Family): Segment | undefined {
    const { interfaceName, addresses } = attachment;
    if (interfaceName === undefined) return undefined;
    const known = this.#attached.get(attachment);
    if (known?.addresses === addresses) return known.segment;

    const holding = addresses.flatMap((own) => this.subnetAt(typeof own === 'string' ? own : own.address) ?? []);
    const named = this.subnets.filter(
      (subnet) => subnet.family === family && subnet.settings.interface === interfaceName,
    );
    const segment = segmentOf(new Set([...holding, ...named].flatMap((subnet) => this.segmentOf(subnet).subnets)));
    this.#attached.set(attachment, { addresses, segment });
    return segment;
  }
}
