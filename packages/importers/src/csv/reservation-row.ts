/** One row of a table, as a reservation or a static host. */
import { Cidr, HexBytes, isStaticHost, quoted, Reservation, Settings } from '@leasehold/contract';
import { canonicalMac } from '@leasehold/net';
import type { Plan } from '../plan.ts';
import { cannot, type Place, Untranslatable, valid } from '../problems.ts';
import { hostNameFrom } from '../reservations.ts';
import { addressIn, type Cell, type Columns, cellsOf, macsIn } from './columns.ts';

/** What people type into a cell that they have nothing for. */
const NO_MAC = /^(?:[-–—?]*|n\/?a|none|unknown|static)$/i;
const NO_NAME = /^(?:[-–—?]*|n\/a)$/i;
const FREE = /^(?:free|available|unused)$/i;
const DYNAMIC = /^(?:dhcp(?: pool| range)?|slaac)$/i;

function settingsIn(text: string): Settings {
  try {
    return valid(Settings, JSON.parse(text || '{}'));
  } catch (error) {
    if (error instanceof SyntaxError) cannot('its settings are not JSON');
    throw error;
  }
}

function hardwareIn(text: string): Pick<Reservation, 'mac'> {
  if (NO_MAC.test(text)) return {};
  const hint = /\dE\+\d|^\d{6,11}$/i.test(text) ? '; a spreadsheet has taken it for a number' : '';
  const macs = macsIn(text) ?? cannot(`${quoted(text)} is not a hardware address${hint}`);
  return { mac: macs.length === 1 ? macs[0] : macs };
}

/** A row is worth more than its tags, so it comes in without those that do not fit. */
function tagsIn({ report }: Plan, text: string, place: Place): Pick<Reservation, 'tags'> {
  const given = text.split(/[,;\n]/).flatMap((tag) => tag.trim() || []);
  if (given.length === 0) return {};
  const { data, error } = Reservation.shape.tags.safeParse(given);
  if (error) report.note('changed', place, `the tags ${quoted(text)} are left out: ${error.issues[0]?.message}`);
  return data ? { tags: data } : {};
}

/**
 * Why a row with no identifier is no static host, if it is none. Many sheets have a row for every address of a subnet,
 * and recording them all would leave nothing to lease.
 */
function whyNoHost(cell: Cell, columns: Columns, name: string): string | undefined {
  const status = cell('status') || cell('state');
  const isExport = (columns.settings ?? columns.ipamOnly) !== undefined;
  const marks = [status, isExport || name !== '' ? '' : cell('comment')];
  if (marks.some((mark) => DYNAMIC.test(mark))) return 'the address is marked as one that clients get by themselves';
  if ([...marks, isExport ? '' : name].some((mark) => FREE.test(mark))) return 'the address is marked as free';
  const isBare = [name, status, cell('comment'), cell('tags')].every((text) => text === '');
  return isBare && !isExport
    ? 'the address has no hardware address, name or comment, and is taken to be free'
    : undefined;
}

function readRow(plan: Plan, cells: readonly string[], columns: Columns, place: Place): void {
  const { report } = plan;
  const cell = cellsOf(cells, columns);
  // Windows calls a hardware address the client id.
  const isMacAsId = columns.mac === undefined && canonicalMac(cell('clientId')) !== undefined;
  const address = cell('address');
  const reservation: Reservation = {
    ...hardwareIn(cell(isMacAsId ? 'clientId' : 'mac')),
    ...(cell('clientId') && !isMacAsId && { clientId: valid(HexBytes, cell('clientId')) }),
    ...(cell('duid') && { duid: valid(HexBytes, cell('duid')) }),
    ...(cell('circuitId') && { circuitId: cell('circuitId') }),
    ...(address && { address: addressIn(address) ?? cannot(`${quoted(address)} is not an address`) }),
    ...(cell('prefix') && { prefix: valid(Cidr, cell('prefix')) }),
    ...(cell('comment') && { comment: cell('comment').slice(0, 1000) }),
    ...settingsIn(cell('settings')),
  };
  const name = (cell('hostname') || cell('fqdn')).replace(NO_NAME, '');

  if (isStaticHost(reservation)) {
    if (address === '') cannot('it has neither a hardware address nor an IP address');
    const stray = columns.mac === undefined ? cells.findIndex((text) => /[:-]/.test(text) && canonicalMac(text)) : -1;
    if (stray !== -1) cannot(`column ${stray + 1} seems to hold its hardware address; head that column "mac"`);
    const reason = whyNoHost(cell, columns, name);
    if (reason !== undefined) return report.noteOnce('skipped', place, `${reason}, so it is not recorded`);
    report.noteOnce('info', place, 'a row with no hardware address is a static host, whose address is never leased');
  }

  const hostname = hostNameFrom(report, place, name);
  plan.reservations.push({
    place,
    reservation: { ...reservation, ...(hostname && { hostname }), ...tagsIn(plan, cell('tags'), place) },
    subnet: cell('subnet') || undefined,
    mayBeStatic: true,
  });
}

/** A row that cannot be read still says that its address is taken, so that is not left for another device to lease. */
export function readReservation(plan: Plan, cells: readonly string[], columns: Columns, place: Place): void {
  try {
    readRow(plan, cells, columns, place);
  } catch (error) {
    const cell = cellsOf(cells, columns);
    const address = addressIn(cell('address'));
    const isUnused = [FREE, DYNAMIC].some((mark) => mark.test(cell('status') || cell('state')));
    if (!(error instanceof Untranslatable) || address === undefined || isUnused) throw error;
    plan.withheld.push(address);
    cannot(`${error.message}; ${address} is kept from being leased`);
  }
}
