/** Whether the PTR that a hand-made record asks for with `ptr` can be served. Warnings and the console both ask. */
import { findClosest, isWithin } from '@leasehold/net';
import { addressOfRecord } from './record-address.ts';
import { fullRecordName, isExternal, type Zone, type ZoneRecord } from './zone.ts';
import { ptrName, ZoneMap } from './zone-map.ts';

export function reverseZonesOf(zones: readonly Zone[]): Zone[] {
  return zones.filter(({ name }) => isWithin(name, 'arpa'));
}

/** The same for two lists of zones if they put every address's PTR in the same place. */
export function reverseLayoutOf(zones: readonly Zone[]): string {
  return reverseZonesOf(zones)
    .map((zone) => `${zone.name} ${isExternal(zone)}`)
    .join();
}

/** The names of a reverse zone at which a hand-made record keeps a PTR from being served, each with its type. */
type Rivals = ReadonlyMap<string, string>;

const knownRivals = new WeakMap<Zone, Rivals>();

function rivalsIn(zone: Zone): Rivals {
  const known = knownRivals.get(zone);
  if (known) return known;
  const rivals = new Map<string, string>();
  for (const { name, type } of zone.records ?? []) {
    const owner = fullRecordName(name, zone.name);
    if (type === 'PTR' || type === 'CNAME' || (type === 'NS' && owner !== zone.name)) rivals.set(owner, type);
  }
  knownRivals.set(zone, rivals);
  return rivals;
}

/** Where a record's PTR stands, or why it has no place. */
export type PtrPlace = { readonly zone: string; readonly name: string } | string;

export class ReverseZones {
  readonly #map: ZoneMap;
  readonly #byName: ReadonlyMap<string, Zone>;

  constructor(zones: readonly Zone[]) {
    const reverse = reverseZonesOf(zones);
    this.#map = new ZoneMap(reverse);
    this.#byName = new Map(reverse.map((zone) => [zone.name, zone]));
  }

  placeOf(record: Pick<ZoneRecord, 'name' | 'type' | 'data'>): PtrPlace {
    const address = addressOfRecord(record);
    if (address === undefined) return 'only the address of an A or AAAA record has one';
    if (/^\*(?:\.|$)/.test(record.name)) return 'a wildcard has no one name to point to';
    const zone = this.#map.forAddress(address);
    if (zone === undefined) return `no reverse zone holds ${address}`;
    if (zone.external) return `other servers hold ${zone.name}, so add it there`;
    return { zone: zone.name, name: ptrName(address, zone.name) };
  }

  /** Why no PTR of an address record is served at the place, if none is. */
  obstacleAt(place: PtrPlace): string | undefined {
    if (typeof place === 'string') return place;
    const zone = this.#byName.get(place.zone);
    const rivals = zone && rivalsIn(zone);
    if (!rivals?.size) return undefined;
    const cut = findClosest(place.name, (at) => (rivals.get(at) === 'NS' ? at : undefined));
    if (cut !== undefined) return `${cut} is delegated to other servers`;
    const type = rivals.get(place.name);
    return type && `the hand-made ${type} record at ${place.name} comes first`;
  }
}
