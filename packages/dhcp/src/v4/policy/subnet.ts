import {
  defaultLinkSettings,
  type LinkSettings,
  type Pool as PoolSettings,
  type Settings,
  type Subnet as SubnetSettings,
} from '@leasehold/contract';
import { cidr, hostRange, type Ipv4, type Ipv4Network, type Ipv4Range, ip, ipRange, parseIpv4 } from '@leasehold/net';
import { Reservations } from '../../reservations.ts';
import { byFirstAddress, rangeAt, without } from './ranges.ts';

export interface Pool {
  readonly settings: PoolSettings;
  readonly subnet: Subnet;
  /** What it may give out, lowest first. */
  readonly ranges: readonly Ipv4Range[];
  /** It names classes, so their members are served from it first. */
  readonly isForClasses: boolean;
}

function single(address: Ipv4): Ipv4Range {
  return { first: address, last: address };
}

function routersOf(levels: readonly Settings[]): Ipv4[] {
  const values = levels.flatMap((level) => [level.options?.routers].flat());
  return values.flatMap((value) => (typeof value === 'string' ? (parseIpv4(value) ?? []) : []));
}

export class Subnet {
  readonly name: string;
  readonly settings: SubnetSettings;
  readonly network: Ipv4Network;
  readonly link: Required<LinkSettings>;
  readonly reservations: Reservations<Ipv4>;
  readonly pools: readonly Pool[];
  readonly #stretches: readonly (Ipv4Range & { readonly pool: Pool })[];

  constructor(settings: SubnetSettings, top: LinkSettings & Settings) {
    const setting = (key: keyof LinkSettings): boolean => settings[key] ?? top[key] ?? defaultLinkSettings[key];
    this.name = settings.name;
    this.settings = settings;
    this.network = cidr(settings.cidr);
    this.link = {
      probe: setting('probe'),
      authoritative: setting('authoritative'),
      rapidCommit: setting('rapidCommit'),
      matchClientId: setting('matchClientId'),
      bootp: setting('bootp'),
    };
    this.reservations = new Reservations(settings.name, settings.reservations ?? [], ip);

    const { pools = [], exclusions = [] } = settings;
    const holes = [
      ...without(this.network, [hostRange(this.network)]),
      ...exclusions.map(ipRange),
      ...[...this.reservations.addresses, ...routersOf([top, settings, ...pools])].map(single),
    ].toSorted(byFirstAddress);
    this.pools = pools.map((pool) => ({
      settings: pool,
      subnet: this,
      ranges: without(ipRange(pool.range), holes),
      isForClasses: (pool.classes ?? []).length > 0,
    }));
    this.#stretches = this.pools
      .flatMap((pool) => pool.ranges.map(({ first, last }) => ({ first, last, pool })))
      .toSorted(byFirstAddress);
  }

  /** The pool that may give out the address. */
  poolAt(address: Ipv4): Pool | undefined {
    return rangeAt(this.#stretches, address)?.pool;
  }
}
