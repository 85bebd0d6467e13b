/** A spreadsheet or pasted rows: reservations, or with a column for their end, leases. */
import { Cidr, HexBytes, quoted, type Reservation, Settings } from '@leasehold/contract';
import { canonicalMac } from '@leasehold/net';
import type { Plan } from '../plan.ts';
import { cannot, type Place, Unreadable, valid, wholeNumber } from '../problems.ts';
import { hostNameFrom } from '../reservations.ts';
import type { SourceFile } from '../sources.ts';
import {
  addressIn,
  type Column,
  type Columns,
  columnsByHeading,
  isData,
  macsIn,
  withColumnsByContent,
} from './columns.ts';
import { eachRow } from './rows.ts';

type Cell = (column: Column) => string;
type Row = readonly [cells: string[], place: Place];

const SAMPLE_ROWS = 200;

function settingsIn(text: string): Settings {
  try {
    return valid(Settings, JSON.parse(text || '{}'));
  } catch (error) {
    if (error instanceof SyntaxError) cannot('its settings are not JSON');
    throw error;
  }
}

function readReservation(plan: Plan, cell: Cell, place: Place, hasMacColumn: boolean): void {
  const optional = <Value>(column: Column, read: (text: string) => Value): Partial<Record<Column, Value>> =>
    cell(column) ? { [column]: read(cell(column)) } : {};
  // Windows calls a hardware address the client id.
  const isMacAsId = !hasMacColumn && canonicalMac(cell('clientId')) !== undefined;
  const text = cell(isMacAsId ? 'clientId' : 'mac');
  const macs =
    text === ''
      ? []
      : (macsIn(text) ??
        cannot(
          `${quoted(text)} is not a hardware address${/\dE\+\d|^\d{6,11}$/i.test(text) ? '; a spreadsheet has taken it for a number' : ''}`,
        ));
  const reservation: Reservation = {
    ...(macs.length > 0 && { mac: macs.length === 1 ? macs[0] : macs }),
    ...(!isMacAsId && optional('clientId', (id) => valid(HexBytes, id))),
    ...optional('duid', (id) => valid(HexBytes, id)),
    ...optional('circuitId', String),
    ...optional('address', (address) => addressIn(address) ?? cannot(`${quoted(address)} is not an address`)),
    ...optional('prefix', (prefix) => valid(Cidr, prefix)),
    ...optional('comment', (comment) => comment.slice(0, 1000)),
    ...settingsIn(cell('settings')),
  } as Reservation;
  const hostname = hostNameFrom(plan.report, place, cell('hostname') || cell('fqdn'));
  plan.reservations.push({
    place,
    reservation: { ...reservation, ...(hostname && { hostname }) },
    subnet: cell('subnet') || undefined,
  });
}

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
  if ((columns.mac ?? columns.clientId ?? columns.duid ?? columns.circuitId) === undefined)
    throw new Unreadable(place, 'no column holds hardware addresses');
  for (let index = 0; index < Math.max(0, ...data.map(([cells]) => cells.length)); index++) {
    const isPassedOver = !Object.values(columns).includes(index) && data.some(([cells]) => cells[index]);
    if (isPassedOver)
      report.note('info', place, `column ${titles[index] ? quoted(titles[index] ?? '') : index + 1} is not used`);
  }
  return [columns, data];
}

export function readTable(plan: Plan, file: SourceFile): void {
  const sample: Row[] = [];
  let columns: Columns | undefined;

  function read([cells, place]: Row): void {
    const cell: Cell = (column) => cells[columns?.[column] ?? -1] ?? '';
    plan.report.attempt(place, `row ${quoted(cells.filter(Boolean).join(', '))}`, () => {
      if (columns?.expiresAt === undefined) readReservation(plan, cell, place, columns?.mac !== undefined);
      else readLease(plan, cell, place);
    });
  }

  function begin(): void {
    const [found, data] = understand(plan, sample, { file: file.name, line: 1 });
    columns = found;
    for (const row of data) read(row);
  }

  eachRow(file, (...row) => {
    if (columns) read(row);
    else if (sample.push(row) === SAMPLE_ROWS) begin();
  });
  if (columns === undefined) begin();
}
