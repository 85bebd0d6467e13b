/** Reads a built-in zone for the API a slice at a time, so that no packet waits for a large one. */
import {
  type Page,
  type PageQuery,
  pageGatherer,
  recordKey,
  type ServedRecord,
  type SortKey,
} from '@leasehold/contract';
import { addressValue, type Span, SpanIndex, type Work } from '@leasehold/net';
import { done, type EngineCommands, type Outcome, type Refusal, refuse } from './commands.ts';
import type { Parts } from './parts.ts';
import { inSlices, SLICE_MS } from './slices.ts';

type ZoneCommands = Pick<EngineCommands, 'servedRecords' | 'unresolvedHosts' | 'readZone' | 'endZoneReading'>;

/** Longer data is cut short in a key, since the key goes into a URL. */
const LONGEST_DATA = 100;

/** The SOA record, the rest of the zone's own name, and then the other names, with host9 before host10. */
function sortKey(zone: string, record: ServedRecord): SortKey {
  const { name, type, data } = record;
  if (type === 'SOA') return ['', '', '', ''];
  const padded = name === zone ? '' : name.replaceAll(/\d+/g, (digits) => digits.padStart(6, '0'));
  return [padded, name, type, data.length > LONGEST_DATA ? data.slice(0, LONGEST_DATA) + recordKey(record) : data];
}

function* pageOf(zone: string, names: Iterable<ServedRecord[]>, query: PageQuery): Work<Page<ServedRecord>> {
  const textOf = ({ name, type, data, owner }: ServedRecord): string => `${name} ${type} ${data} ${owner?.mac ?? ''}`;
  const gatherer = pageGatherer(query, textOf, (record) => sortKey(zone, record));
  for (const records of names) yield gatherer.add(records);
  return gatherer.page();
}

function* withOwnersIn(spans: readonly Span[], names: Iterable<ServedRecord[]>): Generator<ServedRecord[]> {
  const index = new SpanIndex(spans, (span) => span);
  const isShown = ({ owner }: ServedRecord): boolean =>
    owner === null || index.at(addressValue(owner.address)) !== undefined;
  for (const records of names) yield records.map((record) => (isShown(record) ? record : { ...record, owner: null }));
}

export function zoneCommands({ dns, naming }: Parts): ZoneCommands {
  const readings = new Map<number, Iterator<ServedRecord[]>>();
  let lastId = 0;

  function notServed(zone: string): Refusal {
    if (naming.external.status(zone) === undefined) return refuse('not-found', `There is no zone ${zone}.`);
    return refuse('not-possible', `Other servers hold the records of ${zone}.`);
  }

  return {
    async servedRecords(zone, query, ownersIn): Promise<Outcome<Page<ServedRecord>>> {
      const names = dns.records(zone);
      return names
        ? done(await inSlices(pageOf(zone, ownersIn ? withOwnersIn(ownersIn, names) : names, query)))
        : notServed(zone);
    },

    async unresolvedHosts(addresses) {
      return addresses.flatMap((address) => {
        const reason = naming.registry.whyUnresolved(address, dns.zones.compiled);
        return reason === undefined ? [] : { address, reason };
      });
    },

    async readZone(zone, reading = ++lastId) {
      // A zone that is removed while it is read ends in a refusal, so that a part is not taken for the whole.
      const fresh = dns.records(zone);
      if (fresh === undefined) return notServed(zone);
      const names = readings.get(reading) ?? fresh[Symbol.iterator]();
      readings.set(reading, names);

      const records: ServedRecord[] = [];
      for (const until = performance.now() + SLICE_MS / 2; performance.now() < until; ) {
        const next = names.next();
        if (next.done) return done({ records, reading, isLast: true });
        records.push(...next.value);
      }
      return done({ records, reading, isLast: false });
    },

    endZoneReading: async (reading) => void readings.delete(reading),
  };
}
