import type { ZoneSerialRecord } from '@leasehold/contract';
import { withConnection } from './connection.ts';
import { readDisplaced } from './displaced.ts';

/** A serial is later than another if it is less than half of the circle ahead of it (RFC 1982 §3.2). */
const KEEP_THE_LATER = `INSERT INTO "ZoneSerial" (zone, serial) VALUES (@zone, @serial)
  ON CONFLICT (zone) DO UPDATE SET serial = excluded.serial WHERE (excluded.serial - serial) & 0xFFFFFFFF < 0x80000000`;

/**
 * Gives a backup that is being restored the serials that the displaced database had reached, and the next start moves
 * them on. With its own, older ones, secondaries would keep the records that they have.
 */
export function keepSerials(draft: string, displaced: string): void {
  const reached = readDisplaced(displaced, (file) =>
    file.prepare<[], ZoneSerialRecord>('SELECT zone, serial FROM "ZoneSerial"').all(),
  );
  withConnection(draft, (copy) => {
    const keep = copy.prepare(KEEP_THE_LATER);
    copy.transaction(() => {
      for (const row of reached ?? []) keep.run(row);
    })();
  });
}
