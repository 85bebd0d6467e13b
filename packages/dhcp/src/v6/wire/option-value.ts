/** The bytes of a configured option, where DHCPv6 writes them otherwise than DHCPv4. */
import type { OptionSpec, OptionValue, SubOption, VendorOptions } from '@leasehold/contract';
import { addressBytes, nameToWire } from '@leasehold/net';
import { encodeUint32 } from '../../wire/numbers.ts';
import { encodeOptionValue } from '../../wire/option-value.ts';
import { encodeOptions, OptionCode } from './message.ts';

const NTP_UNICAST = 1;
const NTP_MULTICAST = 2;

function encodeSubOptions(options: readonly SubOption[]): Uint8Array {
  return encodeOptions(
    options.map(({ code, type, value }) => [code, Buffer.concat(encodeOptionValue6({ code: 0, type }, value))]),
  );
}

/** One entry for each time that the option stands in a reply. */
export function encodeOptionValue6(
  { code, type }: Pick<OptionSpec, 'code' | 'type'>,
  value: OptionValue,
): Uint8Array[] {
  // RFC 8415 §10: names are never compressed.
  if (type === 'domain' || type === 'domain-list') return [Buffer.concat(([value].flat() as string[]).map(nameToWire))];
  // RFC 5908 §4: each source of time has an option to itself.
  if (code === OptionCode.ntpServer && type === 'ip6-list') {
    return (value as string[])
      .map(addressBytes)
      .map((bytes) => encodeOptions([[bytes[0] === 0xff ? NTP_MULTICAST : NTP_UNICAST, bytes]]));
  }
  // RFC 8415 §21.17: so has each vendor.
  if (type === 'vendor-options') {
    return (value as VendorOptions[]).map(({ enterprise, options }) =>
      Buffer.concat([encodeUint32(enterprise), encodeSubOptions(options)]),
    );
  }
  return [
    type === 'sub-options' && Array.isArray(value)
      ? encodeSubOptions(value as SubOption[])
      : encodeOptionValue(type, value),
  ];
}
