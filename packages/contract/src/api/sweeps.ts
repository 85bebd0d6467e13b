import * as z from 'zod';
import { AddressRange } from '../config/scalars.ts';
import { AddressUse } from './addresses.ts';
import { PageQuery, Time } from './common.ts';

export const SweepRequest = z
  .strictObject({ range: AddressRange.optional().describe("Default: the subnet's sweep.range, or else all of it.") })
  .meta({ id: 'SweepRequest' });
export type SweepRequest = z.infer<typeof SweepRequest>;

export const SweepMethod = z.enum(['arp', 'ping']);
export type SweepMethod = z.infer<typeof SweepMethod>;

export const Sweep = z
  .object({
    subnet: z.string(),
    range: z.string(),
    state: z.enum(['running', 'finished', 'stopped', 'failed']),
    method: SweepMethod.nullable().describe('Null if it could not begin.'),
    interface: z.string().nullable(),
    node: z.string(),
    by: z.string().nullable().describe('Who asked for it. Null for the schedule.'),
    startedAt: Time,
    endedAt: Time.nullable(),
    percent: z.int(),
    total: z.int().describe('The addresses in the range.'),
    asked: z.int(),
    answered: z.int(),
    problem: z.string().nullable().describe('Why it failed.'),
    warnings: z.array(z.string()).describe('Why its result says less than it might.'),
  })
  .meta({ id: 'Sweep' });
export type Sweep = z.infer<typeof Sweep>;

export const SweepStatus = z
  .object({ latest: Sweep.nullable(), nextAt: Time.nullable().describe('Null without a schedule.') })
  .meta({ id: 'SweepStatus' });
export type SweepStatus = z.infer<typeof SweepStatus>;

export const UnknownDevice = z
  .object({
    address: z.string(),
    mac: z.string().nullable().describe('Null if it answered a ping.'),
    otherMacs: z.array(z.string()).describe('The others that answered for the address in the latest sweep.'),
    maker: z.string().nullable(),
    firstSeenAt: Time,
    lastSeenAt: Time,
    insteadOf: AddressUse.nullable().describe('The lease or reservation of the address, which is for another device.'),
  })
  .meta({ id: 'UnknownDevice' });
export type UnknownDevice = z.infer<typeof UnknownDevice>;

export const DEFAULT_SILENT_DAYS = 7;

export const SilentHostQuery = PageQuery.extend({
  days: z.coerce
    .number()
    .int()
    .min(0)
    .max(3650)
    .default(DEFAULT_SILENT_DAYS)
    .describe('The least time from silentSince to askedAt. 0 gives all that missed their latest sweep.'),
});
export type SilentHostQuery = z.output<typeof SilentHostQuery>;

export const SilentHost = z
  .object({
    address: z.string(),
    hostname: z.string().nullable(),
    lastSeenAt: Time.nullable().describe('Null if it has never answered.'),
    silentSince: Time.describe('The first sweep that it did not answer.'),
    askedAt: Time.describe('The latest.'),
  })
  .meta({ id: 'SilentHost' });
export type SilentHost = z.infer<typeof SilentHost>;

/** A device that has never been seen before. */
export interface NewDevice {
  readonly subnet: string;
  readonly address: string;
  readonly mac: string | null;
  readonly maker: string | null;
  readonly clientId: string | null;
  readonly hostname: string | null;
  readonly foundBy: 'dhcp' | 'sweep';
  readonly at: string;
}
