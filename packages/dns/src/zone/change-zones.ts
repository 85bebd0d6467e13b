/** Compiles the built-in zones of a new configuration from those of the last, and finds what differs in them. */
import { isExternal, isSameValue, type Zone } from '@leasehold/contract';
import { findClosest, isWithin, type Work } from '@leasehold/net';
import { formatRecord } from '../rdata/text.ts';
import { targetOf } from '../rdata/wire.ts';
import { ofType, RecordType, type ResourceRecord, sameData } from '../record.ts';
import { type CompiledZone, compileZone } from './compile.ts';
import { delegationsOf } from './delegations.ts';
import { type Obstacle, obstacleIn } from './obstacle.ts';
import { changePointers, noPointers, type PointerTable } from './pointers.ts';
import { readTable } from './record-table.ts';
import { zoneNamesOf } from './zone-names.ts';

export interface CompiledZones {
  /** Every zone, the external ones too. */
  readonly settings: readonly Zone[];
  readonly addresses: readonly string[];
  /** The name that reverse zones borrow for this server from a forward zone. */
  readonly server: string | undefined;
  readonly zones: ReadonlyMap<string, CompiledZone>;
  /** By reverse zone. */
  readonly pointers: ReadonlyMap<string, PointerTable>;
}

export interface ZonesChange {
  readonly before: CompiledZones;
  readonly after: CompiledZones;
  /** The zones that are new, or whose contents differ. */
  readonly changedZones: readonly string[];
  /** The names whose fixed records differ, in zones that both configurations have. */
  readonly changedNames: readonly string[];
  /** A delegation has come or gone, which bears on every name under it. */
  readonly areCutsChanged: boolean;
}

export const noZones: CompiledZones = {
  settings: [],
  addresses: [],
  server: undefined,
  zones: new Map(),
  pointers: new Map(),
};

/** The records that the configuration puts at a name, in the closest built-in zone that holds it. */
export function fixedRecordsAt({ zones }: CompiledZones, name: string): readonly ResourceRecord[] {
  return findClosest(name, (at) => zones.get(at))?.fixed.at(name) ?? [];
}

/** What keeps a static host's A or AAAA record from a name, in the closest built-in zone that holds it. */
export function obstacleAt({ zones }: CompiledZones, name: string, addressType: number): Obstacle | undefined {
  const zone = findClosest(name, (at) => zones.get(at));
  return zone && obstacleIn(zone, name, addressType);
}

function isReverse({ name }: Zone): boolean {
  return isWithin(name, 'in-addr.arpa') || isWithin(name, 'ip6.arpa');
}

function isSameSet(left: readonly ResourceRecord[], right: readonly ResourceRecord[]): boolean {
  const hasTwin = (record: ResourceRecord): boolean =>
    right.some((other) => sameData(other, record) && other.ttlSeconds === record.ttlSeconds);
  return left.length === right.length && left.every(hasTwin);
}

function* namesThatDiffer(before: CompiledZone, after: CompiledZone, reread: Iterable<string>[]): Work<Set<string>> {
  const names = new Set<string>();
  for (const candidates of [...reread, before.fixed.completed.keys(), after.fixed.completed.keys()]) {
    for (const name of candidates) {
      if (!isSameSet(before.fixed.at(name), after.fixed.at(name))) names.add(name);
      yield;
    }
  }
  if (!isSameSet([before.soa], [after.soa])) names.add(after.name);
  return names;
}

/** `addresses` are where this server answers. */
export function* changeZones(
  before: CompiledZones,
  settings: readonly Zone[],
  addresses: readonly string[],
): Work<ZonesChange> {
  const change = { before, changedZones: [] as string[], changedNames: [] as string[], areCutsChanged: false };
  const hasSameAddresses = isSameValue(before.addresses, addresses);
  if (settings === before.settings && hasSameAddresses) return { ...change, after: before };
  const zoneNames = zoneNamesOf(settings, before.settings);
  const zones = new Map<string, CompiledZone>();
  const { tables, touched } = yield* changePointers(before.pointers, before.settings, settings);

  function* compile(config: Zone, server: string | undefined, hasSameServer: boolean): Work<CompiledZone> {
    const earlier = before.zones.get(config.name);
    const table = earlier?.fixed.handMade;
    const pointers = tables.get(config.name) ?? noPointers;
    const isAsBefore =
      earlier?.config === config && table?.zoneNames === zoneNames && earlier.fixed.pointers === pointers;
    if (isAsBefore && hasSameServer && hasSameAddresses) return earlier;

    const reading = yield* readTable(config, zoneNames, table);
    const zone = compileZone(config, reading.table, pointers, addresses, server);
    const names = earlier ? yield* namesThatDiffer(earlier, zone, [reading.reread, touched.get(zone.name) ?? []]) : [];
    for (const name of names) change.changedNames.push(name);
    change.areCutsChanged ||= earlier !== undefined && earlier.cuts.symmetricDifference(zone.cuts).size > 0;
    const hasSameChildren = isSameValue(table?.zoneNames.below(zone.name), zoneNames.below(zone.name));
    if (!hasSameChildren || [...names].length > 0) change.changedZones.push(zone.name);
    return zone;
  }

  const builtIn = settings.filter((zone) => !isExternal(zone));
  let server: string | undefined;
  for (const config of builtIn.filter((zone) => !isReverse(zone))) {
    const zone = yield* compile(config, undefined, true);
    const [ownNs] = server === undefined ? ofType([...zone.automatic], RecordType.NS) : [];
    if (ownNs) server = targetOf(ownNs);
    yield void zones.set(zone.name, zone);
  }
  for (const config of builtIn.filter(isReverse)) {
    yield void zones.set(config.name, yield* compile(config, server, server === before.server));
  }
  for (const zone of zones.values()) {
    const earlier = before.zones.get(zone.name);
    if (earlier === undefined || zoneNames.below(zone.name).length === 0) continue;
    const isSame = isSameValue(
      delegationsOf(earlier, before.zones).map(formatRecord),
      delegationsOf(zone, zones).map(formatRecord),
    );
    if (!isSame && !change.changedZones.includes(zone.name)) change.changedZones.push(zone.name);
    yield;
  }
  return { ...change, after: { settings, addresses, server, zones, pointers: tables } };
}
