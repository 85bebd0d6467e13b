/** Options whose definition lists fields, as dhcpd's and Kea's may. */
import { OptionType, type PlainOptionType } from '@leasehold/contract';
import { bytesOf } from './options.ts';
import { cannot } from './problems.ts';

export type FieldType = PlainOptionType | 'int8' | 'int16';

export interface Layout {
  readonly fields: readonly FieldType[];
  readonly isArray: boolean;
}

/** The type here that has the same bytes, or else `hex`. */
export function typeOfLayout({ fields: [field, another], isArray }: Layout): OptionType {
  return (
    (another || field === 'domain' ? undefined : OptionType.safeParse(isArray ? `${field}-list` : field).data) ?? 'hex'
  );
}

/** `read` gives a field's bytes, or its text to be read as its type. */
export function layoutBytes(
  { fields, isArray }: Layout,
  words: readonly string[],
  family: 4 | 6 | undefined,
  read: (word: string, type: FieldType) => Uint8Array | string,
): Uint8Array {
  if (fields[0] === 'domain-list')
    return bytesOf(
      { code: 0, family, type: 'domain-list' },
      words.map((word) => read(word, 'domain-list')),
    );
  if (isArray ? words.length % fields.length !== 0 : words.length !== fields.length)
    cannot(`its definition has ${fields.length} fields, and ${words.length} are given`);
  return Buffer.concat(
    words.map((word, index) => {
      const type = fields[index % fields.length] ?? 'hex';
      const value = read(word, type);
      if (typeof value !== 'string') return value;
      if (type === 'int8' || type === 'int16')
        return bytesOf({ code: 0, type: 'int32' }, value).subarray(type === 'int8' ? 3 : 2);
      // In a definition, a name is in DNS's own form, as all of DHCPv6's are.
      return bytesOf({ code: 0, family: type === 'domain' ? 6 : family, type }, value);
    }),
  );
}
