import type { Config } from '@leasehold/contract';
import { type Ipv4, spanOf } from '@leasehold/net';
import { type Address, type Family, lengthOf, sizeOfPrefix, valueOf6 } from '../address.ts';
import { byFirstPosition, type Range, rangeAt } from './ranges.ts';
import { type Place, type Pool, Subnet } from './subnet.ts';
import { Withheld } from './withheld.ts';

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

type PoolRange = Range & { readonly pool: Pool };

function segmentOf([first, ...others]: Iterable<Subnet>): Segment | undefined {
  if (first === undefined) return undefined;
  const pools = [first, ...others].flatMap((subnet) => subnet.pools);
  return {
    subnets: [first, ...others],
    addressPools: pools.filter(({ prefixLength }) => prefixLength === null),
    prefixPools: pools.filter(({ prefixLength }) => prefixLength !== null),
  };
}

/** The subnets of one family and what their pools may give out, sorted for searching. */
function indexOf(all: readonly Subnet[], family: Family): { subnets: Subnet[]; poolRanges: PoolRange[] } {
  const subnets = all.filter((subnet) => subnet.family === family).sort(byFirstPosition);
  const pools = subnets.flatMap((subnet) => subnet.pools);
  const poolRanges = pools.flatMap((pool) => pool.ranges.map(({ first, last }) => ({ first, last, pool })));
  return { subnets, poolRanges: poolRanges.sort(byFirstPosition) };
}

/** Which subnet and pool an address is in, and which subnets are on a link. */
export class Topology {
  readonly subnets: readonly Subnet[];
  readonly pools: readonly Pool[];
  /** The IPv6 subnets that name relays which give no link address. */
  readonly tiedToRelays: readonly Subnet[];
  readonly #ipv4: ReturnType<typeof indexOf>;
  readonly #ipv6: ReturnType<typeof indexOf>;
  /** The whole range of each pool of prefixes, with what it withholds. */
  readonly #delegated: readonly PoolRange[];
  readonly #byReservedPrefix = new Map<string, Subnet>();
  readonly #segments = new Map<Subnet, Segment>();
  readonly #attached = new WeakMap<Attachment, Pick<Attachment, 'addresses'> & { segment: Segment | undefined }>();

  constructor(config: Config) {
    const withheld = new Withheld(config);
    this.subnets = config.subnets.map((settings) => new Subnet(settings, config, withheld));
    this.pools = this.subnets.flatMap(({ pools }) => pools);
    this.tiedToRelays = this.subnets.filter(
      ({ family, settings }) => family === 6 && (settings.relayAddresses ?? settings.relayInterfaceIds),
    );
    this.#ipv4 = indexOf(this.subnets, 4);
    this.#ipv6 = indexOf(this.subnets, 6);
    this.#delegated = this.pools
      .filter(({ prefixLength }) => prefixLength !== null)
      .map((pool) => ({ ...spanOf(pool.settings.range), pool }))
      .sort(byFirstPosition);
    for (const subnet of this.#ipv6.subnets) {
      for (const { prefix } of subnet.settings.reservations ?? [])
        if (prefix) this.#byReservedPrefix.set(prefix, subnet);
    }

    const links = Map.groupBy(this.subnets, (subnet) => {
      const { sharedNetwork } = subnet.settings;
      return sharedNetwork === undefined ? subnet : `${subnet.family} ${sharedNetwork}`;
    });
    for (const subnets of links.values()) {
      const segment = segmentOf(subnets);
      if (segment) for (const subnet of subnets) this.#segments.set(subnet, segment);
    }
  }

  /** A prefix need not lie inside its subnet: it belongs to the one whose pool or reservation has it. */
  subnetAt(address: Address): Subnet | undefined {
    if (typeof address !== 'string') return rangeAt(this.#ipv4.subnets, address);
    if (lengthOf(address) === null) return rangeAt(this.#ipv6.subnets, valueOf6(address));
    return this.#byReservedPrefix.get(address) ?? rangeAt(this.#delegated, valueOf6(address))?.pool.subnet;
  }

  /** The pool that may give out exactly this address or prefix. */
  poolAt(address: Address): Pool | undefined {
    if (typeof address !== 'string') return rangeAt(this.#ipv4.poolRanges, address)?.pool;
    const value = valueOf6(address);
    const length = lengthOf(address);
    const pool = rangeAt(this.#ipv6.poolRanges, value)?.pool;
    return pool?.prefixLength === length && (length === null || value % sizeOfPrefix(length) === 0n) ? pool : undefined;
  }

  placeOf(address: Address): Place | undefined {
    return this.poolAt(address)?.place ?? this.subnetAt(address)?.place;
  }

  segmentOf(subnet: Subnet): Segment {
    const segment = this.#segments.get(subnet);
    if (segment === undefined) throw new Error('A subnet of one policy was looked up under another');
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
