/** A built-in zone under another is delegated from it, for whoever holds a copy of the parent alone. */
import { findClosest, isWithin, parentName } from '@leasehold/net';
import { targetOf } from '../rdata/wire.ts';
import { isAddressRecord, ofType, RecordType, type ResourceRecord } from '../record.ts';
import { type CompiledZone, cutAbove } from './compile.ts';

/** The children's NS records and their glue (RFC 1034 §4.2.1). A delegation that the admin wrote is left as it is. */
export function delegationsOf(parent: CompiledZone, zones: ReadonlyMap<string, CompiledZone>): ResourceRecord[] {
  const holderOf = (name: string): CompiledZone | undefined => findClosest(name, (at) => zones.get(at));
  const isLeftToUs = (name: string): boolean => cutAbove(parent.cuts, name) === undefined;
  const nameServers = parent.fixed.handMade.zoneNames
    .below(parent.name)
    .filter((child) => isLeftToUs(child) && holderOf(parentName(child) ?? '')?.name === parent.name)
    .flatMap((child) => ofType(zones.get(child)?.fixed.at(child) ?? [], RecordType.NS));

  const glue = [...new Set(nameServers.flatMap((record) => targetOf(record) ?? []))].flatMap((server) => {
    const holder = holderOf(server);
    const isInAChild = holder !== undefined && holder.name !== parent.name && isWithin(holder.name, parent.name);
    return isInAChild && isLeftToUs(server) ? holder.fixed.at(server).filter(isAddressRecord) : [];
  });
  return [...nameServers, ...glue];
}
