/** SQLite has no type for addresses, so it is given a function that compares them. */
import { addressValue, type Span, SpanIndex, spanOf } from '@leasehold/net';
import type { SqlDriverAdapterFactory } from '@prisma/driver-adapter-utils';
import type Sqlite from 'better-sqlite3';

/** `is_within(address, ranges)`, where the ranges have spaces between them. */
function addIsWithin(connection: Sqlite.Database): void {
  let latest: { ranges: string; index: SpanIndex<Span> } | undefined;
  connection.function('is_within', { deterministic: true }, (address: string | null, ranges: string) => {
    if (address === null || ranges === '') return 0;
    if (latest?.ranges !== ranges)
      latest = { ranges, index: new SpanIndex(ranges.split(' ').map(spanOf), (span) => span) };
    return latest.index.at(addressValue(address)) === undefined ? 0 : 1;
  });
}

export function withAddressFunction(factory: SqlDriverAdapterFactory): SqlDriverAdapterFactory {
  return {
    provider: factory.provider,
    adapterName: factory.adapterName,
    async connect() {
      const adapter = await factory.connect();
      // Prisma's adapter offers no way to add a function, and keeps its connection in this field.
      addIsWithin(Reflect.get(adapter, 'client') as Sqlite.Database);
      return adapter;
    },
  };
}
