/** What the configuration keeps out of every pool, other than the addresses and prefixes that are reserved. */
import { type Config, familyOf, type Pool, routersIn, type Subnet } from '@leasehold/contract';
import {
  addressValue,
  byFirstValue,
  formatValue,
  parseEndpoint,
  prefixLengthOf,
  type Span,
  spanOf,
  spansOverlap,
} from '@leasehold/net';
import { sizeOfPrefix } from '../address.ts';
import { merged, overlapping, wholeBlocks, without } from './ranges.ts';

/** RFC 2526 §2: the highest addresses of an IPv6 subnet are for anycast. */
const ANYCAST_ADDRESSES = 128n;
/** RFC 5453 §3 reserves them with the universal/local bit clear too. */
const UNIVERSAL_BIT = 1n << 57n;

type Network = Span & Pick<Subnet, 'name' | 'cidr'>;

/** What is read from a subnet's text, once for each version of it. */
interface Reading {
  readonly network: Network;
  readonly routers: readonly bigint[];
  reservedAddresses?: readonly Span[];
}

const readings = new WeakMap<Subnet, Reading>();

function readingOf(subnet: Subnet): Reading {
  let reading = readings.get(subnet);
  if (reading === undefined) {
    const { name, cidr, pools = [] } = subnet;
    reading = {
      network: { ...spanOf(cidr), name, cidr },
      routers: [subnet, ...pools].flatMap(routersIn).map(addressValue),
    };
    readings.set(subnet, reading);
  }
  return reading;
}

function single(value: bigint): Span {
  return { first: value, last: value };
}

/** The subnet's reserved addresses that lie in the span. A prefix that holds one is not delegated. */
function reservedIn(span: Span, subnet: Subnet): Span[] {
  const reading = readingOf(subnet);
  if (!spansOverlap(span, reading.network)) return [];
  reading.reservedAddresses ??= merged(
    (subnet.reservations ?? []).flatMap(({ address }) => (address === undefined ? [] : single(addressValue(address)))),
  );
  return overlapping(reading.reservedAddresses, span);
}

/** The addresses of a subnet that no host may have. */
function specialAddresses(subnet: Subnet): Span[] {
  const { first, last } = readingOf(subnet).network;
  // RFC 3021: a /31 has no network or broadcast address.
  if (familyOf(subnet) === 4) return last - first > 1n ? [single(first), single(last)] : [];
  // RFC 4291 §2.6.1: the first is the routers' anycast address.
  const highest = last - first >= 2n ** 63n ? [last - UNIVERSAL_BIT, last] : [];
  return [single(first), ...highest.map((top) => ({ first: top - ANYCAST_ADDRESSES + 1n, last: top }))];
}

/** The server's addresses that the configuration names, on any node. */
export function serverAddresses(config: Config): string[] {
  const endpoints = [config, ...config.nodes].flatMap(({ dhcp, dns }) =>
    [dhcp?.listen ?? [], dns?.listen ?? []].flat(),
  );
  return [
    ...endpoints.flatMap((text) => parseEndpoint(text, 53)?.address ?? []),
    ...(config.dhcp.floatingAddresses ?? []),
  ];
}

/** Reads the subnets one at a time, so that making a `Withheld` of a new document is short. */
export function* readSubnets(subnets: readonly Subnet[]): Generator<void, void> {
  for (const subnet of subnets) if (!readings.has(subnet) && readingOf(subnet)) yield;
}

export class Withheld {
  /** The routers, and the server. */
  readonly #hosts: readonly Span[];
  readonly #networks: readonly Network[];

  /** `otherRouters` are those that reservations name. */
  constructor(config: Config, otherRouters: Iterable<string> = []) {
    const subnets = config.subnets.map(readingOf);
    const named = [...[config, ...config.classes].flatMap(routersIn), ...otherRouters, ...serverAddresses(config)];
    this.#hosts = merged([...subnets.flatMap(({ routers }) => routers), ...named.map(addressValue)].map(single));
    this.#networks = subnets.map(({ network }) => network).sort(byFirstValue);
  }

  /** Whether the same routers and server addresses are withheld from the span, and the same subnets lie in it. */
  isSameIn(span: Span, other: Withheld): boolean {
    const isSame = (left: readonly Span[], right: readonly Span[]): boolean =>
      left.length === right.length &&
      left.every(({ first, last }, index) => first === right[index]?.first && last === right[index].last);
    return (
      isSame(overlapping(this.#hosts, span), overlapping(other.#hosts, span)) &&
      isSame(overlapping(this.#networks, span), overlapping(other.#networks, span))
    );
  }

  /** What the pool may give out, lowest first. */
  spansOf({ range, delegatedLength }: Pool, subnet: Subnet): Span[] {
    const whole = spanOf(range);
    const holes = [...overlapping(this.#hosts, whole), ...(subnet.exclusions ?? []).map(spanOf)];
    if (delegatedLength === undefined) return without(whole, merged([...holes, ...specialAddresses(subnet)]));
    const obstacles = [...holes, ...this.#networksIn(whole, delegatedLength, subnet), ...reservedIn(whole, subnet)];
    return without(whole, merged(obstacles)).flatMap((span) => wholeBlocks(span, sizeOfPrefix(delegatedLength)));
  }

  /** What keeps a reserved prefix from being delegated, in an admin's words. */
  obstacleTo(prefix: string, own: Subnet): string | undefined {
    const span = spanOf(prefix);
    const [subnet] = this.#networksIn(span, prefixLengthOf(prefix), own);
    if (subnet) return `the subnet "${subnet.name}" (${subnet.cidr})`;
    const [host] = merged([...overlapping(this.#hosts, span), ...reservedIn(span, own)]);
    return host && `${formatValue(host.first)}, which is reserved or is the server's`;
  }

  /** The subnets that prefixes of that length, from that range, must keep clear of. */
  subnetsIn(range: string, prefixLength: number, own: Subnet): Network[] {
    return this.#networksIn(spanOf(range), prefixLength, own);
  }

  /** A prefix may be a part of its client's own subnet, but never the whole of it, nor a part of another. */
  #networksIn(span: Span, prefixLength: number, own: Subnet): Network[] {
    return overlapping(this.#networks, span).filter(
      ({ cidr }) => cidr !== own.cidr || prefixLength <= prefixLengthOf(own.cidr),
    );
  }
}
