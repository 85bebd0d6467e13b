import * as z from 'zod';
import { Comment, Family } from '../config/scalars.ts';

/** The types that an admin's own option, or a vendor's sub-option, can have. */
export const PlainOptionType = z.enum([
  'ip',
  'ip-list',
  'ip-pairs',
  'ip6',
  'ip6-list',
  'boolean',
  'uint8',
  'uint16',
  'uint32',
  'int32',
  'uint8-list',
  'uint16-list',
  'uint32-list',
  'text',
  'domain',
  'domain-list',
  'routes',
  'hex',
]);
export type PlainOptionType = z.infer<typeof PlainOptionType>;

export const OptionType = z.enum([...PlainOptionType.options, 'sub-options', 'vendor-options']);
export type OptionType = z.infer<typeof OptionType>;

export const OptionDefinition = z
  .strictObject({
    name: z
      .string()
      .trim()
      .toLowerCase()
      .regex(/^[a-z][a-z\d_.-]{0,62}$/, 'an option name starts with a letter and holds letters, digits and hyphens'),
    code: z.int().min(1).max(65_535),
    family: Family.optional(),
    type: OptionType,
    comment: Comment.optional(),
  })
  .meta({ id: 'OptionDefinition' });
export type OptionDefinition = z.infer<typeof OptionDefinition>;

/** A row of the option table: one of the standard's, or one of the admin's. */
export interface OptionSpec {
  readonly name: string;
  readonly code: number;
  /** Default: 4. */
  readonly family?: 4 | 6 | undefined;
  readonly type: OptionType;
  readonly label: string;
  readonly rfc?: string;
  /** The lowest number that the option may hold. */
  readonly min?: number;
  /** The highest, where that is less than its type allows. */
  readonly max?: number;
  /** Other servers' names for it. */
  readonly aliases?: readonly string[];
}
