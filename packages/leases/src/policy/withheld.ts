/** What the configuration keeps out of every pool. */
import { type Config, familyOf, type Pool, routersIn, type Subnet, settingLevels } from '@leasehold/contract';
import {
  addressValue,
  byFirstValue,
  formatValue,
  parseEndpoint,
  prefixLengthOf,
  type Span,
  spanOf,
} from '@leasehold/net';
import { sizeOfPrefix } from '../address.ts';
import { merged, overlapping, wholeBlocks, without } from './ranges.ts';

/** RFC 2526 §2: the highest addresses of an IPv6 subnet are for anycast. */
const ANYCAST_ADDRESSES = 128n;
/** RFC 5453 §3 reserves them with the universal/local bit clear too. */
const UNIVERSAL_BIT = 1n << 57n;

type SubnetSpan = Span & { readonly subnet: Subnet };

function single(value: bigint): Span {
  return { first: value, last: value };
}

/** The addresses of a subnet that no host may have. */
function specialAddresses(subnet: Subnet): Span[] {
  const { first, last } = spanOf(subnet.cidr);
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

export class Withheld {
  /** Exclusions, reserved addresses and prefixes, routers, and the server. */
  readonly #holes: readonly Span[];
  /** Reserved addresses, routers, and the server. */
  readonly #hosts: readonly Span[];
  readonly #subnets: readonly SubnetSpan[];

  constructor(config: Config) {
    const { subnets } = config;
    const reservations = subnets.flatMap((subnet) => subnet.reservations ?? []);
    const hosts = [
      ...reservations.flatMap(({ address }) => address ?? []),
      ...Array.from(settingLevels(config), ([, settings]) => routersIn(settings)).flat(),
      ...serverAddresses(config),
    ];
    const ranges = [
      ...subnets.flatMap(({ exclusions = [] }) => exclusions),
      ...reservations.flatMap(({ prefix }) => prefix ?? []),
    ];
    this.#hosts = merged(hosts.map((text) => single(addressValue(text))));
    this.#holes = merged([...this.#hosts, ...ranges.map(spanOf)]);
    this.#subnets = subnets.map((subnet) => ({ ...spanOf(subnet.cidr), subnet })).sort(byFirstValue);
  }

  /** What the pool may give out, lowest first. */
  spansOf({ range, delegatedLength }: Pool, subnet: Subnet): Span[] {
    const whole = spanOf(range);
    const networks =
      delegatedLength === undefined ? specialAddresses(subnet) : this.#networksIn(whole, delegatedLength, subnet);
    const left = without(whole, networks).flatMap((span) => without(span, this.#holes));
    return delegatedLength === undefined
      ? left
      : left.flatMap((span) => wholeBlocks(span, sizeOfPrefix(delegatedLength)));
  }

  /** What keeps a reserved prefix from being delegated, in an admin's words. */
  obstacleTo(prefix: string, own: Subnet): string | undefined {
    const [subnet] = this.subnetsIn(prefix, prefixLengthOf(prefix), own);
    if (subnet) return `the subnet "${subnet.name}" (${subnet.cidr})`;
    const [host] = overlapping(this.#hosts, spanOf(prefix));
    return host && `${formatValue(host.first)}, which is reserved or is the server's`;
  }

  /** The subnets that prefixes of that length, from that range, must keep clear of. */
  subnetsIn(range: string, prefixLength: number, own: Subnet): Subnet[] {
    return this.#networksIn(spanOf(range), prefixLength, own).map(({ subnet }) => subnet);
  }

  /** A prefix may be a part of its client's own subnet, but never the whole of it, nor a part of another. */
  #networksIn(span: Span, prefixLength: number, own: Subnet): SubnetSpan[] {
    return overlapping(this.#subnets, span).filter(
      ({ subnet }) => subnet !== own || prefixLength <= prefixLengthOf(own.cidr),
    );
  }
}
