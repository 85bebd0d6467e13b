import * as z from 'zod';
import { DomainName } from '../config/scalars.ts';
import { anyOf, PageQuery, Time } from './common.ts';

export const PartyKind = z
  .enum(['client', 'reservation', 'hand-made', 'foreign-owner', 'static-host'])
  .describe(
    'One of our clients; a reserved name; a record with no owner; a client of some other server; or a static host.',
  );
export type PartyKind = z.infer<typeof PartyKind>;

export const ConflictParty = z
  .object({
    kind: PartyKind,
    mac: z.string().nullable(),
    maker: z.string().nullable(),
    address: z.string().nullable(),
    clientId: z.string().nullable(),
    hostname: z.string().nullable(),
    fqdn: z.string().nullable().describe('The name that this party has as a result.'),
    subnet: z.string().nullable(),
    classes: z.array(z.string()),
    lastSeen: Time.nullable(),
  })
  .meta({ id: 'ConflictParty' });
export type ConflictParty = z.infer<typeof ConflictParty>;

export const ConflictStatus = z
  .enum(['open', 'settled', 'resolved', 'dismissed', 'closed'])
  .describe(
    'open: the claimant has no name. settled: by policy. resolved, dismissed: by an admin. closed: a party left.',
  );
export type ConflictStatus = z.infer<typeof ConflictStatus>;

export const ConflictOutcome = z
  .enum(['kept-owner', 'renamed', 'took-over', 'reported'])
  .describe('What policy did. reported: the claimant updates DNS itself, so policy could do nothing.');
export type ConflictOutcome = z.infer<typeof ConflictOutcome>;

export const ConflictAction = z.enum(['transfer', 'rename', 'same-device', 'dismiss']);
export type ConflictAction = z.infer<typeof ConflictAction>;

export const Conflict = z
  .object({
    id: z.string(),
    fqdn: z.string(),
    status: ConflictStatus,
    outcome: ConflictOutcome,
    summary: z.string().describe('What happened and why, in a sentence or two.'),
    holder: ConflictParty.describe('Who had the name when it was claimed.'),
    claimant: ConflictParty,
    actions: z
      .array(ConflictAction)
      .describe(
        'What can be done now. transfer and rename act on the party without the name: after took-over, the holder.',
      ),
    resolution: z.object({ action: ConflictAction, by: z.string(), at: Time }).nullable(),
    count: z.int().describe('How often the claim was made.'),
    firstSeen: Time,
    lastSeen: Time,
  })
  .meta({ id: 'Conflict' });
export type Conflict = z.infer<typeof Conflict>;

export const ConflictQuery = PageQuery.extend({ status: anyOf(ConflictStatus.options), fqdn: DomainName.optional() });
export type ConflictQuery = z.output<typeof ConflictQuery>;

export const Resolution = z
  .strictObject({
    action: ConflictAction,
    name: DomainName.optional().describe('For rename: one label, or a full name.'),
  })
  .refine(({ action, name }) => (action === 'rename') === (name !== undefined), {
    path: ['name'],
    error: 'rename needs a name, and the other actions take none',
  });
export type Resolution = z.infer<typeof Resolution>;

/** A line of a name's timeline. */
export const NameEvent = z
  .object({
    fqdn: z.string(),
    at: Time,
    kind: z.enum(['given', 'moved', 'removed', 'contested', 'decided']),
    detail: z.string(),
    mac: z.string().nullable(),
    address: z.string().nullable(),
  })
  .meta({ id: 'NameEvent' });
export type NameEvent = z.infer<typeof NameEvent>;

/** What an admin decided about a device's name. It lasts until it is deleted. */
export const NameRule = z
  .object({
    device: z.string().describe('Its client identifier after "id:", or its hardware address after "hw:".'),
    mac: z.string().nullable(),
    fqdn: z.string().nullable().describe('The name that it gets, whatever it asks for.'),
    followsDomain: z
      .boolean()
      .describe("Only the first label of fqdn was given, and it goes under the device's domain."),
    transferred: z.string().nullable().describe('A name that it gets before any other client, while it asks for it.'),
    sameAs: z.string().nullable().describe('The device whose name it shares.'),
    by: z.string(),
    at: Time,
  })
  .meta({ id: 'NameRule' });
export type NameRule = z.infer<typeof NameRule>;

export const LeaseRename = z.strictObject({ name: DomainName.describe('One label, or a full name.') });
export type LeaseRename = z.infer<typeof LeaseRename>;
