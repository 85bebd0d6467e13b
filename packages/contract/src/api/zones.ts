import * as z from 'zod';
import { Time } from './common.ts';

/** A record that a built-in zone serves now, wherever it came from. */
export const ServedRecord = z
  .object({
    name: z.string().describe('The full name.'),
    type: z.string(),
    data: z.string(),
    ttlSeconds: z.int(),
    source: z
      .enum(['hand-made', 'automatic', 'lease', 'update', 'address-record'])
      .describe('address-record: the PTR of a hand-made A or AAAA record that has `ptr`.'),
    owner: z
      .object({ mac: z.string().nullable(), address: z.string(), isStaticHost: z.boolean().optional() })
      .nullable()
      .describe("For a leased record. A static host's records count as leased too."),
    fromZone: z.string().optional().describe('For the PTR of an address record: the zone that has that record.'),
  })
  .meta({ id: 'ServedRecord' });
export type ServedRecord = z.infer<typeof ServedRecord>;

export const UpdatedRecordsQuery = z.object({
  type: z.string().toUpperCase().max(16).optional().describe('Only the records of this type.'),
  data: z.string().optional().describe('Only the record with this data, as the served records show it.'),
});
export type UpdatedRecordsQuery = z.infer<typeof UpdatedRecordsQuery>;

export const ZoneTest = z
  .object({
    ok: z.boolean(),
    servers: z.array(
      z.object({
        server: z.string(),
        result: z.enum(['ok', 'wrong-key', 'wrong-clock', 'wrong-zone', 'refused', 'unreachable', 'error']),
        detail: z.string(),
      }),
    ),
  })
  .meta({ id: 'ZoneTest' });
export type ZoneTest = z.infer<typeof ZoneTest>;

export const Drift = z
  .object({
    name: z.string(),
    kind: z
      .enum(['missing', 'moved', 'taken', 'different', 'unknown-owner'])
      .describe(
        'missing: ours, and being restored. moved: our client, at an address from another server. ' +
          "taken: now somebody else's. different: a PTR that was changed, and is being restored. " +
          'unknown-owner: a leased name that is not ours.',
      ),
    detail: z.string(),
  })
  .meta({ id: 'Drift' });
export type Drift = z.infer<typeof Drift>;

export const ZoneAudit = z
  .object({
    zone: z.string(),
    at: Time,
    method: z.enum(['transfer', 'queries']),
    checked: z.int(),
    restored: z.int(),
    error: z.string().nullable().describe('Why the comparison did not finish.'),
    driftTotal: z.int(),
    drift: z.array(Drift).describe('The first thousand.'),
  })
  .meta({ id: 'ZoneAudit' });
export type ZoneAudit = z.infer<typeof ZoneAudit>;
