/** What sweeps have learnt about each address. */
import { addressSortKey, formatValue, spanOf } from '@leasehold/net';
import type { Database } from '../database.ts';
import { Prisma } from '../generated/sqlite/client.ts';
import { insertion } from '../insertion.ts';
import { writeInSlices } from '../write-in-slices.ts';

/** A device that is switched off for a few days still has its address. */
export const GONE_AFTER_MS = 7 * 86_400_000;
const READ_AT_ONCE = 2000;

/** The fields are described in prisma/schema/sweeps.prisma. */
export interface SweptAddress {
  readonly address: string;
  readonly mac: string | null;
  readonly otherMacs: readonly string[];
  readonly firstSeenAt: number | null;
  readonly lastSeenAt: number | null;
  readonly wasLeased: boolean;
  readonly silentSince: number | null;
  readonly askedAt: number;
}

export interface Sighting {
  readonly address: string;
  readonly mac: string | null;
  /** The others that answered for the address in the latest sweep. */
  readonly otherMacs: readonly string[];
  readonly firstSeenAt: number;
  readonly lastSeenAt: number;
  /** Whether it still counts as using the address. A client that answered under its lease does not: the lease does. */
  readonly isPresent: boolean;
  /** Whether the latest sweep that asked heard nothing. */
  readonly isSilent: boolean;
}

export interface Sightings {
  /** The addresses that have answered, in order. */
  inSubnet(cidr: string): Promise<Sighting[]>;
  at(address: string): Promise<Sighting | undefined>;
  /** Also those that have never answered. `range` is a prefix, an address or `first-last`. */
  sweptIn(range: string): Promise<SweptAddress[]>;
  put(rows: readonly SweptAddress[]): Promise<void>;
  remove(addresses: readonly string[]): Promise<void>;
  /** Deletes those that no sweep has asked since then. */
  prune(before: number): Promise<void>;
}

/** How long sweeps have found it silent. Time in which none ran after the latest does not count. */
export function silenceMs({ silentSince, askedAt }: SweptAddress): number {
  return silentSince === null ? 0 : askedAt - silentSince;
}

export function sightingOf(row: SweptAddress): Sighting | undefined {
  const { address, mac, otherMacs, firstSeenAt, lastSeenAt, wasLeased, silentSince } = row;
  if (firstSeenAt === null || lastSeenAt === null) return undefined;
  const isPresent = !wasLeased && silenceMs(row) < GONE_AFTER_MS;
  return { address, mac, otherMacs, firstSeenAt, lastSeenAt, isPresent, isSilent: silentSince !== null };
}

const columns = [
  'key',
  'address',
  'mac',
  'otherMacs',
  'firstSeenAt',
  'lastSeenAt',
  'wasLeased',
  'silentSince',
  'askedAt',
] as const;
const replacing = Prisma.raw(
  columns
    .slice(2)
    .map((name) => `"${name}" = excluded."${name}"`)
    .join(', '),
);

function timeOf(stored: bigint | null): number | null {
  return stored === null ? null : Number(stored);
}

export function sightingRepository(database: Database): Sightings {
  const { sighting } = database.read;

  async function sweptIn(range: string): Promise<SweptAddress[]> {
    const { first, last } = spanOf(range);
    const within = { gte: addressSortKey(formatValue(first)), lte: addressSortKey(formatValue(last)) };
    const all: SweptAddress[] = [];
    for (let after = ''; ; ) {
      const where = { key: { ...within, gt: after } };
      const rows = await sighting.findMany({ where, orderBy: { key: 'asc' }, take: READ_AT_ONCE });
      for (const { key, otherMacs, firstSeenAt, lastSeenAt, silentSince, askedAt, ...rest } of rows) {
        const times = { firstSeenAt: timeOf(firstSeenAt), lastSeenAt: timeOf(lastSeenAt) };
        all.push({
          ...rest,
          otherMacs: otherMacs?.split(',') ?? [],
          ...times,
          silentSince: timeOf(silentSince),
          askedAt: Number(askedAt),
        });
        after = key;
      }
      if (rows.length < READ_AT_ONCE) return all;
    }
  }

  async function inSubnet(range: string): Promise<Sighting[]> {
    return (await sweptIn(range)).flatMap((row) => sightingOf(row) ?? []);
  }

  function remove(addresses: readonly string[]): Promise<void> {
    return writeInSlices(addresses.map(addressSortKey), (keys) =>
      database.execute(Prisma.sql`DELETE FROM "Sighting" WHERE "key" IN (${Prisma.join(keys)})`),
    );
  }

  return {
    inSubnet,
    at: async (address) => (await inSubnet(address))[0],
    sweptIn,
    remove,

    put: (rows) =>
      writeInSlices(rows, (some) => {
        const keyed = some.map((row) => ({
          ...row,
          otherMacs: row.otherMacs.join() || null,
          key: addressSortKey(row.address),
        }));
        return database.execute(
          Prisma.sql`${insertion('Sighting', columns, keyed)} ON CONFLICT ("key") DO UPDATE SET ${replacing}`,
        );
      }),

    async prune(before) {
      const old = await sighting.findMany({ where: { askedAt: { lt: before } }, select: { address: true } });
      await remove(old.map(({ address }) => address));
    },
  };
}
