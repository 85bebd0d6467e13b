/** The addresses that hand-made A and AAAA records name. Such an address may have a device that no lease tells of. */
import { addressOfRecord, changedVersions, listDifference, type Zone, type ZoneRecord } from '@leasehold/contract';
import { addTo, type LayeredMap, type Work } from '@leasehold/net';
import { type AddressKey, keyOf, readAddress } from '../address.ts';

/** How many records name each address. */
export type NamedAddresses = LayeredMap<AddressKey, number>;

export interface NamedChange {
  readonly named: NamedAddresses;
  /** The addresses that have gained their first record, or lost their last. */
  readonly changed: readonly AddressKey[];
}

export function* changeNamed(
  previous: NamedAddresses,
  zonesBefore: readonly Zone[],
  zonesAfter: readonly Zone[],
): Work<NamedChange> {
  const edit = previous.edit();
  const touched = new Set<AddressKey>();
  function count(record: ZoneRecord, change: number): void {
    const address = addressOfRecord(record);
    if (address === undefined) return;
    const key = keyOf(readAddress(address));
    addTo(edit, key, change);
    touched.add(key);
  }

  for (const { before, after } of yield* changedVersions(zonesBefore, zonesAfter, ({ name }) => name)) {
    const { gone, come } = yield* listDifference(before?.records, after?.records);
    for (const record of gone) yield count(record, -1);
    for (const record of come) yield count(record, 1);
  }
  const named = yield* edit.finish();
  const changed: AddressKey[] = [];
  for (const key of touched) {
    if (previous.has(key) !== named.has(key)) changed.push(key);
    yield;
  }
  return { named, changed };
}
