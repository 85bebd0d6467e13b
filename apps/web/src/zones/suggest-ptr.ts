import { addressOfRecord, ReverseZones, type Zone, type ZoneRecord } from '@leasehold/contract';

export interface PtrAdvice {
  /** A PTR would be served, and the address has none from the configuration yet. */
  readonly isSuggested: boolean;
  readonly hint: string;
}

/** Whether a record that is being typed should give its address a PTR. `isOther` tells the stored records from itself. */
export function advisePtr(
  { name = '', type = '', data = '' }: Partial<ZoneRecord>,
  zones: readonly Zone[],
  isOther: (stored: ZoneRecord) => boolean,
): PtrAdvice {
  const record = { name: name.trim(), type: type.trim().toUpperCase(), data: data.trim() };
  const address = addressOfRecord(record);
  if (address === undefined)
    return { isSuggested: false, hint: 'A look-up of an A or AAAA address then gives this name.' };

  const reverse = new ReverseZones(zones);
  const obstacle = reverse.obstacleAt(reverse.placeOf(record));
  if (obstacle !== undefined) return { isSuggested: false, hint: `It cannot be served now: ${obstacle}.` };

  const givesOne = (stored: ZoneRecord): boolean =>
    stored.ptr === true && addressOfRecord(stored) === address && isOther(stored);
  return zones.some(({ records = [] }) => records.some(givesOne))
    ? { isSuggested: false, hint: `Another record already gives ${address} a PTR. This would be a second one.` }
    : { isSuggested: true, hint: `A look-up of ${address} then gives this name.` };
}
