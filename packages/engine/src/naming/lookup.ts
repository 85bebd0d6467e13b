import { RecordType, type ResourceRecord } from '@leasehold/dns';
import type { Reply, ZoneClient } from '../dns/types.ts';

/** An alias comes back with any of these. ANY would do in one query, but servers may trim it (RFC 8482). */
export const forwardTypes = [RecordType.A, RecordType.AAAA, RecordType.DHCID, RecordType.TXT, RecordType.KEY];

export async function lookUp(
  client: ZoneClient,
  name: string,
  types: readonly number[],
): Promise<Reply<{ records: ResourceRecord[] }>> {
  const records: ResourceRecord[] = [];
  for (const reply of await Promise.all(types.map((type) => client.query(name, type)))) {
    if (!reply.ok) return reply;
    records.push(...reply.records);
  }
  return { ok: true, records };
}

/** Runs the task for each item, a few at a time. */
export async function inParallel<Item>(
  items: Iterable<Item>,
  width: number,
  task: (item: Item) => Promise<void>,
): Promise<void> {
  const queue = items[Symbol.iterator]();
  const work = async (): Promise<void> => {
    for (let next = queue.next(); !next.done; next = queue.next()) await task(next.value);
  };
  await Promise.all(Array.from({ length: width }, work));
}
