import { DEFAULT_ZONE_TTL_SECONDS, type Zone } from '@leasehold/contract';
import { parentName } from '@leasehold/net';
import { targetOf } from '../rdata/wire.ts';
import { isAddressRecord, ofType, RecordType, type ResourceRecord, withEvenTtls } from '../record.ts';
import { automaticAddresses, automaticNs, automaticSoa } from './automatic.ts';
import type { Pointer, PointerTable } from './pointers.ts';
import type { RecordTable } from './record-table.ts';

const none: readonly Pointer[] = [];

/** Among a name's hand-made records, one that keeps the PTRs of address records from being served there. */
function pointerRival(records: readonly ResourceRecord[]): ResourceRecord | undefined {
  return records.find(({ type }) => type === RecordType.PTR || type === RecordType.CNAME);
}

/** The hand-made and automatic records of a zone except the SOA, and the PTRs that address records give it. */
export class FixedRecords {
  readonly handMade: RecordTable;
  readonly pointers: PointerTable;
  /** The names whose records are not just the hand-made ones: the apex, and perhaps the name server's. */
  readonly completed = new Map<string, readonly ResourceRecord[]>();

  constructor(handMade: RecordTable, pointers: PointerTable) {
    this.handMade = handMade;
    this.pointers = pointers;
  }

  /** Those that are served. */
  pointersAt(name: string): readonly Pointer[] {
    const pointers = this.pointers.byName.get(name);
    if (pointers === undefined || pointerRival(this.handMade.at(name)) || cutAbove(this.handMade.cuts, name))
      return none;
    return pointers.length === 1
      ? pointers
      : pointers.filter(({ target }, index) => target !== pointers[index - 1]?.target);
  }

  at(name: string): readonly ResourceRecord[] {
    const completed = this.completed.get(name);
    if (completed) return completed;
    const pointers = this.pointersAt(name);
    const records: readonly ResourceRecord[] =
      pointers.length === 0 ? this.handMade.at(name) : [...this.handMade.at(name), ...pointers];
    return records.every(({ ttlSeconds }) => ttlSeconds === records[0]?.ttlSeconds) ? records : withEvenTtls(records);
  }

  has(name: string): boolean {
    return this.completed.has(name) || this.handMade.at(name).length > 0 || this.pointersAt(name).length > 0;
  }

  /** For a name under the apex. */
  hasBelow(name: string): boolean {
    return this.handMade.hasBelow(name) || this.pointers.below.has(name);
  }

  *names(): Generator<string> {
    yield* this.handMade.names();
    for (const name of this.completed.keys()) if (this.handMade.at(name).length === 0) yield name;
    for (const name of this.pointers.byName.keys()) {
      if (this.handMade.at(name).length === 0 && !this.completed.has(name)) yield name;
    }
  }
}

/** What the configuration says of a built-in zone, ready to answer from. */
export interface CompiledZone {
  readonly name: string;
  readonly config: Zone;
  readonly fixed: FixedRecords;
  readonly automatic: ReadonlySet<ResourceRecord>;
  readonly soa: ResourceRecord;
  /** The names under the apex that have NS records. */
  readonly cuts: ReadonlySet<string>;
  /** Configured zones under this one that other servers answer for. */
  readonly externalBelow: readonly string[];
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
function serverName(zone: string, fixed: FixedRecords, cuts: ReadonlySet<string>): string {
  for (let number = 1; ; number++) {
    const name = `ns${number === 1 ? '' : number}.${zone}`;
    if (!fixed.has(name) || (!cuts.has(name) && fixed.at(name).some(isAddressRecord))) return name;
  }
}

/** `addresses` are where this server answers, and `server` is the name that it has in another zone. */
export function compileZone(
  config: Zone,
  handMade: RecordTable,
  pointers: PointerTable,
  addresses: readonly string[],
  server: string | undefined,
): CompiledZone {
  const { name, ttlSeconds = DEFAULT_ZONE_TTL_SECONDS } = config;
  const { cuts } = handMade;
  const fixed = new FixedRecords(handMade, pointers);
  const atApex = fixed.at(name).filter(({ type }) => type !== RecordType.SOA);
  fixed.completed.set(name, atApex);

  const automatic: ResourceRecord[] = [];
  const [givenNs] = ofType(atApex, RecordType.NS);
  const primary = (givenNs && targetOf(givenNs)) ?? server ?? serverName(name, fixed, cuts);
  if (givenNs === undefined) {
    automatic.push(automaticNs(name, primary, ttlSeconds));
    if (server === undefined && !fixed.has(primary))
      automatic.push(...automaticAddresses(primary, addresses, ttlSeconds));
  }
  for (const record of automatic) fixed.completed.set(record.name, [...fixed.at(record.name), record]);

  const [givenSoa] = ofType(handMade.at(name), RecordType.SOA);
  const soa = givenSoa ?? automaticSoa(name, primary, ttlSeconds);
  if (givenSoa === undefined) automatic.push(soa);

  const externalBelow = handMade.zoneNames.externalBelow(name);
  return { name, config, fixed, automatic: new Set(automatic), soa, cuts, externalBelow };
}
