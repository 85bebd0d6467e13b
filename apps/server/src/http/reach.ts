/** What a limited token reaches in one version of the configuration. */
import { type Config, familyOf, type Subnet, type TokenScope, type Zone } from '@leasehold/contract';
import { addressValue, byFirstValue, findClosest, type Span, SpanIndex, spanOf } from '@leasehold/net';

const knownDelegations = new WeakMap<Subnet, Span[]>();

/** The prefixes that a subnet hands on to its clients. They need not lie inside it. */
function delegationsOf(subnet: Subnet): Span[] {
  if (familyOf(subnet) === 4) return [];
  const { pools = [], reservations = [] } = subnet;
  const spans = knownDelegations.get(subnet) ?? [
    ...pools.flatMap(({ range, delegatedLength }) => (delegatedLength === undefined ? [] : spanOf(range))),
    ...reservations.flatMap(({ prefix }) => (prefix === undefined ? [] : spanOf(prefix))),
  ];
  knownDelegations.set(subnet, spans);
  return spans;
}

/** In order, with those that overlap or touch joined. */
function merged(spans: readonly Span[]): Span[] {
  const joined: Span[] = [];
  for (const span of spans.toSorted(byFirstValue)) {
    const before = joined.at(-1);
    if (before === undefined || span.first > before.last + 1n) joined.push(span);
    else if (span.last > before.last) joined[joined.length - 1] = { first: before.first, last: span.last };
  }
  return joined;
}

/** `holes` are in order, and do not overlap. */
function without({ first, last }: Span, holes: readonly Span[]): Span[] {
  const parts: Span[] = [];
  let next = first;
  for (const hole of holes) {
    if (hole.last < next || hole.first > last) continue;
    if (hole.first > next) parts.push({ first: next, last: hole.first - 1n });
    next = hole.last + 1n;
  }
  return next <= last ? [...parts, { first: next, last }] : parts;
}

export class Reach {
  readonly subnets: readonly Subnet[];
  readonly zones: readonly Zone[];
  readonly #config: Config;
  readonly #subnetNames: ReadonlySet<string>;
  readonly #zoneNames: ReadonlySet<string>;
  #allZoneNames: ReadonlySet<string> | undefined;
  #spans: readonly Span[] | undefined;
  #index: SpanIndex<Span> | undefined;

  constructor(config: Config, subnets: readonly Subnet[], zones: readonly Zone[]) {
    this.#config = config;
    this.subnets = subnets;
    this.zones = zones;
    this.#subnetNames = new Set(subnets.map(({ name }) => name));
    this.#zoneNames = new Set(zones.map(({ name }) => name));
  }

  /**
   * Its subnets, and the prefixes that they delegate where no other subnet has a claim. Leases and their history go by
   * these, because the name of the subnet that is stored with a lease may since have passed to another.
   */
  get spans(): readonly Span[] {
    if (this.#spans) return this.#spans;
    const delegated = merged(this.subnets.flatMap(delegationsOf));
    const others = delegated.length === 0 ? [] : this.#config.subnets.filter(({ name }) => !this.hasSubnet(name));
    const holes = merged(others.flatMap((subnet) => [spanOf(subnet.cidr), ...delegationsOf(subnet)]));
    const own = this.subnets.map(({ cidr }) => spanOf(cidr));
    this.#spans = merged([...own, ...delegated.flatMap((span) => without(span, holes))]);
    return this.#spans;
  }

  get names(): TokenScope {
    return { subnets: [...this.#subnetNames], zones: [...this.#zoneNames] };
  }

  hasSubnet(name: string): boolean {
    return this.#subnetNames.has(name);
  }

  hasZone(name: string): boolean {
    return this.#zoneNames.has(name);
  }

  hasSpan({ first, last }: Span): boolean {
    this.#index ??= new SpanIndex(this.spans, (span) => span);
    const around = this.#index.at(first);
    return around !== undefined && last <= around.last;
  }

  hasAddress(address: string): boolean {
    const value = addressValue(address);
    return this.hasSpan({ first: value, last: value });
  }

  /** The most specific zone of the whole site that holds a name. It may lie outside, so a reply must not name it. */
  zoneOf(name: string): string | undefined {
    const all = (this.#allZoneNames ??= new Set(this.#config.zones.map((zone) => zone.name)));
    return findClosest(name, (at) => (all.has(at) ? at : undefined));
  }

  hasName(name: string): boolean {
    const zone = this.zoneOf(name);
    return zone !== undefined && this.hasZone(zone);
  }
}
