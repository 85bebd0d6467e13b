import * as z from 'zod';
import { Time } from './common.ts';
import { ChangeResult } from './config.ts';

export const ImportNote = z
  .object({
    level: z
      .enum(['error', 'skipped', 'changed', 'info'])
      .describe(
        'error: nothing is imported. skipped: this is left out. changed: it is carried over, with a difference.',
      ),
    file: z.string(),
    line: z.int(),
    message: z.string(),
    moreLines: z.array(z.int()).optional().describe('Other lines of the file to which the same applies.'),
  })
  .meta({ id: 'ImportNote' });
export type ImportNote = z.infer<typeof ImportNote>;

/** A lease as another server left it. */
export const ImportedLease = z
  .object({
    address: z.string(),
    state: z.enum(['active', 'declined']),
    subnet: z.string().nullable().describe('Null when no subnet holds the address, so that it is left out.'),
    hardwareType: z.int(),
    mac: z.string().nullable(),
    clientId: z.string().nullable().describe('For IPv6, the DUID.'),
    iaid: z.int().nullable(),
    prefixLength: z.int().nullable().describe('Of a delegated prefix.'),
    hostname: z.string().nullable(),
    fqdn: z.string().nullable().describe('The name that it has in DNS. One label is completed with the domain.'),
    clientUpdates: z.boolean().describe('The client writes its own A record.'),
    ownerRecord: z.object({ type: z.enum(['DHCID', 'TXT']), data: z.string() }).nullable(),
    vendorClass: z.string().nullable(),
    circuitId: z.string().nullable(),
    remoteId: z.string().nullable(),
    startedAt: Time,
    expiresAt: Time,
  })
  .meta({ id: 'ImportedLease' });
export type ImportedLease = z.infer<typeof ImportedLease>;

export const ImportedFile = z.object({ name: z.string(), format: z.string() });
export type ImportedFile = z.infer<typeof ImportedFile>;

export const MAX_NOTES_IN_REPLY = 1000;

export const ImportResult = ChangeResult.extend({
  files: z.array(ImportedFile),
  leases: z.object({
    added: z.int(),
    unchanged: z.int().describe('Leasehold has these already, or has seen their end.'),
    inUse: z.int().describe('Left out, because another device has the address here.'),
    examples: z.array(ImportedLease).describe('The first few that were read.'),
  }),
  dynamicNames: z.int().describe("Names from zone files that are added as their owners', and not as hand-made."),
  noteCount: z.int(),
  notes: z
    .array(ImportNote.extend({ count: z.int().describe('How many lines it applies to.') }))
    .describe(`The first ${MAX_NOTES_IN_REPLY}, the gravest first.`),
}).meta({ id: 'ImportResult' });
export type ImportResult = z.infer<typeof ImportResult>;

export interface ImportProgress {
  readonly step: 'reading' | 'comparing' | 'storing';
  readonly done: number;
  readonly total: number;
}

/** The comments by which an exported zone file tells the importer which records are not hand-made. */
export const zoneMarks = {
  automatic: 'leasehold: automatic',
  update: 'leasehold: from an update',
  lease: 'leasehold: from a lease',
  'static-host': 'leasehold: from a static host',
  'address-record': 'leasehold: from an address record',
} as const;
