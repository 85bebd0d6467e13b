/** The identifiers of the devices that are not new. */
import type { LeaseRecord, LeaseState } from '@leasehold/contract';
import type { Database } from '../database.ts';
import { Prisma } from '../generated/sqlite/client.ts';
import { insertion } from '../insertion.ts';
import { ROWS_AT_ONCE, writeInSlices } from '../write-in-slices.ts';

const DAY_MS = 86_400_000;
const READ_AT_ONCE = 500;

export interface KnownDevices {
  /** When each of those that are known was last noted. */
  find(ids: readonly string[]): Promise<Map<string, number>>;
  /** One that is noted again a day later or more becomes a regular. */
  note(ids: readonly string[], now: number): Promise<void>;
  /** The stored leases whose hardware address, or else client identifier, is not known, a few at a time. */
  unknownLeases(): AsyncGenerator<LeaseOfDevice[]>;
  /** Keeps that many. Those that came on one day alone go first, so a flood pushes out no regular. Gives how many went. */
  prune(most: number): Promise<number>;
}

export type LeaseOfDevice = Pick<
  LeaseRecord,
  | 'address'
  | 'mac'
  | 'clientId'
  | 'hostname'
  | 'subnet'
  | 'state'
  | 'startedAt'
  | 'renewedAt'
  | 'reserved'
  | 'importedIn'
>;

/** As the migration that made the table derives it. */
const firstIdentifier = Prisma.sql`coalesce(mac,
  CASE WHEN "clientId" LIKE 'ff:__:__:__:__:%' THEN substr("clientId", 16) ELSE "clientId" END)`;

export function knownDeviceRepository(database: Database): KnownDevices {
  const { read } = database;
  return {
    async find(ids) {
      const found = new Map<string, number>();
      for (let first = 0; first < ids.length; first += READ_AT_ONCE) {
        const rows = await read.$queryRaw<{ id: string; seenAt: bigint }[]>`
          SELECT id, "seenAt" FROM "KnownDevice" WHERE id IN (${Prisma.join(ids.slice(first, first + READ_AT_ONCE))})`;
        for (const { id, seenAt } of rows) found.set(id, Number(seenAt));
      }
      return found;
    },

    note: (ids, now) =>
      writeInSlices([...new Set(ids)], (some) => {
        const rows = some.map((id) => ({ id, seenAt: now, isRegular: false }));
        return database.execute(Prisma.sql`${insertion('KnownDevice', ['id', 'seenAt', 'isRegular'], rows)}
          ON CONFLICT (id) DO UPDATE SET "seenAt" = excluded."seenAt", "isRegular" = TRUE
          WHERE "KnownDevice"."seenAt" <= ${now - DAY_MS}`);
      }),

    async *unknownLeases() {
      for (let after = ''; ; ) {
        const keys = await read.$queryRaw<{ key: string }[]>`
          SELECT "key" FROM "Lease" WHERE "key" > ${after} AND ${firstIdentifier} IS NOT NULL
          AND NOT EXISTS (SELECT 1 FROM "KnownDevice" WHERE id = ${firstIdentifier}) ORDER BY "key" LIMIT ${ROWS_AT_ONCE}`;
        if (keys.length === 0) return;
        const rows = await read.lease.findMany({ where: { key: { in: keys.map(({ key }) => key) } } });
        yield rows.map((row) => ({
          ...row,
          state: row.state as LeaseState,
          startedAt: Number(row.startedAt),
          renewedAt: Number(row.renewedAt),
        }));
        after = keys.at(-1)?.key ?? after;
      }
    },

    async prune(most) {
      const excess = (await read.knownDevice.count()) - most;
      if (excess <= 0) return 0;
      const rows = await read.$queryRaw<{ id: string }[]>`
        SELECT id FROM "KnownDevice" ORDER BY "isRegular", "seenAt" LIMIT ${excess}`;
      await writeInSlices(rows, (some) =>
        database.execute(Prisma.sql`DELETE FROM "KnownDevice" WHERE id IN (${Prisma.join(some.map(({ id }) => id))})`),
      );
      return rows.length;
    },
  };
}
