/** The latest sweep of each subnet, by the subnet's prefix. */
import type { Database } from '../database.ts';
import { Prisma } from '../generated/sqlite/client.ts';
import { insertion } from '../insertion.ts';

export interface StoredSweep {
  readonly cidr: string;
  readonly startedAt: number;
  /** JSON. */
  readonly value: string;
}

export interface StoredSweeps {
  /** Of one subnet, or of all. */
  read(cidr?: string): Promise<StoredSweep[]>;
  put(sweep: StoredSweep): Promise<void>;
  prune(before: number): Promise<void>;
}

export function sweepRepository(database: Database): StoredSweeps {
  return {
    async read(cidr) {
      const rows = await database.read.sweep.findMany({ where: { cidr } });
      return rows.map((row) => ({ ...row, startedAt: Number(row.startedAt) }));
    },

    async put(sweep) {
      await database.execute(Prisma.sql`${insertion('Sweep', ['cidr', 'startedAt', 'value'], [sweep])}
        ON CONFLICT (cidr) DO UPDATE SET "startedAt" = excluded."startedAt", value = excluded.value`);
    },

    async prune(before) {
      if ((await database.read.sweep.count({ where: { startedAt: { lt: before } } })) === 0) return;
      await database.execute(Prisma.sql`DELETE FROM "Sweep" WHERE "startedAt" < ${before}`);
    },
  };
}
