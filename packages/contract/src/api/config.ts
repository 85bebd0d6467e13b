import { canonicalAddress } from '@leasehold/net';
import * as z from 'zod';
import { AddressRange, spelled } from '../config/scalars.ts';
import { Reservation } from '../config/subnet.ts';
import { FieldFinding, Time } from './common.ts';

/** Strict, because a misspelt dryRun would apply the change. */
export const ChangeQuery = z.strictObject({
  dryRun: z.stringbool().optional().describe('Check the change, and apply nothing.'),
});

export const UpsertQuery = ChangeQuery.extend({
  upsert: z.stringbool().optional().describe('Create the entry if it is missing.'),
});

/** In the place of a reservation's address, it asks for the lowest free one. */
export const NEXT_FREE = 'next';

export const NewReservation = Reservation.extend({
  address: spelled((text) => (text === NEXT_FREE ? text : canonicalAddress(text)), `an IP address, or "${NEXT_FREE}"`)
    .optional()
    .describe(
      `"${NEXT_FREE}" takes the lowest free address. A reservation that is replaced keeps the one that it has.`,
    ),
  within: AddressRange.optional().describe(`With "${NEXT_FREE}": where to look. Default: outside the pools.`),
});

export const MAX_BATCH_REQUESTS = 50_000;

export const BatchRequest = z
  .strictObject({
    method: z.enum(['POST', 'PUT', 'DELETE']),
    path: z.string().max(4096).describe('Such as /subnets/office/reservations. With PUT it may end in ?upsert=true.'),
    body: z.unknown().optional().describe('As its own route takes it.'),
  })
  .meta({ id: 'BatchRequest' });
export type BatchRequest = z.infer<typeof BatchRequest>;

export const BatchBody = z.strictObject({
  requests: z.array(BatchRequest).max(MAX_BATCH_REQUESTS, `a batch holds at most ${MAX_BATCH_REQUESTS} requests`),
});

/** `settings` is the one entry that holds whatever is in no list. */
export const EntryKind = z.enum([
  'settings',
  'key',
  'zone',
  'record',
  'option-definition',
  'class',
  'subnet',
  'pool',
  'reservation',
  'blocked-client',
  'webhook',
  'node',
]);
export type EntryKind = z.infer<typeof EntryKind>;

/** The entries that an operator may change. The others need an admin. */
export const operatorKinds: readonly EntryKind[] = ['record', 'reservation', 'blocked-client'];

export const FieldChange = z
  .object({
    field: z.string().describe('Within the entry, such as options.routers. A list counts as one value.'),
    before: z.unknown().optional().describe('Left out when it was not set. A secret is stars.'),
    after: z.unknown().optional().describe('Left out when it is no longer set. A secret is stars.'),
  })
  .meta({ id: 'FieldChange' });
export type FieldChange = z.infer<typeof FieldChange>;

export const EntryChange = z
  .object({
    action: z.enum(['added', 'changed', 'moved', 'removed']).describe('moved: only its place in the list differs.'),
    kind: EntryKind,
    id: z.string().describe("As in the entry's route."),
    label: z.string().describe('What people call it, such as "pool 192.0.2.100-192.0.2.199".'),
    parent: z.string().nullable().describe('The subnet or zone that holds it.'),
    fields: z.array(FieldChange),
  })
  .meta({ id: 'EntryChange' });
export type EntryChange = z.infer<typeof EntryChange>;

export const AffectedLease = z
  .object({
    address: z.string(),
    mac: z.string().nullable(),
    hostname: z.string().nullable(),
    fqdn: z.string().nullable(),
  })
  .meta({ id: 'AffectedLease' });
export type AffectedLease = z.infer<typeof AffectedLease>;

export const MAX_IMPACT_EXAMPLES = 10;

/** Active leases or static hosts that a change affects in one way. */
export const Impact = z
  .object({
    kind: z.enum([
      'subnet-removed',
      'interface-removed',
      'blocked',
      'reserved-elsewhere',
      'reserved-for-another',
      'reservation-removed',
      'outside-pool',
      'pool-closed',
      'names-removed',
      'reverse-names-removed',
      'domain-changed',
      'name-changed',
    ]),
    subject: z.string().describe('The subnet, interface, pool or zone concerned.'),
    count: z.int(),
    message: z.string().describe('A whole sentence, with the count.'),
    examples: z.array(AffectedLease).describe(`At most ${MAX_IMPACT_EXAMPLES}.`),
  })
  .meta({ id: 'Impact' });
export type Impact = z.infer<typeof Impact>;

export const MAX_CHANGES_IN_REPLY = 100;

/** The first warning of a rollback or an undo that takes back an import. */
export const LEASES_DROPPED: FieldFinding = {
  field: 'leases',
  message: 'this also drops the imported leases, with their names, unless their clients have renewed here since',
};

/** The reply to every change of the configuration, whole or in part. */
export const ChangeResult = z
  .object({
    revision: z.int().describe('The revision now in force. It is also the ETag of the document.'),
    applied: z.boolean().describe('False for a dry run, and when nothing differed.'),
    warnings: z.array(FieldFinding),
    summary: z.string().describe('The change in one line.'),
    changeCount: z.int().describe('How many entries differ.'),
    changes: z.array(EntryChange).describe(`The first ${MAX_CHANGES_IN_REPLY} of them.`),
    impact: z.array(Impact).describe('Whom the change affects.'),
  })
  .meta({ id: 'ChangeResult' });
export type ChangeResult = z.infer<typeof ChangeResult>;

export const BatchResult = z
  .object({
    ...ChangeResult.shape,
    items: z
      .array(z.record(z.string(), z.unknown()).nullable())
      .describe('For each request, the entry as it left it. Null for a DELETE.'),
  })
  .meta({ id: 'BatchResult' });
export type BatchResult = z.infer<typeof BatchResult>;

export const Revision = z
  .object({
    revision: z.int(),
    at: Time,
    by: z.string(),
    source: z.enum(['install', 'api', 'file', 'import', 'rollback']),
    summary: z.string(),
    changeCount: z.int(),
  })
  .meta({ id: 'Revision' });
export type Revision = z.infer<typeof Revision>;
