/** A record type is one row. Its wire codec, its checks and its text form all derive from the row. */
import { RecordType } from '../record.ts';

/** `strings`, `text`, `base64` and `hex` take the rest of the data. */
export type FieldKind =
  | 'uint8'
  | 'uint16'
  | 'uint32'
  | 'period'
  | 'ipv4'
  | 'ipv6'
  | 'name'
  | 'mailbox'
  | 'tag'
  | 'string'
  | 'strings'
  | 'text'
  | 'base64'
  | 'optional-base64'
  | 'hex';

export interface TypeSpec {
  readonly code: number;
  /** In order, by the names that an error uses. Without them, the data is written as in RFC 3597 §5. */
  readonly fields?: Readonly<Record<string, FieldKind>>;
  /** RFC 3597 §4: only the types of RFC 1035 may have their names compressed. */
  readonly compress?: true;
  /** It has the text form of RFC 9460, which fields cannot describe. */
  readonly isServiceBinding?: true;
}

const keyFields = { flags: 'uint16', protocol: 'uint8', algorithm: 'uint8', key: 'optional-base64' } as const;

const table: Readonly<Record<string, TypeSpec>> = {
  A: { code: RecordType.A, fields: { address: 'ipv4' } },
  NS: { code: RecordType.NS, fields: { server: 'name' }, compress: true },
  MD: { code: 3, fields: { host: 'name' }, compress: true },
  MF: { code: 4, fields: { host: 'name' }, compress: true },
  CNAME: { code: RecordType.CNAME, fields: { target: 'name' }, compress: true },
  SOA: {
    code: RecordType.SOA,
    fields: {
      server: 'name',
      mailbox: 'mailbox',
      serial: 'uint32',
      refresh: 'period',
      retry: 'period',
      expire: 'period',
      minimum: 'period',
    },
    compress: true,
  },
  MB: { code: 7, fields: { host: 'name' }, compress: true },
  MG: { code: 8, fields: { mailbox: 'mailbox' }, compress: true },
  MR: { code: 9, fields: { mailbox: 'mailbox' }, compress: true },
  PTR: { code: RecordType.PTR, fields: { target: 'name' }, compress: true },
  HINFO: { code: 13, fields: { processor: 'string', system: 'string' } },
  MINFO: { code: 14, fields: { mailbox: 'mailbox', 'error mailbox': 'mailbox' }, compress: true },
  MX: { code: RecordType.MX, fields: { preference: 'uint16', server: 'name' }, compress: true },
  TXT: { code: RecordType.TXT, fields: { text: 'strings' } },
  RP: { code: 17, fields: { mailbox: 'mailbox', 'text name': 'name' } },
  AFSDB: { code: 18, fields: { subtype: 'uint16', server: 'name' } },
  RT: { code: 21, fields: { preference: 'uint16', host: 'name' } },
  KEY: { code: RecordType.KEY, fields: keyFields },
  AAAA: { code: RecordType.AAAA, fields: { address: 'ipv6' } },
  LOC: { code: 29 },
  SRV: { code: RecordType.SRV, fields: { priority: 'uint16', weight: 'uint16', port: 'uint16', target: 'name' } },
  NAPTR: {
    code: 35,
    fields: {
      order: 'uint16',
      preference: 'uint16',
      flags: 'string',
      service: 'string',
      expression: 'string',
      replacement: 'name',
    },
  },
  KX: { code: 36, fields: { preference: 'uint16', server: 'name' } },
  DNAME: { code: RecordType.DNAME, fields: { target: 'name' } },
  DS: {
    code: RecordType.DS,
    fields: { 'key tag': 'uint16', algorithm: 'uint8', 'digest type': 'uint8', digest: 'hex' },
  },
  SSHFP: { code: 44, fields: { algorithm: 'uint8', 'fingerprint type': 'uint8', fingerprint: 'hex' } },
  RRSIG: { code: 46 },
  NSEC: { code: 47 },
  DNSKEY: { code: 48, fields: keyFields },
  DHCID: { code: RecordType.DHCID, fields: { identifier: 'base64' } },
  TLSA: { code: 52, fields: { usage: 'uint8', selector: 'uint8', 'matching type': 'uint8', certificate: 'hex' } },
  SVCB: { code: 64, isServiceBinding: true },
  HTTPS: { code: 65, isServiceBinding: true },
  SPF: { code: 99, fields: { text: 'strings' } },
  URI: { code: 256, fields: { priority: 'uint16', weight: 'uint16', target: 'text' } },
  CAA: { code: RecordType.CAA, fields: { flags: 'uint8', tag: 'tag', value: 'text' } },
};

const specsByName = new Map(Object.entries(table));
const specsByCode = new Map(Object.values(table).map((spec) => [spec.code, spec]));
const namesByCode = new Map(Object.entries(table).map(([name, spec]) => [spec.code, name]));

export function typeSpec(type: number): TypeSpec | undefined {
  return specsByCode.get(type);
}

export function typeName(type: number): string {
  return namesByCode.get(type) ?? `TYPE${type}`;
}

/** Reads `MX` or `TYPE15`. */
export function parseType(text: string): number | undefined {
  const name = text.toUpperCase();
  const code = specsByName.get(name)?.code ?? Number(/^TYPE(\d{1,5})$/.exec(name)?.[1]);
  return code <= 0xff_ff ? code : undefined;
}
