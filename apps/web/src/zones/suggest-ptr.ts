import { type AddressUse, addressOfRecord, ReverseZones, type Zone, type ZoneRecord } from '@leasehold/contract';

export interface PtrAdvice {
  /** A PTR would be served, and the address has none yet. */
  readonly isSuggested: boolean;
  readonly hint: string;
}

const namedKinds = new Map([
  ['static-host', 'static host'],
  ['reservation', 'reservation'],
  ['lease', 'client'],
]);

export function asTyped({ name = '', type = '', data = '' }: Partial<ZoneRecord> = {}): ZoneRecord {
  return { name: name.trim(), type: type.trim().toUpperCase(), data: data.trim() };
}

/**
 * Whether a record that is being typed should give its address a PTR. `uses` are those of that address, once they are
 * known. `isOther` tells the stored records from this one.
 */
export function advisePtr(
  record: ZoneRecord,
  uses: readonly AddressUse[] | undefined,
  zones: readonly Zone[],
  isOther: (stored: ZoneRecord) => boolean,
): PtrAdvice {
  const address = addressOfRecord(record);
  if (address === undefined)
    return { isSuggested: false, hint: 'A look-up of an A or AAAA address then gives this name.' };

  const reverse = new ReverseZones(zones);
  const obstacle = reverse.obstacleAt(reverse.placeOf(record));
  if (obstacle !== undefined) return { isSuggested: false, hint: `It cannot be served now: ${obstacle}.` };

  const named = uses?.find(({ kind, name }) => namedKinds.has(kind) && name !== null);
  const givesOne = (stored: ZoneRecord): boolean =>
    stored.ptr === true && addressOfRecord(stored) === address && isOther(stored);
  if (zones.some(({ records = [] }) => records.some(givesOne)))
    return { isSuggested: false, hint: `Another record already gives ${address} a PTR. This would be a second one.` };
  if (named)
    return {
      isSuggested: false,
      hint: `This would replace the PTR of the ${namedKinds.get(named.kind)} ${named.name}.`,
    };
  return { isSuggested: uses !== undefined, hint: `A look-up of ${address} then gives this name.` };
}
