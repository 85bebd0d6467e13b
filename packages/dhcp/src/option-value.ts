import type { OptionSpec, OptionValue } from '@leasehold/contract';
import { encodeOptionValue6 } from './v6/wire/option-value.ts';
import { encodeOptionValue } from './wire/option-value.ts';

/** The bytes of a configured option of either family. */
export function encodeOption(spec: Pick<OptionSpec, 'code' | 'family' | 'type'>, value: OptionValue): Uint8Array {
  return spec.family === 6 ? Buffer.concat(encodeOptionValue6(spec, value)) : encodeOptionValue(spec.type, value);
}
