/** IA_NA and IA_PD (RFC 8415 §21.4, §21.6, §21.21 and §21.22), and the status code. */

import { asBuffer } from '@leasehold/leases';
import { addressBytes, formatIpv6 } from '@leasehold/net';
import { decodeOptions, encodeOptions, findOption, type Option, OptionCode } from './message.ts';

/** An address, or with a length a prefix. */
export interface Item {
  readonly address: string;
  readonly prefixLength: number | null;
  readonly preferredSeconds: number;
  readonly validSeconds: number;
}

export interface Association {
  readonly isForPrefixes: boolean;
  readonly iaid: number;
  readonly items: readonly Item[];
  readonly status?: number | undefined;
}

const HEADER_BYTES = 12;
const layouts = {
  address: { code: OptionCode.iaAddress, size: 24, addressAt: 0, timesAt: 16 },
  prefix: { code: OptionCode.iaPrefix, size: 25, addressAt: 9, timesAt: 0 },
} as const;
const LENGTH_AT = 8;

export function isAssociation([code]: Option): boolean {
  return code === OptionCode.iaNa || code === OptionCode.iaPd;
}

export function decodeStatus(options: readonly Option[]): number | undefined {
  const bytes = findOption(options, OptionCode.status);
  return bytes && bytes.length >= 2 ? asBuffer(bytes).readUInt16BE() : undefined;
}

export function encodeStatus(status: number, text = ''): Option {
  return [OptionCode.status, Buffer.concat([Uint8Array.of(0, status), Buffer.from(text)])];
}

/** Undefined when it is cut short. */
export function decodeAssociation([code, bytes]: Option): Association | undefined {
  const options = decodeOptions(bytes, HEADER_BYTES);
  const isForPrefixes = code === OptionCode.iaPd;
  const layout = isForPrefixes ? layouts.prefix : layouts.address;
  const values = options?.filter((option) => option[0] === layout.code).map((option) => asBuffer(option[1]));
  if (options === undefined || !values?.every(({ length }) => length >= layout.size)) return undefined;
  const items = values.map((value) => ({
    address: formatIpv6(value.subarray(layout.addressAt, layout.addressAt + 16)),
    prefixLength: isForPrefixes ? value.readUInt8(LENGTH_AT) : null,
    preferredSeconds: value.readUInt32BE(layout.timesAt),
    validSeconds: value.readUInt32BE(layout.timesAt + 4),
  }));
  return { isForPrefixes, iaid: asBuffer(bytes).readUInt32BE(), items, status: decodeStatus(options) };
}

export function encodeAssociation(
  { isForPrefixes, iaid, items, status }: Association,
  renewSeconds = 0,
  rebindSeconds = 0,
): Option {
  const layout = isForPrefixes ? layouts.prefix : layouts.address;
  const options = items.map((item): Option => {
    const value = Buffer.allocUnsafe(layout.size);
    value.set(addressBytes(item.address), layout.addressAt);
    value.writeUInt32BE(item.preferredSeconds, layout.timesAt);
    value.writeUInt32BE(item.validSeconds, layout.timesAt + 4);
    if (isForPrefixes) value[LENGTH_AT] = item.prefixLength ?? 0;
    return [layout.code, value];
  });
  const bytes = encodeOptions(status === undefined ? options : [...options, encodeStatus(status)], HEADER_BYTES);
  bytes.writeUInt32BE(iaid, 0);
  bytes.writeUInt32BE(renewSeconds, 4);
  bytes.writeUInt32BE(rebindSeconds, 8);
  return [isForPrefixes ? OptionCode.iaPd : OptionCode.iaNa, bytes];
}
