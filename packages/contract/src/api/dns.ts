/** What the DNS server tells of its own work. */
import * as z from 'zod';
import { Time } from './common.ts';

export const AnswerSource = z
  .enum(['lease', 'record', 'special', 'cache', 'stale-cache', 'forwarder', 'none'])
  .describe(
    'lease and record: a built-in zone. special: a name that is never sent on, such as localhost. ' +
      'stale-cache: an expired answer, given while no forwarder answers. none: the question was refused, or it failed.',
  );
export type AnswerSource = z.infer<typeof AnswerSource>;

/** Where an answer came from. */
export const AnswerOrigin = z.object({
  source: AnswerSource,
  forwarder: z.string().nullable().describe('The server that gave the answer, now or when it was cached.'),
  detail: z.string().nullable().describe('Why there is no answer, or why it is stale.'),
  tookMs: z.number(),
});
export type AnswerOrigin = z.infer<typeof AnswerOrigin>;

export const ForwarderStatus = z
  .object({
    address: z.string(),
    domains: z.array(z.string()).describe('What it is asked about. "." stands for every other name.'),
    health: z.enum(['ok', 'failing', 'untried']),
    queries: z.int().describe('Since the start, or since it was configured.'),
    failures: z.int().describe('Those that it did not answer at all.'),
    roundTripMs: z.number().nullable().describe('A moving average.'),
    lastError: z.string().nullable(),
    lastSuccess: Time.nullable(),
  })
  .meta({ id: 'ForwarderStatus' });
export type ForwarderStatus = z.infer<typeof ForwarderStatus>;

export const ForwardingStatus = z
  .object({ forwarders: z.array(ForwarderStatus), cache: z.object({ entries: z.int(), bytes: z.int() }) })
  .meta({ id: 'ForwardingStatus' });
export type ForwardingStatus = z.infer<typeof ForwardingStatus>;

export const MAX_LOGGED_QUERIES = 10_000;

export const LoggedQuery = AnswerOrigin.extend({
  sequence: z.int().describe('Rises with each query that this node answers.'),
  at: Time,
  client: z.string(),
  device: z.string().nullable().describe('The name that the lease of that address has now.'),
  name: z.string(),
  type: z.string(),
  rcode: z.string(),
}).meta({ id: 'LoggedQuery' });
export type LoggedQuery = z.infer<typeof LoggedQuery>;

export const LookupRequest = z
  .strictObject({
    name: z.string().trim().min(1).max(1024).describe('A full name. An IP address stands for its reverse name.'),
    type: z.string().trim().max(16).optional().describe('Such as MX or TYPE99. Default: A, or PTR for an address.'),
  })
  .meta({ id: 'LookupRequest' });
export type LookupRequest = z.infer<typeof LookupRequest>;

export const LookupRecord = z
  .object({ name: z.string(), type: z.string(), ttlSeconds: z.int(), data: z.string() })
  .meta({ id: 'LookupRecord' });
export type LookupRecord = z.infer<typeof LookupRecord>;

export const LookupResult = AnswerOrigin.extend({
  name: z.string().describe('The name that was asked.'),
  type: z.string(),
  rcode: z.string().describe('Such as NOERROR or NXDOMAIN.'),
  answers: z.array(LookupRecord),
  authorities: z.array(LookupRecord),
}).meta({ id: 'LookupResult' });
export type LookupResult = z.infer<typeof LookupResult>;

export const EmptiedCache = z.object({ removed: z.int().describe('The answers that it held.') });
export type EmptiedCache = z.infer<typeof EmptiedCache>;
