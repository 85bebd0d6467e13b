/** A spreadsheet or pasted rows: reservations and static hosts, or with a column for their end, leases. */
import { quoted } from '@leasehold/contract';
import { canonicalMac } from '@leasehold/net';
import type { Plan } from '../plan.ts';
import { cannot, type Place, Unreadable, wholeNumber } from '../problems.ts';
import type { SourceFile } from '../sources.ts';
import {
  addressIn,
  type Cell,
  type Columns,
  cellsOf,
  columnsByHeading,
  isData,
  withColumnsByContent,
} from './columns.ts';
import { readReservation } from './reservation-row.ts';
import { eachRow } from './rows.ts';

type Row = readonly [cells: string[], place: Place];

const SAMPLE_ROWS = 200;
/** An address, a name and a comment. */
const MOST_UNHEADED_COLUMNS = 3;

const NO_COLUMNS =
  'no column holds hardware addresses; for a list of static hosts, head its columns "address" and "hostname"';

function timeIn(text: string): number {
  if (!/^\d{4}-\d\d-\d\d[T ][\d:.]+(?:Z|[+-]\d\d:?\d\d)$/i.test(text))
    cannot(`${quoted(text)} is not a time such as 2030-01-31T12:00:00Z, so its day and zone are in doubt`);
  return Date.parse(text);
}

function readLease(plan: Plan, cell: Cell, place: Place): void {
  const state = cell('state').toLowerCase() || 'active';
  const isMacAsId = cell('mac') === '' && canonicalMac(cell('clientId')) !== undefined;
  plan.leases.add(place, {
    address: addressIn(cell('address')) ?? cell('address'),
    prefixLength: cell('prefixLength') ? wholeNumber(cell('prefixLength')) : null,
    state: state === 'active' || state === 'declined' ? state : 'ended',
    mac: cell(isMacAsId ? 'clientId' : 'mac'),
    clientId: isMacAsId ? null : cell('clientId'),
    iaid: wholeNumber(cell('iaid') || 0),
    hostname: cell('hostname'),
    fqdn: cell('fqdn'),
    clientUpdates: cell('dnsStatus') === 'client-updates',
    vendorClass: cell('vendorClass'),
    circuitId: cell('circuitId'),
    remoteId: cell('remoteId'),
    startedAt: cell('startedAt') ? timeIn(cell('startedAt')) : undefined,
    expiresAt: timeIn(cell('expiresAt')),
  });
}

/** Looks at the first rows. Gives the columns, and those of the rows that hold data. */
function understand({ report }: Plan, rows: readonly Row[], start: Place): [Columns, Row[]] {
  const headings = rows.map(([cells]) => (isData(cells) ? {} : columnsByHeading(cells)));
  const firstFull = rows.findIndex(([cells]) => isData(cells) && cells.filter(Boolean).length > 1);
  const above = firstFull === -1 ? headings : headings.slice(0, firstFull);
  const sizes = above.map((columns) => Object.keys(columns).length);
  const headingAt = Math.max(0, ...sizes) > 0 ? sizes.lastIndexOf(Math.max(...sizes)) : -1;
  const dataAt = headingAt === -1 ? Math.max(0, firstFull) : headingAt + 1;
  const data = rows.slice(dataAt);
  for (const [, place] of rows.slice(0, headingAt === -1 ? dataAt : headingAt))
    report.noteOnce('info', place, 'this is above the table, and is passed over');

  const [titles = [], place = data[0]?.[1] ?? start] = rows[headingAt] ?? [];
  const columns = withColumnsByContent(
    headings[headingAt] ?? {},
    data.map(([cells]) => cells),
    headingAt !== -1,
  );
  if (typeof columns === 'string') throw new Unreadable(place, columns);
  const width = Math.max(0, ...data.map(([cells]) => cells.findLastIndex(Boolean) + 1));
  if ((columns.mac ?? columns.clientId ?? columns.duid ?? columns.circuitId) === undefined) {
    if (columns.expiresAt !== undefined) throw new Unreadable(place, 'no column holds hardware addresses');
    // Any log or script has addresses among its words, and must not be taken for a list of static hosts.
    const isList = headingAt !== -1 || (columns.hostname !== undefined && width <= MOST_UNHEADED_COLUMNS);
    if (columns.address === undefined || !isList) throw new Unreadable(place, NO_COLUMNS);
  }
  const { ipamOnly, ...used } = columns;
  for (let index = 0; index < width; index++) {
    const isPassedOver = !Object.values(used).includes(index) && data.some(([cells]) => cells[index]);
    if (isPassedOver)
      report.note('info', place, `column ${titles[index] ? quoted(titles[index] ?? '') : index + 1} is not used`);
  }
  return [columns, data];
}

export function readTable(plan: Plan, file: SourceFile): void {
  const sample: Row[] = [];
  let columns: Columns | undefined;

  function read([cells, place]: Row, known: Columns): void {
    plan.report.attempt(place, `row ${quoted(cells.filter(Boolean).join(', '))}`, () => {
      if (known.expiresAt === undefined) readReservation(plan, cells, known, place);
      else readLease(plan, cellsOf(cells, known), place);
    });
  }

  function begin(): void {
    const [found, data] = understand(plan, sample, { file: file.name, line: 1 });
    columns = found;
    for (const row of data) read(row, found);
  }

  eachRow(file, (...row) => {
    if (columns) read(row, columns);
    else if (sample.push(row) === SAMPLE_ROWS) begin();
  });
  if (columns === undefined) begin();
}
