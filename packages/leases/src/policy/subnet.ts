import {
  defaultLinkSettings,
  familyOf,
  type LinkSettings,
  type Pool as PoolSettings,
  type Subnet as SubnetSettings,
} from '@leasehold/contract';
import { type Span, spanOf } from '@leasehold/net';
import { type Family, type Position, sizeOfPrefix } from '../address.ts';
import { type Range, rangeOf } from './ranges.ts';
import type { Withheld } from './withheld.ts';

/** Where an address is. A reserved address belongs to no pool. */
export interface Place {
  readonly subnet: Subnet;
  readonly pool: Pool | undefined;
}

/** `first` and `last` are those of its whole range, with what is withheld. */
export class Pool implements Range {
  readonly settings: PoolSettings;
  readonly subnet: Subnet;
  readonly place: Place;
  /** Null for a pool of addresses. */
  readonly prefixLength: number | null;
  readonly span: Span;
  readonly first: Position;
  readonly last: Position;
  /** What it may give out unless that is reserved, lowest first. */
  readonly ranges: readonly Range[];
  /** How many addresses or prefixes that is. Exact for any pool that could fill. */
  readonly size: number;
  /** It names classes, so their members are served from it first. */
  readonly isForClasses: boolean;
  /** Tells it from every other pool and subnet. */
  readonly key: string;

  constructor(settings: PoolSettings, subnet: Subnet, spans: readonly Span[]) {
    const addresses = spans.reduce((sum, { first, last }) => sum + last - first + 1n, 0n);
    this.settings = settings;
    this.subnet = subnet;
    this.place = { subnet, pool: this };
    this.prefixLength = settings.delegatedLength ?? null;
    this.span = spanOf(settings.range);
    ({ first: this.first, last: this.last } = rangeOf(this.span, subnet.family));
    this.ranges = spans.map((span) => rangeOf(span, subnet.family));
    this.size = Math.min(Number(addresses / sizeOfPrefix(this.prefixLength)), Number.MAX_SAFE_INTEGER);
    this.isForClasses = (settings.classes ?? []).length > 0;
    this.key = `pool ${settings.range}`;
  }
}

export class Subnet implements Range {
  readonly name: string;
  /** Without its reservations, which change while it stays as it is. */
  readonly settings: Omit<SubnetSettings, 'reservations'>;
  readonly family: Family;
  readonly first: Position;
  readonly last: Position;
  /** The place of its addresses that are in no pool. */
  readonly place: Place;
  readonly link: Required<LinkSettings>;
  readonly pools: readonly Pool[];

  constructor(settings: SubnetSettings, top: LinkSettings, withheld: Withheld) {
    const setting = (key: keyof LinkSettings): boolean => settings[key] ?? top[key] ?? defaultLinkSettings[key];
    const { reservations, ...own } = settings;
    this.name = settings.name;
    this.settings = own;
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
    this.pools = (settings.pools ?? []).map((pool) => new Pool(pool, this, withheld.spansOf(pool, settings)));
  }

  holds(position: Position): boolean {
    return position >= this.first && position <= this.last;
  }
}
