import type { Config, Pool as PoolSettings, Subnet as SubnetSettings } from '@leasehold/contract';
import { byFirstValue, type Span, spanHolds, spanOf } from '@leasehold/net';
import { Reservations } from '../reservations.ts';

/** RFC 2526 §2: the highest of a subnet are for anycast. */
const ANYCAST_ADDRESSES = 128n;
/** RFC 5453 §3 reserves them with the universal/local bit clear too. */
const UNIVERSAL_BIT = 1n << 57n;

export interface Pool {
  readonly settings: PoolSettings;
  readonly subnet: Subnet;
  /** Null for a pool of addresses. */
  readonly prefixLength: number | null;
  /** From one address or prefix to the next. */
  readonly step: bigint;
  /** What it may give out, lowest first. */
  readonly ranges: readonly Span[];
  readonly isForClasses: boolean;
}

/** `holes` are sorted. */
function without(whole: Span, holes: readonly Span[]): Span[] {
  const ranges: Span[] = [];
  let next = whole.first;
  for (const { first, last } of holes) {
    if (last < next || first > whole.last) continue;
    if (first > next) ranges.push({ first: next, last: first - 1n });
    next = last + 1n;
  }
  return next <= whole.last ? [...ranges, { first: next, last: whole.last }] : ranges;
}

export class Subnet {
  readonly name: string;
  readonly settings: SubnetSettings;
  readonly span: Span;
  readonly rapidCommit: boolean;
  readonly reservations: Reservations<string>;
  readonly pools: readonly Pool[];

  /** `reservedPrefixes` are those of every subnet, since a pool of prefixes is tied to none. */
  constructor(settings: SubnetSettings, top: Config, reservedPrefixes: readonly Span[]) {
    const { first, last } = spanOf(settings.cidr);
    this.name = settings.name;
    this.settings = settings;
    this.span = { first, last };
    this.rapidCommit = settings.rapidCommit ?? top.rapidCommit ?? false;
    this.reservations = new Reservations(settings.name, settings.reservations ?? [], String);

    // RFC 4291 §2.6.1: the first is the routers' anycast address.
    const anycast =
      last - first >= 2n ** 63n
        ? [
            { first, last: first },
            ...[last, last - UNIVERSAL_BIT].map((top) => ({ first: top - ANYCAST_ADDRESSES + 1n, last: top })),
          ]
        : [{ first, last: first }];
    const holes = [...anycast, ...[...(settings.exclusions ?? []), ...this.reservations.addresses].map(spanOf)].sort(
      byFirstValue,
    );
    this.pools = (settings.pools ?? []).map((pool) => ({
      settings: pool,
      subnet: this,
      prefixLength: pool.delegatedLength ?? null,
      step: 1n << BigInt(128 - (pool.delegatedLength ?? 128)),
      ranges: without(spanOf(pool.range), pool.delegatedLength === undefined ? holes : reservedPrefixes),
      isForClasses: (pool.classes ?? []).length > 0,
    }));
  }

  holds(value: bigint): boolean {
    return spanHolds(this.span, value);
  }
}
