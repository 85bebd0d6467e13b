import { RecordType } from '../record.ts';
import { type CompiledZone, cutAbove } from './compile.ts';

/** `apex` is the zone's own name, `automatic` that of its name server, and `address` a record of the same type. */
export type Obstacle = 'apex' | 'delegation' | 'alias' | 'automatic' | 'address';

/** What in the configuration keeps a static host's A or AAAA record from a name. Other records stand beside it. */
export function obstacleIn(zone: CompiledZone, name: string, addressType: number): Obstacle | undefined {
  if (name === zone.name) return 'apex';
  if (cutAbove(zone.cuts, name) !== undefined) return 'delegation';
  if (zone.fixed.completed.has(name)) return 'automatic';
  const records = zone.fixed.handMade.at(name);
  if (records.some(({ type }) => type === RecordType.CNAME)) return 'alias';
  return records.some(({ type }) => type === addressType) ? 'address' : undefined;
}
