import {
  defaultLinkSettings,
  familyOf,
  type LinkSettings,
  type Pool as PoolSettings,
  type Subnet as SubnetSettings,
} from '@leasehold/contract';
import { spanOf } from '@leasehold/net';
import { type Family, type Position, sizeOfPrefix } from '../address.ts';
import { type Range, rangeOf } from './ranges.ts';
import { Reservations } from './reservations.ts';
import type { Withheld } from './withheld.ts';

/** Where an address is. A reserved address belongs to no pool. */
export interface Place {
  readonly subnet: Subnet;
  readonly pool: Pool | undefined;
}

export class Pool {
  readonly settings: PoolSettings;
  readonly subnet: Subnet;
  readonly place: Place;
  /** Null for a pool of addresses. */
  readonly prefixLength: number | null;
  /** What it may give out, lowest first. */
  readonly ranges: readonly Range[];
  /** How many addresses or prefixes that is. Exact for any pool that could fill. */
  readonly size: number;
  /** It names classes, so their members are served from it first. */
  readonly isForClasses: boolean;
  /** Tells it from every other pool and subnet. */
  readonly key: string;

  constructor(settings: PoolSettings, subnet: Subnet, withheld: Withheld) {
    const spans = withheld.spansOf(settings, subnet.settings);
    const addresses = spans.reduce((sum, { first, last }) => sum + last - first + 1n, 0n);
    this.settings = settings;
    this.subnet = subnet;
    this.place = { subnet, pool: this };
    this.prefixLength = settings.delegatedLength ?? null;
    this.ranges = spans.map((span) => rangeOf(span, subnet.family));
    this.size = Math.min(Number(addresses / sizeOfPrefix(this.prefixLength)), Number.MAX_SAFE_INTEGER);
    this.isForClasses = (settings.classes ?? []).length > 0;
    this.key = `pool ${settings.range}`;
  }
}

export class Subnet implements Range {
  readonly name: string;
  readonly settings: SubnetSettings;
  readonly family: Family;
  readonly first: Position;
  readonly last: Position;
  /** The place of its addresses that are in no pool. */
  readonly place: Place;
  readonly link: Required<LinkSettings>;
  readonly reservations: Reservations;
  readonly pools: readonly Pool[];

  constructor(settings: SubnetSettings, top: LinkSettings, withheld: Withheld) {
    const setting = (key: keyof LinkSettings): boolean => settings[key] ?? top[key] ?? defaultLinkSettings[key];
    this.name = settings.name;
    this.settings = settings;
    this.family = familyOf(settings);
    ({ first: this.first, last: this.last } = rangeOf(spanOf(settings.cidr), this.family));
    this.place = { subnet: this, pool: undefined };
    this.link = {
      probe: setting('probe'),
      authoritative: setting('authoritative'),
      rapidCommit: setting('rapidCommit'),
      // A DHCPv6 client is always known by its DUID.
      matchClientId: this.family === 6 || setting('matchClientId'),
      bootp: setting('bootp'),
    };
    this.reservations = new Reservations(settings, (prefix) => withheld.obstacleTo(prefix, settings) === undefined);
    this.pools = (settings.pools ?? []).map((pool) => new Pool(pool, this, withheld));
  }

  holds(position: Position): boolean {
    return position >= this.first && position <= this.last;
  }
}
