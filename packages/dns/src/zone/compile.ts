import { DEFAULT_ZONE_TTL_SECONDS, isExternal, type Zone } from '@leasehold/contract';
import { isWithin, parentName } from '@leasehold/net';
import { targetOf } from '../rdata/wire.ts';
import { isAddressRecord, ofType, RecordType, type ResourceRecord, withEvenTtls } from '../record.ts';
import { automaticAddresses, automaticNs, automaticSoa } from './automatic.ts';
import { readHandMade } from './hand-made.ts';
import { NameTable } from './name-table.ts';

/** What the configuration says of a built-in zone, ready to answer from. */
export interface CompiledZone {
  readonly name: string;
  readonly config: Zone;
  /** The hand-made and automatic records, except the SOA. */
  readonly fixed: NameTable;
  readonly automatic: ReadonlySet<ResourceRecord>;
  readonly soa: ResourceRecord;
  /** The names under the apex that have NS records. */
  readonly cuts: ReadonlySet<string>;
  /** Configured zones under this one that other servers answer for. */
  readonly externalBelow: readonly string[];
}

export function findCuts(zone: string, records: readonly ResourceRecord[]): Set<string> {
  const names = ofType(records, RecordType.NS).map(({ name }) => name);
  return new Set(names.filter((name) => name !== zone));
}

/** The highest delegation at or above the name (RFC 1034 §4.2.1). */
export function cutAbove(cuts: ReadonlySet<string>, name: string): string | undefined {
  if (cuts.size === 0) return undefined;
  let highest: string | undefined;
  for (let above: string | undefined = name; above !== undefined; above = parentName(above)) {
    if (cuts.has(above)) highest = above;
  }
  return highest;
}

/** `ns`, unless the admin has given that name to something that is not a host. */
function serverName(zone: string, fixed: NameTable, cuts: ReadonlySet<string>): string {
  for (let number = 1; ; number++) {
    const name = `ns${number === 1 ? '' : number}.${zone}`;
    if (!fixed.has(name) || (!cuts.has(name) && fixed.at(name).some(isAddressRecord))) return name;
  }
}

function isReverse(zone: string): boolean {
  return isWithin(zone, 'in-addr.arpa') || isWithin(zone, 'ip6.arpa');
}

function compileZone(
  config: Zone,
  zones: readonly Zone[],
  addresses: readonly string[],
  server?: string,
): CompiledZone {
  const { name, ttlSeconds = DEFAULT_ZONE_TTL_SECONDS } = config;
  const handMade = readHandMade(config, zones).flatMap((read) => (read.ok ? [read.record] : []));
  const cuts = findCuts(name, handMade);
  const fixed = new NameTable();
  const plain = handMade.filter(({ type }) => type !== RecordType.SOA);
  for (const [owner, records] of Map.groupBy(plain, (record) => record.name)) fixed.set(owner, withEvenTtls(records));

  const automatic: ResourceRecord[] = [];
  const [givenNs] = ofType(fixed.at(name), RecordType.NS);
  const primary = (givenNs && targetOf(givenNs)) ?? server ?? serverName(name, fixed, cuts);
  if (givenNs === undefined) {
    automatic.push(automaticNs(name, primary, ttlSeconds));
    if (server === undefined && !fixed.has(primary))
      automatic.push(...automaticAddresses(primary, addresses, ttlSeconds));
  }
  for (const record of automatic) fixed.set(record.name, [...fixed.at(record.name), record]);

  const [givenSoa] = ofType(handMade, RecordType.SOA);
  const soa = givenSoa ?? automaticSoa(name, primary, ttlSeconds);
  if (givenSoa === undefined) automatic.push(soa);

  const externalBelow = zones.filter((zone) => isExternal(zone) && isWithin(zone.name, name)).map((zone) => zone.name);
  return { name, config, fixed, automatic: new Set(automatic), soa, cuts, externalBelow };
}

/** `addresses` are where this server answers. Reverse zones borrow a forward zone's name for it. */
export function compileZones(zones: readonly Zone[], addresses: readonly string[]): CompiledZone[] {
  const builtIn = zones.filter((zone) => !isExternal(zone));
  const forward = builtIn.filter(({ name }) => !isReverse(name)).map((zone) => compileZone(zone, zones, addresses));
  const ownNs = forward.flatMap((zone) => ofType([...zone.automatic], RecordType.NS))[0];
  const server = ownNs && targetOf(ownNs);
  const reverse = builtIn.filter(({ name }) => isReverse(name));
  return [...forward, ...reverse.map((zone) => compileZone(zone, zones, addresses, server))];
}
