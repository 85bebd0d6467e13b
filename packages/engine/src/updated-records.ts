/** Lets an admin delete records that signed updates have put in a built-in zone. */
import { deleteRecord, describeRecords, formatData, Rcode, sameData, typeName } from '@leasehold/dns';
import { done, type Outcome, refuse, type UpdatedRecords } from './commands.ts';
import type { EngineContext } from './context.ts';
import type { Parts } from './parts.ts';

/** Gives what was deleted, in words. The name's leased records stay. */
export function deleteUpdatedRecords(
  { dns: { zones }, naming }: Parts,
  { journal, now }: EngineContext,
  { zone, name, type, data }: UpdatedRecords,
  by: string,
): Outcome<string> {
  const { leased } = naming.registry;
  const derived = leased.current.at(name);
  const held = zones.isHandMade(name) ? [] : zones.lookup(name);
  const records = held.filter(
    (record) =>
      (type === undefined || type === typeName(record.type)) &&
      (data === undefined || data === formatData(record)) &&
      !derived.some((twin) => sameData(twin, record)),
  );
  const update = { zone, prerequisites: [], changes: records.map(deleteRecord) };
  if (records.length === 0 || zones.applyDerived(update, now()) !== Rcode.NOERROR) {
    return refuse('not-found', `${zone} has no such record from a signed update at ${name}.`);
  }
  leased.updated(name);

  const deleted = describeRecords(records);
  const kind = records.length === held.length ? 'removed' : 'moved';
  const detail = `${by} deleted ${deleted}, which came by signed update.`;
  journal.append('nameEvents', { fqdn: name, at: now(), kind, detail, mac: null, address: null });
  return done(deleted);
}
