import {
  addressValue,
  byFirstValue,
  cidr,
  formatIpv4Range,
  formatSpan,
  hostRange,
  isRangeInside,
  parseHex,
  parseIpv4,
  prefixLengthOf,
  type Span,
  SpanIndex,
  spanHolds,
  spanOf,
  spansOverlap,
} from '@leasehold/net';
import { checkKnown } from './check-classes.ts';
import type { Config } from './document.ts';
import type { FieldPath, Findings, Selection } from './findings.ts';
import type { Scope } from './scope.ts';
import { familyOf, isStaticHost, type Reservation, reservationMacs, type Subnet } from './subnet.ts';

const ONLY_IPV6_DELEGATES = 'only an IPv6 subnet can delegate prefixes';

/** Each range that overlaps another, with that other, as indexes. The one listed later comes first. */
function* overlaps(ranges: readonly Span[]): Generator<[later: number, earlier: number]> {
  const sorted = [...ranges.entries()].toSorted(([, left], [, right]) => byFirstValue(left, right));
  let furthest: [number, Span] | undefined;
  for (const entry of sorted) {
    const [index, range] = entry;
    if (furthest && range.first <= furthest[1].last) yield [Math.max(index, furthest[0]), Math.min(index, furthest[0])];
    if (furthest === undefined || range.last > furthest[1].last) furthest = entry;
  }
}

function checkInside(text: string, subnet: Subnet, path: FieldPath, findings: Findings): void {
  if (!isRangeInside(text, subnet.cidr)) findings.error(path, `${text} is outside the subnet ${subnet.cidr}`);
}

/** Delegated prefixes are routed to the client, so they need not be in its subnet. */
function checkDelegating(range: string, length: number, path: FieldPath, findings: Findings): void {
  const { first, last } = spanOf(range);
  const size = 1n << BigInt(128 - length);
  if (!range.includes(':')) findings.error([...path, 'range'], 'only IPv6 prefixes can be delegated');
  else if (first % size !== 0n || (last + 1n) % size !== 0n) {
    findings.error([...path, 'delegatedLength'], `${range} is not made of whole prefixes of length ${length}`);
  }
}

function checkPools(subnet: Subnet, path: FieldPath, classes: ReadonlySet<string>, findings: Findings): void {
  const pools = subnet.pools ?? [];
  for (const [index, pool] of pools.entries()) {
    if (pool.delegatedLength === undefined) checkInside(pool.range, subnet, [...path, index, 'range'], findings);
    else if (familyOf(subnet) === 4) findings.error([...path, index, 'delegatedLength'], ONLY_IPV6_DELEGATES);
    else checkDelegating(pool.range, pool.delegatedLength, [...path, index], findings);
    for (const key of ['classes', 'denyClasses'] as const) {
      checkKnown(pool[key], 'class', classes, [...path, index, key], findings);
    }
    const allowed = pool.denyClasses && new Set(pool.classes);
    for (const [position, name] of (pool.denyClasses ?? []).entries()) {
      const at = [...path, index, 'denyClasses', position];
      if (allowed?.has(name)) findings.error(at, `"${name}" is both allowed and denied`);
    }
  }
}

function describeReservation(reservation: Reservation): string {
  const { hostname, clientId, duid, circuitId, address } = reservation;
  if (isStaticHost(reservation)) return `the static host ${hostname ?? `at ${address}`}`;
  const device = hostname ?? reservationMacs(reservation)[0] ?? clientId ?? duid ?? circuitId;
  return `the reservation${address ? ` of ${address}` : ''} for ${device}`;
}

/** Gives the IPv4 subnets on a subnet's link. Those of a shared network are indexed once, when first needed. */
function linkFinder(subnets: readonly Subnet[]): (subnet: Subnet) => SpanIndex<Subnet> {
  const indexOf = (link: readonly Subnet[]): SpanIndex<Subnet> => new SpanIndex(link, (each) => spanOf(each.cidr));
  let shared: Map<string | undefined, SpanIndex<Subnet>> | undefined;
  return (subnet) => {
    if (!subnet.sharedNetwork) return indexOf([subnet]);
    if (shared === undefined) {
      const members = subnets.filter((each) => each.sharedNetwork && familyOf(each) === 4);
      const links = Map.groupBy(members, (each) => each.sharedNetwork);
      shared = new Map(Array.from(links, ([name, link]) => [name, indexOf(link)]));
    }
    return shared.get(subnet.sharedNetwork) ?? indexOf([subnet]);
  };
}

/** A router that is not on the link cannot be reached, so this is nearly always a slip. */
function checkRouters(
  subnet: Subnet,
  path: FieldPath,
  routers: unknown,
  link: SpanIndex<Subnet>,
  findings: Findings,
): void {
  for (const router of Array.isArray(routers) ? routers.map(String) : []) {
    if (parseIpv4(router) === undefined || link.at(addressValue(router))) continue;
    findings.warn([...path, 'options', 'routers'], `the router ${router} is outside the subnet ${subnet.cidr}`);
  }
}

/** For text that stands for bytes when it starts with "0x". */
function checkOpaque(text: string, path: FieldPath, findings: Findings): void {
  if (text.startsWith('0x') && parseHex(text) === undefined)
    findings.error(path, `"${text}" starts with 0x but is not hexadecimal bytes`);
}

