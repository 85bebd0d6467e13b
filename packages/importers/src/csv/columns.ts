/** Which column of a table is which, by its heading or else by what is in it. */
import { HostName } from '@leasehold/contract';
import { canonicalAddress, canonicalMac } from '@leasehold/net';

const headings = {
  address:
    /^(?:(?:reserved|fixed|static|assigned)?ip(?:v[46])?(?:add?r(?:esse?)?)?|(?:fixed|reserved)?add?resse?|adresseip|direccionip)$/,
  mac: /^(?:(?:mac|hw|hardware|ethernet|physical)(?:add?r(?:esse?)?)?s?|adressemac|direccionmac|uniqueid)$/,
  clientId: /^(?:dhcp)?clientid(?:entifier)?$/,
  duid: /^(?:client)?duid$/,
  circuitId: /^circuitid$/,
  remoteId: /^remoteid$/,
  hostname: /^(?:(?:host|device|computer|client|machine|dns|reservation|gerate|rechner)(?:name)?|name|nom|nombre)$/,
  comment: /^(?:comments?|descr(?:iption)?|notes?|remarks?|beschreibung|kommentar)$/,
  subnet: /^subnet$/,
  prefix: /^prefix$/,
  settings: /^settings$/,
  expiresAt: /^(?:expiresat|leaseexpirytime)$/,
  startedAt: /^startedat$/,
  state: /^state$/,
  fqdn: /^fqdn$/,
  iaid: /^iaid$/,
  prefixLength: /^prefixlength$/,
  vendorClass: /^vendorclass$/,
  dnsStatus: /^dnsstatus$/,
} as const;

export type Column = keyof typeof headings;
export type Columns = Partial<Record<Column, number>>;

/** A spreadsheet pads the parts of an address with zeros, to make them sort. */
export function addressIn(cell: string): string | undefined {
  return canonicalAddress(/^[\d.]+$/.test(cell) ? cell.replaceAll(/\b0+(?=\d)/g, '') : cell);
}

export function macsIn(cell: string): string[] | undefined {
  const whole = canonicalMac(cell);
  const macs = whole ? [whole] : cell.split(/[\s,;]+/).map(canonicalMac);
  return macs.every((mac) => mac !== undefined) ? macs : undefined;
}

export function isData(cells: readonly string[]): boolean {
  return cells.some((cell) => cell.length < 200 && (addressIn(cell) ?? macsIn(cell)) !== undefined);
}

export function columnsByHeading(cells: readonly string[]): Columns {
  const words = cells.map((cell) =>
    cell
      .normalize('NFKD')
      .toLowerCase()
      .replaceAll(/[^a-z\d]/g, ''),
  );
  const found = Object.entries(headings).map(
    ([column, pattern]) => [column, words.findIndex((word) => pattern.test(word))] as const,
  );
  return Object.fromEntries(found.filter(([, index]) => index !== -1));
}

/** Fills in what the headings left open. Gives the columns, or what is in doubt. */
export function withColumnsByContent(
  named: Columns,
  rows: readonly (readonly string[])[],
  hasHeadings: boolean,
): Columns | string {
  const columns = { ...named };
  const width = Math.max(0, ...rows.map((cells) => cells.length));
  function holding(test: (cell: string) => unknown): number[] {
    return Array.from({ length: width }, (_, index) => index).filter((index) => {
      const cells = rows.flatMap((row) => (row[index] ? [row[index]] : []));
      return !Object.values(columns).includes(index) && cells.filter(test).length * 2 > cells.length;
    });
  }

  const missing = {
    address: columns.address === undefined && addressIn,
    mac: (columns.mac ?? columns.clientId ?? columns.duid ?? columns.circuitId) === undefined && macsIn,
  };
  for (const [column, test] of Object.entries(missing)) {
    const [index, another] = test ? holding(test) : [];
    if (another !== undefined)
      return `columns ${(index ?? 0) + 1} and ${another + 1} could both be the ${column}; head the right one "${column}"`;
    if (index !== undefined) columns[column as Column] = index;
  }
  if (hasHeadings) return columns;
  const [hostname] = holding((cell) => /[a-z]/i.test(cell) && HostName.safeParse(cell).success);
  if (hostname !== undefined) columns.hostname = hostname;
  return { ...columns, comment: holding((cell) => /\p{L}/u.test(cell))[0] };
}
