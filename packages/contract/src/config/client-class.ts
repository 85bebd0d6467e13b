import * as z from 'zod';
import { Comment, EntryName, Family } from './scalars.ts';
import { Settings } from './settings.ts';

const value = z.string().min(1).max(765);
const hex = z.boolean().optional().describe('The value is hexadecimal bytes, not text.');

/** Bare text matches exactly. In a wildcard, `*` is any run of characters and `?` any one. */
export const Pattern = z
  .union(
    [
      value,
      z.strictObject({ exact: value, hex }),
      z.strictObject({ prefix: value, hex }),
      z.strictObject({ wildcard: value, hex }),
    ],
    { error: 'expected text, or one of { exact }, { prefix } and { wildcard }' },
  )
  .meta({ id: 'Pattern' });
export type Pattern = z.infer<typeof Pattern>;

export interface PatternParts {
  mode: 'exact' | 'prefix' | 'wildcard';
  value: string;
  hex: boolean;
}

export function patternParts(pattern: Pattern): PatternParts {
  if (typeof pattern === 'string') return { mode: 'exact', value: pattern, hex: false };
  const isHex = pattern.hex ?? false;
  if ('exact' in pattern) return { mode: 'exact', value: pattern.exact, hex: isHex };
  if ('prefix' in pattern) return { mode: 'prefix', value: pattern.prefix, hex: isHex };
  return { mode: 'wildcard', value: pattern.wildcard, hex: isHex };
}

const Patterns = z.array(Pattern).min(1, 'give at least one value, or leave the key out');

export const ClassMatch = z
  .strictObject({
    userClass: Patterns.describe('Option 77; in DHCPv6, 15.'),
    vendorClass: Patterns.describe('Option 60; in DHCPv6, 16.'),
    mac: Patterns.describe('The hardware address. Always hexadecimal, in any spelling.'),
    hostname: Patterns.describe('The name in option 81 or 12, whatever its case.'),
    architecture: z.array(z.int().min(0).max(65_535)).min(1).describe('Option 93; in DHCPv6, 61.'),
    circuitId: Patterns.describe('Option 82, sub-option 1; in DHCPv6, the interface id.'),
    remoteId: Patterns.describe('Option 82, sub-option 2; in DHCPv6, option 37.'),
    options: z
      .array(z.strictObject({ code: z.int().min(1).max(65_535), family: Family.optional(), values: Patterns }))
      .min(1)
      .describe("Any option's bytes. Every entry must match."),
  })
  .partial()
  .meta({ id: 'ClassMatch' });
export type ClassMatch = z.infer<typeof ClassMatch>;

export const ClientClass = z
  .strictObject({
    name: EntryName,
    comment: Comment.optional(),
    match: ClassMatch.optional().describe('Any value of a key, and every key. Without a key, nobody matches.'),
    except: z.array(EntryName).optional().describe('A client that fits the match of one of these classes stays out.'),
    subnets: z.array(EntryName).optional().describe('Its settings apply only in these subnets. Default: in all.'),
    fallback: z.boolean().optional().describe("Its settings give way to a pool's and a subnet's, as in Kea."),
    ...Settings.shape,
  })
  .meta({ id: 'ClientClass' });
export type ClientClass = z.infer<typeof ClientClass>;
