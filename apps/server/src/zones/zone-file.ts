import { type ServedRecord, zoneMarks } from '@leasehold/contract';

export function zoneFile(zone: string, records: readonly ServedRecord[]): string {
  const lines = records.map(
    ({ name, ttlSeconds, type, data, source }) =>
      `${name}.\t${ttlSeconds}\tIN\t${type}\t${data}${source === 'hand-made' ? '' : ` ; ${zoneMarks[source]}`}\n`,
  );
  return `$ORIGIN ${zone}.\n${lines.join('')}`;
}
