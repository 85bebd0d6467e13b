import { isWithin, nameProblem, normaliseName } from '@leasehold/net';
import * as z from 'zod';
import { quoted } from './findings.ts';
import { Comment, DnsEndpoint, DomainName, TtlSeconds } from './scalars.ts';

/** Stands for a key's secret in whatever leaves the server. Sent back, it keeps the stored secret. */
export const HIDDEN_SECRET = '********';

export const TsigAlgorithm = z.enum([
  'hmac-md5',
  'hmac-sha1',
  'hmac-sha224',
  'hmac-sha256',
  'hmac-sha384',
  'hmac-sha512',
]);
export type TsigAlgorithm = z.infer<typeof TsigAlgorithm>;
export const DEFAULT_TSIG_ALGORITHM: TsigAlgorithm = 'hmac-sha256';

export const Key = z
  .strictObject({
    name: DomainName,
    algorithm: TsigAlgorithm.optional().describe(`Default: ${DEFAULT_TSIG_ALGORITHM}.`),
    secret: z
      .string()
      .max(4096, { abort: true })
      .overwrite((secret) => secret.replaceAll(/\s/g, ''))
      .refine(
        (secret) => secret === HIDDEN_SECRET || (secret !== '' && z.regexes.base64.test(secret)),
        'the secret must be Base64, as tsig-keygen prints it',
      )
      .optional()
      .describe('Base64. Never given back; leave it out, or send back the stars, to keep the stored one.'),
  })
  .meta({ id: 'Key' });
export type Key = z.infer<typeof Key>;

export const ZoneRecord = z
  .strictObject({
    name: z.string().trim().toLowerCase().min(1).max(254).describe('Relative to the zone; "@" is the zone itself.'),
    type: z.string().trim().toUpperCase().min(1).max(16).describe('Such as A or MX, or TYPE65 for any other.'),
    data: z.string().trim().min(1).max(65_535).describe('As in a zone file.'),
    ttlSeconds: TtlSeconds.optional(),
    ptr: z.boolean().optional().describe('For an A or AAAA record: serve its PTR from the built-in reverse zone too.'),
    comment: Comment.optional(),
  })
  .meta({ id: 'ZoneRecord' });
export type ZoneRecord = z.infer<typeof ZoneRecord>;

/** A record's name is relative to its zone, unless it ends in a dot or in the zone's name. */
export function fullRecordName(name: string, zone: string): string {
  if (name === '@') return zone;
  if (name.endsWith('.')) return name.slice(0, -1);
  return isWithin(name, zone) ? name : `${name}.${zone}`;
}

/** What identifies a record within its zone, in routes and in storage: 64-bit FNV-1a, in hexadecimal. */
export function recordKey({ name, type, data }: ZoneRecord): string {
  let hash = 0xcb_f2_9c_e4_84_22_23_25n;
  for (const byte of new TextEncoder().encode(`${name} ${type} ${data}`)) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x1_00_00_00_01_b3n);
  }
  return hash.toString(16).padStart(16, '0');
}

const GrantedName = z
  .string()
  .overwrite(normaliseName)
  .superRefine((name, context) => {
    const problem = nameProblem(name.replace(/^\*\./, ''));
    if (problem !== undefined) context.addIssue({ code: 'custom', message: `the name ${quoted(name)} ${problem}` });
  });

export const UpdateGrant = z.strictObject({
  key: DomainName,
  name: GrantedName.optional().describe(
    'The one full name that the key may change, or after "*." every name under one. Default: the whole zone.',
  ),
  types: z
    .array(z.string().trim().toUpperCase().min(1).max(16))
    .min(1, 'name a type, or leave the types out to grant them all')
    .max(100)
    .optional()
    .describe('The types of record that the key may change, such as TXT. Default: all.'),
});
export type UpdateGrant = z.infer<typeof UpdateGrant>;

export const DEFAULT_ZONE_TTL_SECONDS = 3600;

export const Zone = z
  .strictObject({
    name: DomainName,
    comment: Comment.optional(),
    servers: z.array(DnsEndpoint).optional().describe('Updated over RFC 2136. Without any, Leasehold serves the zone.'),
    key: DomainName.optional().describe('Signs updates to the servers, or the NOTIFYs of a built-in zone.'),
    ttlSeconds: TtlSeconds.optional().describe('For records that give none.'),
    allowTransfer: z.array(z.string().max(254).overwrite(normaliseName)).optional().describe('Networks or key names.'),
    allowUpdate: z.array(UpdateGrant).optional().describe('Keys whose signed updates are accepted.'),
    notify: z.array(DnsEndpoint).optional().describe('Secondaries to tell of each change.'),
    unknownNames: z
      .enum(['deny', 'forward'])
      .optional()
      .describe(
        'forward: the records lie over a domain that exists outside, which is asked about the rest. Default: deny.',
      ),
    records: z.array(ZoneRecord).optional(),
  })
  .meta({ id: 'Zone' });
export type Zone = z.infer<typeof Zone>;

export function isExternal(zone: Zone): boolean {
  return (zone.servers?.length ?? 0) > 0;
}
