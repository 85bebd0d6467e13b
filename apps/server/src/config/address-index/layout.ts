/** What a document says of whole ranges of a subnet. */
import { emptyConfig, type Pool, type Subnet } from '@leasehold/contract';
import { merged, Withheld, without } from '@leasehold/leases';
import { byFirstValue, type Span, spanOf } from '@leasehold/net';
import type { AddressIndex } from './address-index.ts';
import type { Reserved } from './claims.ts';

/** Each list is sorted, and its spans do not overlap. */
export interface Layout {
  readonly whole: Span;
  readonly pools: readonly (Span & Pick<Pool, 'range' | 'delegatedLength'>)[];
  readonly exclusions: readonly Span[];
  readonly unusable: readonly Span[];
  readonly reservedPrefixes: readonly (Span & { readonly reserved: Reserved })[];
}

const nothingWithheld = new Withheld(emptyConfig);

export function layoutOf(subnet: Subnet, index: AddressIndex): Layout {
  const { name, cidr, pools = [], exclusions = [] } = subnet;
  const whole = spanOf(cidr);
  return {
    whole,
    pools: pools.map(({ range, delegatedLength }) => ({ ...spanOf(range), range, delegatedLength })).sort(byFirstValue),
    exclusions: merged(exclusions.map(spanOf)),
    // An address is unusable if not even a pool over the whole of a bare subnet would give it out.
    unusable: without(whole, nothingWithheld.spansOf({ range: cidr }, { name, cidr })),
    reservedPrefixes: index
      .prefixesIn(subnet)
      .map((reserved) => ({ ...spanOf(reserved.source.prefix ?? cidr), reserved }))
      .sort(byFirstValue),
  };
}

/** Where a free address is looked for: in the range, or else outside the pools. A pool of prefixes is never entered. */
export function searchedSpans(layout: Layout, within: Span | undefined): Span[] {
  const { whole, pools, exclusions, unusable, reservedPrefixes } = layout;
  const outsideRange = within ? without(whole, [within]) : [];
  const closedPools = pools.filter(({ delegatedLength }) => within === undefined || delegatedLength !== undefined);
  return without(whole, merged([...outsideRange, ...closedPools, ...exclusions, ...unusable, ...reservedPrefixes]));
}
