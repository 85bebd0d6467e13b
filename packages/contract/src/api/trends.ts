import * as z from 'zod';
import { Time } from './common.ts';

export const TrendSpan = z.enum(['hour', 'day', 'week', 'month', 'year']);
export type TrendSpan = z.infer<typeof TrendSpan>;

export const TrendQuery = z.object({ span: TrendSpan.default('hour') });

export const PoolTrendSpan = TrendSpan.exclude(['hour']);
export type PoolTrendSpan = z.infer<typeof PoolTrendSpan>;

export const PoolTrendQuery = z.object({ span: PoolTrendSpan.default('week') });

/** A sample stands for one step of time. A step in which no node was active has none. */
const step = {
  at: Time.describe('The end of its step, or now if that is still to come.'),
  afterGap: z.boolean().describe('The step before it has no sample, though an earlier one has.'),
};

/** The counts are of what happened in the step. */
export const TrendSample = z
  .object({
    ...step,
    activeLeases: z.int().describe('The most at one time. In the last sample, as many as there are now.'),
    acks: z.int(),
    namesGiven: z.int(),
    namesRemoved: z.int(),
    updatesFailed: z.int(),
    queriesLocal: z
      .int()
      .describe('DNS queries answered from the built-in zones, or for names that are never sent on.'),
    queriesForwarded: z.int().describe('Those for other names, whether cached or not.'),
    queriesRefused: z.int(),
    queriesLimited: z.int().describe('Those from outside networks that were over the limit on replies.'),
    cacheHits: z.int(),
    staleAnswers: z.int().describe('Expired answers that were given because no forwarder answered.'),
    forwardsFailed: z.int(),
  })
  .meta({ id: 'TrendSample' });
export type TrendSample = z.infer<typeof TrendSample>;

export const PoolSample = z
  .object({
    ...step,
    used: z.int().describe('The most addresses that were leased or declined at one time.'),
    size: z.int(),
  })
  .meta({ id: 'PoolSample' });
export type PoolSample = z.infer<typeof PoolSample>;
