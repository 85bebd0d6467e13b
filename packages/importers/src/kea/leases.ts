/** Kea's lease file is a journal: for one address, the last row counts. */
import { formatOpaque } from '@leasehold/dhcp';
import { parseHex } from '@leasehold/net';
import { eachRow } from '../csv/rows.ts';
import { type LeaseEntry, NEVER } from '../lease-book.ts';
import type { Plan } from '../plan.ts';
import { cannot, wholeNumber } from '../problems.ts';
import type { SourceFile } from '../sources.ts';

const INFINITE = 0xff_ff_ff_ff;
const states: readonly LeaseEntry['state'][] = ['active', 'declined'];
const LeaseType = { address: 0, prefix: 2 } as const;

function unescaped(text: string): string {
  return text.replaceAll(/&#x([\da-f]{2})/gi, (_, digits: string) => String.fromCharCode(Number.parseInt(digits, 16)));
}

/** With `store-extended-info`, the user context has what the relay said. */
function relayed(context: string, key: string): string | null {
  const bytes =
    context === '' ? undefined : parseHex(new RegExp(`"${key}": *"([\\da-fx]+)"`, 'i').exec(context)?.[1] ?? '');
  return bytes ? formatOpaque(bytes) : null;
}

function entryOf(cell: (column: string) => string): LeaseEntry {
  const lifetime = wholeNumber(cell('valid_lifetime'));
  const expire = wholeNumber(cell('expire'));
  const type = wholeNumber(cell('lease_type') || 0);
  if (type !== LeaseType.address && type !== LeaseType.prefix) cannot('Leasehold gives no temporary addresses');
  const name = unescaped(cell('hostname'));
  const [hasForward, hasReverse] = [cell('fqdn_fwd') === '1', cell('fqdn_rev') === '1'];
  return {
    address: cell('address'),
    prefixLength: type === LeaseType.prefix ? wholeNumber(cell('prefix_len')) : null,
    // A lifetime of 0 is how Kea writes a deletion.
    state: (lifetime === 0 ? undefined : states[wholeNumber(cell('state') || 0)]) ?? 'ended',
    mac: cell('hwaddr'),
    clientId: cell('client_id') || cell('duid'),
    iaid: wholeNumber(cell('iaid') || 0),
    hostname: hasForward || hasReverse ? name.split('.', 1)[0] : name.replace(/\.$/, ''),
    fqdn: hasForward || hasReverse ? name : null,
    clientUpdates: hasReverse && !hasForward,
    circuitId: relayed(cell('user_context'), 'circuit-id'),
    remoteId: relayed(cell('user_context'), 'remote-id'),
    startedAt: (expire - lifetime) * 1000,
    expiresAt: lifetime === INFINITE ? NEVER : expire * 1000,
  };
}

function readRows(plan: Plan, file: SourceFile): void {
  let columns: Map<string, number> | undefined;
  eachRow(file, (cells, place) => {
    const isHeader = cells.some((name) => name.length === 14 && /^valid[_ ]lifetime$/i.test(name));
    const names = isHeader ? cells.map((name) => name.toLowerCase().replaceAll(' ', '_')) : undefined;
    if (names) columns = new Map(names.map((name, index) => [name, index]));
    else
      plan.report.attempt(place, `row "${cells[0]}"`, () =>
        plan.leases.add(
          place,
          entryOf((column) => cells[columns?.get(column) ?? -1] ?? ''),
        ),
      );
  });
}

/** As Kea does, it first reads what its clean-up has set aside: `.completed`, or else `.2` and `.1`. */
export function readKeaLeases(plan: Plan, file: SourceFile): void {
  const place = { file: file.name, line: 1 };
  const suffixes = plan.sources.find(`${file.name}.completed`, file.name) ? ['.completed'] : ['.2', '.1'];
  for (const suffix of suffixes) plan.sources.include(file.name + suffix, place, (older) => readRows(plan, older));
  readRows(plan, file);
}
