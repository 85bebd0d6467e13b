/** A page of a subnet's addresses. Its cursor is the last address given, so what changes meanwhile shifts nothing. */
import { type AddressQuery, type AddressRun, keyInCursor, type Page, type Subnet } from '@leasehold/contract';
import { addressValue, canonicalAddress, formatSpan, formatValue, type Span, spanHolds, spanOf } from '@leasehold/net';
import type { AddressIndex } from '../config/address-index/address-index.ts';
import { mentioning } from '../config/routes/entry-search.ts';
import { unknownCursor } from '../http/cursors.ts';
import { fieldProblem } from '../http/problem.ts';
import type { Run } from './runs.ts';
import { type AddressSources, presentIn } from './sources.ts';
import { Survey } from './survey.ts';

function rangeIn({ cidr }: Subnet, range = cidr): Span {
  const [whole, part] = [spanOf(cidr), spanOf(range)];
  const first = part.first > whole.first ? part.first : whole.first;
  const last = part.last < whole.last ? part.last : whole.last;
  if (first > last) throw fieldProblem('invalid-request', 'range', `${range} is outside the subnet ${cidr}`);
  return { first, last };
}

function valueAfter(cursor: string): bigint {
  const last = canonicalAddress(String(keyInCursor(cursor)[0]));
  if (last === undefined) throw unknownCursor();
  return addressValue(last) + 1n;
}

async function searchFor(
  q: string,
  range: Span,
  survey: Survey,
  sources: AddressSources,
): Promise<(run: Run) => boolean> {
  const whole = canonicalAddress(q);
  if (whole !== undefined) return (run) => spanHolds(run, addressValue(whole));

  const leased = new Set<string>();
  for await (const leases of sources.store.leases.scan({ q, range: formatSpan(range), state: 'active,declined' })) {
    for (const { address } of leases) leased.add(address);
  }
  const isMentioned = mentioning(q);
  return (run) => (run.isSingle && leased.has(formatValue(run.first))) || isMentioned(survey.textsOf(run));
}

function havingUse(use: string, survey: Survey): (run: Run) => boolean {
  const wanted = new Set(use.split(','));
  return (run) => survey.hasUse(run, wanted);
}

export async function listAddresses(
  sources: AddressSources,
  index: AddressIndex,
  subnet: Subnet,
  query: AddressQuery,
): Promise<Page<AddressRun>> {
  const { limit, cursor, use } = query;
  const q = query.q?.trim();
  const range = rangeIn(subnet, query.range);
  const start = cursor ? valueAfter(cursor) : range.first;
  const [occupied, present] = await Promise.all([sources.engine.occupiedIn(range), presentIn(sources, subnet.cidr)]);
  const survey = new Survey(subnet, index, occupied, {
    machineAddresses: new Set(sources.machineAddresses(index.config)),
    sightings: new Map(present.map((sighting) => [sighting.address, sighting])),
  });
  const tests = [...(use ? [havingUse(use, survey)] : []), ...(q ? [await searchFor(q, range, survey, sources)] : [])];

  const runs: Run[] = [];
  let [total, hasMore] = [0, false];
  for (const run of survey.runs(range)) {
    if (!tests.every((test) => test(run))) continue;
    total++;
    if (run.last < start) continue;
    // The run may have grown backwards since the page before was read.
    if (runs.length < limit) runs.push(run.first < start ? { ...run, first: start } : run);
    else hasMore = true;
  }

  const occupants = await sources.engine.occupantsAt(runs.map(({ first }) => formatValue(first)));
  const items = runs.map((run, at) => survey.describe(run, run.isSingle ? (occupants[at] ?? []) : []));
  return { items, total, nextCursor: hasMore ? JSON.stringify([items.at(-1)?.last]) : null };
}
