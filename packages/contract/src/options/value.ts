import * as z from 'zod';
import { Byte } from '../config/scalars.ts';
import { PlainOptionType } from './definition.ts';

export const Route = z.strictObject({ destination: z.string(), router: z.string() });
export type Route = z.infer<typeof Route>;

/**
 * Once `parseConfig` has read it, a value has the one form of its option's type:
 * text for `ip`, `text`, `domain` and `hex`; a list of text for `ip-list`, `domain-list` and
 * `ip-pairs` (flat, two at a time); a number or a list of them; a boolean; a list of routes.
 */
export const PlainOptionValue = z.union([
  z.string(),
  z.number(),
  z.boolean(),
  z.array(z.string()),
  z.array(z.number()),
  z.array(Route),
]);
export type PlainOptionValue = z.infer<typeof PlainOptionValue>;

export const SubOption = z.strictObject({ code: Byte, type: PlainOptionType, value: PlainOptionValue });
export type SubOption = z.infer<typeof SubOption>;

export const VendorOptions = z.strictObject({ enterprise: z.uint32(), options: z.array(SubOption) });
export type VendorOptions = z.infer<typeof VendorOptions>;

/** `sub-options` is a list of them, or hexadecimal text for a vendor that has its own layout. */
export const OptionValue = z
  .union([...PlainOptionValue.options, z.array(SubOption), z.array(VendorOptions)], {
    error:
      'expected text, a number, true or false, or a list: of those, of { destination, router }, ' +
      'of { code, type, value } or of { enterprise, options }',
  })
  .meta({ id: 'OptionValue' });
export type OptionValue = z.infer<typeof OptionValue>;
