import {
  cidr,
  contains,
  formatIpv4Range,
  hostRange,
  type Ipv4Range,
  ip,
  ipRange,
  parseHex,
  parseIpv4,
} from '@leasehold/net';
import type { Config } from './document.ts';
import type { FieldPath, Findings } from './findings.ts';
import { type Reservation, reservationMacs, type Subnet } from './subnet.ts';
import { suggestion } from './suggest.ts';

/** Each range that overlaps another, with that other, as indexes. The one listed later comes first. */
function* overlaps(ranges: readonly Ipv4Range[]): Generator<[later: number, earlier: number]> {
  const sorted = [...ranges.entries()].toSorted(([, left], [, right]) => left.first - right.first);
  let furthest: [number, Ipv4Range] | undefined;
  for (const entry of sorted) {
    const [index, range] = entry;
    if (furthest && range.first <= furthest[1].last) yield [Math.max(index, furthest[0]), Math.min(index, furthest[0])];
    if (furthest === undefined || range.last > furthest[1].last) furthest = entry;
  }
}

function checkInside(text: string, subnet: Subnet, path: FieldPath, findings: Findings): void {
  const network = cidr(subnet.cidr);
  const range = ipRange(text);
  if (!contains(network, range.first) || !contains(network, range.last)) {
    findings.error(path, `${text} is outside the subnet ${subnet.cidr}`);
  }
}

function checkPools(subnet: Subnet, path: FieldPath, classes: ReadonlySet<string>, findings: Findings): void {
  const pools = subnet.pools ?? [];
  for (const [index, pool] of pools.entries()) {
    checkInside(pool.range, subnet, [...path, index, 'range'], findings);
    for (const key of ['classes', 'denyClasses'] as const) {
      for (const [position, name] of (pool[key] ?? []).entries()) {
        const at = [...path, index, key, position];
        if (!classes.has(name)) findings.error(at, `unknown class "${name}"${suggestion(name, classes)}`);
        if (key === 'denyClasses' && pool.classes?.includes(name))
          findings.error(at, `"${name}" is both allowed and denied`);
      }
    }
  }
  for (const [later, earlier] of overlaps(pools.map((pool) => ipRange(pool.range)))) {
    findings.error([...path, later, 'range'], `${pools[later]?.range} overlaps the pool ${pools[earlier]?.range}`);
  }
}

function describeReservation(reservation: Reservation): string {
  const { hostname, clientId, circuitId, address } = reservation;
  const device = hostname ?? reservationMacs(reservation)[0] ?? clientId ?? circuitId;
  return `the reservation${address ? ` of ${address}` : ''} for ${device ?? 'no device'}`;
}

/** A router that is not on the link cannot be reached, so this is nearly always a slip. */
function checkRouters(subnet: Subnet, path: FieldPath, { subnets, options }: Config, findings: Findings): void {
  const routers = (subnet.options?.routers ?? options?.routers) as unknown;
  const link = subnet.sharedNetwork
    ? subnets.filter((other) => other.sharedNetwork === subnet.sharedNetwork)
    : [subnet];
  for (const router of Array.isArray(routers) ? routers : []) {
    const address = parseIpv4(String(router));
    if (address === undefined || link.some((each) => contains(cidr(each.cidr), address))) continue;
    findings.warn([...path, 'options', 'routers'], `the router ${String(router)} is outside the subnet ${subnet.cidr}`);
  }
}

function checkReservations(subnet: Subnet, path: FieldPath, findings: Findings): void {
  const hosts = hostRange(cidr(subnet.cidr));
  for (const [index, { mac, clientId, circuitId, address }] of (subnet.reservations ?? []).entries()) {
    if ((mac ?? clientId ?? circuitId) === undefined) {
      findings.error([...path, index, 'mac'], 'a reservation needs a mac, a clientId or a circuitId');
    }
    if (circuitId?.startsWith('0x') && parseHex(circuitId) === undefined) {
      findings.error([...path, index, 'circuitId'], `"${circuitId}" starts with 0x but is not hexadecimal bytes`);
    }
    if (address !== undefined && !contains(hosts, ip(address))) {
      const message = `${address} is outside the host addresses of the subnet ${subnet.cidr} (${formatIpv4Range(hosts)})`;
      findings.error([...path, index, 'address'], message);
    }
  }
  findings.unique(path, subnet.reservations, 'mac', reservationMacs, describeReservation);
  for (const key of ['address', 'clientId', 'circuitId'] as const) {
    findings.unique(path, subnet.reservations, key, (reservation) => [reservation[key]], describeReservation);
  }
}

export function checkSubnets(config: Config, findings: Findings): void {
  const { subnets, classes } = config;
  findings.unique(['subnets'], subnets, 'name', (subnet) => [subnet.name]);
  for (const [later, earlier] of overlaps(subnets.map((subnet) => cidr(subnet.cidr)))) {
    const other = subnets[earlier];
    findings.error(
      ['subnets', later, 'cidr'],
      `${subnets[later]?.cidr} overlaps the subnet "${other?.name}" (${other?.cidr})`,
    );
  }

  const classNames = new Set(classes.map((entry) => entry.name));
  for (const [index, subnet] of subnets.entries()) {
    checkPools(subnet, ['subnets', index, 'pools'], classNames, findings);
    checkRouters(subnet, ['subnets', index], config, findings);
    checkReservations(subnet, ['subnets', index, 'reservations'], findings);
    for (const [position, range] of (subnet.exclusions ?? []).entries()) {
      checkInside(range, subnet, ['subnets', index, 'exclusions', position], findings);
    }
  }
}
