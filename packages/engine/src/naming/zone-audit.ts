/** Reads an external zone, by transfer or else by queries, and has naming compare it with the bindings. */
import { type Drift, isoTime, type ZoneAudit } from '@leasehold/contract';
import { RecordType, type ResourceRecord } from '@leasehold/dns';
import type { Expectation, NameRegistry } from '@leasehold/naming';
import type { Work } from '@leasehold/net';
import type { ZoneClient } from '../dns/types.ts';
import { inSlices } from '../slices.ts';
import { forwardTypes, inParallel, lookUp } from './lookup.ts';

const MOST_REPORTED = 1000;
const QUERIES_AT_ONCE = 8;

export async function auditZone(
  zone: string,
  client: ZoneClient,
  registry: NameRegistry,
  now: () => number,
): Promise<ZoneAudit> {
  const expected = await inSlices(registry.expectations(zone));
  const audit: ZoneAudit = {
    zone,
    at: isoTime(now()),
    method: 'transfer',
    checked: 0,
    restored: 0,
    error: null,
    driftTotal: 0,
    drift: [],
  };

  function report(drift: Drift | undefined): void {
    if (drift === undefined) return;
    if (drift.kind === 'missing' || drift.kind === 'different') audit.restored++;
    if (++audit.driftTotal <= MOST_REPORTED) audit.drift.push(drift);
  }

  function compare(expectation: Expectation, records: readonly ResourceRecord[]): void {
    audit.checked++;
    report(registry.compare(expectation, records, now()));
  }

  function* compareAll(records: readonly ResourceRecord[]): Work {
    const byName = new Map<string, ResourceRecord[]>();
    for (const record of records) yield void byName.set(record.name, [...(byName.get(record.name) ?? []), record]);
    for (const expectation of expected) yield compare(expectation, byName.get(expectation.name) ?? []);
    for (const [name, present] of byName) yield report(registry.reportUnexpected(name, present));
  }

  const transfer = await client.transfer();
  if (transfer.ok) {
    await inSlices(compareAll(transfer.records));
    return audit;
  }

  audit.method = 'queries';
  const apex = await client.query(zone, RecordType.SOA);
  if (!apex.ok) audit.error = apex.error;
  await inParallel(expected, QUERIES_AT_ONCE, async (expectation) => {
    if (audit.error !== null) return;
    const reply = await lookUp(
      client,
      expectation.name,
      expectation.side === 'forward' ? forwardTypes : [RecordType.PTR],
    );
    if (reply.ok) compare(expectation, reply.records);
    else audit.error = reply.error;
  });
  return audit;
}