/** An exclusion may also be a part of one of the subnet's pools of prefixes, wherever that lies. */
function checkExclusions(subnet: Subnet, path: FieldPath, findings: Findings): void {
  const { exclusions, pools = [] } = subnet;
  if (exclusions === undefined) return;
  const delegating = pools.filter(({ delegatedLength }) => delegatedLength !== undefined);
  const byAddress = new SpanIndex(delegating, ({ range }) => spanOf(range));
  for (const [index, range] of exclusions.entries()) {
    const pool = byAddress.at(spanOf(range).first);
    if (!pool || !isRangeInside(range, pool.range)) checkInside(range, subnet, [...path, index], findings);
  }
}

function checkReservations(
  subnet: Subnet,
  reservations: Selection<Reservation>,
  path: FieldPath,
  findings: Findings,
): void {
  const hosts = spanOf(familyOf(subnet) === 4 ? formatIpv4Range(hostRange(cidr(subnet.cidr))) : subnet.cidr);
  for (const [index, reservation] of reservations.entries()) {
    const { circuitId, address, prefix } = reservation;
    if (isStaticHost(reservation) && address === undefined) {
      const message = 'give the hardware address or another identifier of the device, or the address of a static host';
      findings.error([...path, index, 'mac'], message);
    }
    if (prefix !== undefined && familyOf(subnet) === 4) findings.error([...path, index, 'prefix'], ONLY_IPV6_DELEGATES);
    else if (prefix?.includes('.')) findings.error([...path, index, 'prefix'], 'only IPv6 prefixes can be delegated');
    if (circuitId !== undefined) checkOpaque(circuitId, [...path, index, 'circuitId'], findings);
    if (address !== undefined && !spanHolds(hosts, addressValue(address))) {
      const message = `${address} is outside the host addresses of the subnet ${subnet.cidr} (${formatSpan(hosts)})`;
      findings.error([...path, index, 'address'], message);
    }
  }
  findings.unique(path, reservations, 'mac', reservationMacs, describeReservation);
  for (const key of ['address', 'clientId', 'duid', 'circuitId'] as const) {
    findings.unique(path, reservations, key, (reservation) => [reservation[key]], describeReservation);
  }
}

/** A reserved prefix may be one of a pool's own, as a reserved address may. Nothing else may overlap. */
function checkPoolOverlaps(subnets: readonly Subnet[], findings: Findings): void {
  const pools = subnets.flatMap(({ pools = [] }, subnet) =>
    pools.map(({ range, delegatedLength }, index) => ({
      text: range,
      delegatedLength,
      isDelegating: delegatedLength !== undefined,
      path: ['subnets', subnet, 'pools', index, 'range'],
    })),
  );
  const prefixes = subnets.flatMap(({ reservations = [] }, subnet) =>
    (reservations.some(({ prefix }) => prefix) ? reservations : []).flatMap(({ prefix }, index) =>
      prefix ? [{ text: prefix, isDelegating: true, path: ['subnets', subnet, 'reservations', index, 'prefix'] }] : [],
    ),
  );
  for (const [noun, entries] of [
    ['pool', pools],
    ['reserved prefix', prefixes],
  ] as const) {
    for (const pair of overlaps(entries.map(({ text }) => spanOf(text)))) {
      // Of the two, a pool of prefixes is the one that has strayed from its subnet.
      const [blamed, other] = pair
        .map((index) => entries[index])
        .sort((left, right) => Number(right?.isDelegating) - Number(left?.isDelegating));
      findings.error(blamed?.path ?? [], `${blamed?.text} overlaps the ${noun} ${other?.text}`);
    }
  }
  const poolSpans = prefixes.length === 0 ? [] : pools.map((pool) => ({ ...pool, ...spanOf(pool.text) }));
  for (const { text, path } of prefixes) {
    const span = spanOf(text);
    const pool = poolSpans.find((each) => each.delegatedLength !== prefixLengthOf(text) && spansOverlap(each, span));
    if (pool) findings.error(path, `${text} overlaps the pool ${pool.text}, and is not one of its prefixes`);
  }
}

function checkLayout(subnets: readonly Subnet[], findings: Findings): void {
  findings.unique(['subnets'], subnets, 'name', (subnet) => [subnet.name]);
  for (const [later, earlier] of overlaps(subnets.map((subnet) => spanOf(subnet.cidr)))) {
    const other = subnets[earlier];
    findings.error(
      ['subnets', later, 'cidr'],
      `${subnets[later]?.cidr} overlaps the subnet "${other?.name}" (${other?.cidr})`,
    );
  }
  checkPoolOverlaps(subnets, findings);
}

export function checkSubnets(config: Config, findings: Findings, scope: Scope): void {
  if (scope.isLayoutChanged) checkLayout(config.subnets, findings);
  const classNames = new Set(config.classes.map((entry) => entry.name));
  const linkOf = linkFinder(config.subnets);
  for (const [index, subnet] of scope.subnets.entries()) {
    checkPools(subnet, ['subnets', index, 'pools'], classNames, findings);
    const routers = subnet.options?.routers ?? config.options?.routers;
    if (routers && familyOf(subnet) === 4) checkRouters(subnet, ['subnets', index], routers, linkOf(subnet), findings);
    checkReservations(subnet, scope.reservationsOf(subnet), ['subnets', index, 'reservations'], findings);
    checkExclusions(subnet, ['subnets', index, 'exclusions'], findings);
    for (const [position, id] of (subnet.relayInterfaceIds ?? []).entries()) {
      checkOpaque(id, ['subnets', index, 'relayInterfaceIds', position], findings);
    }
  }
}
