import * as z from 'zod';
import { Time } from './common.ts';

export const TrendQuery = z.object({ span: z.enum(['hour', 'day']).default('hour') });

/** The counts are of what happened since the sample before. */
export const TrendSample = z
  .object({
    at: Time,
    activeLeases: z.int(),
    acks: z.int(),
    namesGiven: z.int(),
    namesRemoved: z.int(),
    updatesFailed: z.int(),
  })
  .meta({ id: 'TrendSample' });
export type TrendSample = z.infer<typeof TrendSample>;
