import * as z from 'zod';
import { Address } from '../config/scalars.ts';

const MOST_ADDRESSES = 100;

export const UnresolvedHostsQuery = z.object({
  addresses: z
    .string()
    .transform((text) => text.split(','))
    .pipe(z.array(Address).max(MOST_ADDRESSES))
    .describe(`At most ${MOST_ADDRESSES}, with commas between.`),
});

export const UnresolvedHost = z
  .object({ address: z.string(), reason: z.string().describe('Such as "no zone holds the name".') })
  .describe('A static host whose name does not resolve to its address.')
  .meta({ id: 'UnresolvedHost' });
export type UnresolvedHost = z.infer<typeof UnresolvedHost>;
