/** Which column of a table is which, by its heading or else by what is in it. */
import { HostName } from '@leasehold/contract';
import { addressValue, canonicalAddress, canonicalMac } from '@leasehold/net';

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
  tags: /^(?:tags?|labels)$/,
  // phpIPAM gives an address's state under "ip state" in one of its exports, and under "Tag" in the other.
  status: /^(?:status|ipstate|tag)$/,
  // Only phpIPAM and NetBox have these, and they list no address that is free.
  ipamOnly: /^(?:ipstate|section|vrf)$/,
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
export type Cell = (column: Column) => string;

/** These win over a looser heading further left: "Device" may be the switch that a host is plugged into. */
const surestHeadings: Partial<Record<Column, RegExp>> = {
  hostname: /^(?:host|dns)name$/,
  status: /^status$/,
  tags: /^tags$/,
};

export function cellsOf(cells: readonly string[], columns: Columns): Cell {
  return (column) => cells[columns[column] ?? -1] ?? '';
}

/**
 * A spreadsheet pads the parts of an address with zeros, to make them sort. NetBox puts the length of the subnet after
 * it. A network, such as 192.0.2.0/24, is not an address.
 */
export function addressIn(cell: string): string | undefined {
  const [, text = cell, length] = /^([^/]+)\/(\d{1,3})$/.exec(cell) ?? [];
  const address = canonicalAddress(/^[\d.]+$/.test(text) ? text.replaceAll(/\b0+(?=\d)/g, '') : text);
  if (address === undefined || length === undefined) return address;
  const hostBits = (address.includes(':') ? 128 : 32) - Number(length);
  const isNetwork = hostBits > 1 && addressValue(address) % (1n << BigInt(hostBits)) === 0n;
  return hostBits < 0 || isNetwork ? undefined : address;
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
  const found = Object.entries(headings).map(([column, pattern]) => {
    const surest = words.findIndex((word) => surestHeadings[column as Column]?.test(word));
    return [column, surest === -1 ? words.findIndex((word) => pattern.test(word)) : surest] as const;
  });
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
