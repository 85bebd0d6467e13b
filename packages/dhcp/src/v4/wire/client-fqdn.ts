/** Option 81 (RFC 4702 §2). */
import { Buffer } from 'node:buffer';
import { decodeText, encodeText } from '@leasehold/leases';
import { nameToWire } from '@leasehold/net';
import { readLabels } from '../../wire/labels.ts';

const Flag = { S: 1, O: 2, E: 4, N: 8 } as const;
const NAME_OFFSET = 3;
const LONGEST_NAME_BYTES = 255;

export interface FqdnOption {
  /** Dotted, with no final dot. It may be empty. */
  readonly name: string;
  /** The E flag: DNS form, or else the older plain text. */
  readonly encoding: 'wire' | 'ascii';
  /** The S flag. */
  readonly serverUpdates: boolean;
  /** The O flag. */
  readonly overridden: boolean;
  /** The N flag. */
  readonly noUpdates: boolean;
  readonly rcode1: number;
  readonly rcode2: number;
}

/** Some clients set E and send text, or the reverse. Text never starts with a control character, as a length may. */
function readName(bytes: Uint8Array, saysWire: boolean): string | undefined {
  const startsAsText = (bytes[0] ?? 0) >= 0x20;
  const labels = saysWire || !startsAsText ? readLabels(bytes) : undefined;
  return labels ?? (startsAsText ? decodeText(bytes).replace(/\.$/, '') : undefined);
}

/** Reserved bits are ignored. Undefined when the option is malformed. */
export function decodeFqdn(bytes: Uint8Array): FqdnOption | undefined {
  if (bytes.length < NAME_OFFSET || bytes.length > NAME_OFFSET + LONGEST_NAME_BYTES) return undefined;
  const flags = bytes[0] ?? 0;
  const isWire = (flags & Flag.E) !== 0;
  const name = readName(bytes.subarray(NAME_OFFSET), isWire);
  if (name === undefined) return undefined;
  return {
    name,
    encoding: isWire ? 'wire' : 'ascii',
    serverUpdates: (flags & Flag.S) !== 0,
    overridden: (flags & Flag.O) !== 0,
    noUpdates: (flags & Flag.N) !== 0,
    rcode1: bytes[1] ?? 0,
    rcode2: bytes[2] ?? 0,
  };
}

function encodeName(name: string, isWire: boolean): Uint8Array {
  if (!isWire || name === '') return encodeText(name);
  const wire = nameToWire(name);
  return name.includes('.') ? wire : wire.subarray(0, -1);
}

/** Flags and codes that are not given are zero, and the encoding is DNS form. One label is sent as a partial name. */
export function encodeFqdn(option: Pick<FqdnOption, 'name'> & Partial<FqdnOption>, copyNameOf?: Uint8Array): Buffer {
  const isWire = option.encoding !== 'ascii';
  const name = copyNameOf?.subarray(NAME_OFFSET) ?? encodeName(option.name, isWire);
  const bytes = Buffer.allocUnsafe(NAME_OFFSET + name.length);
  bytes[0] =
    (option.serverUpdates ? Flag.S : 0) |
    (option.overridden ? Flag.O : 0) |
    (isWire ? Flag.E : 0) |
    (option.noUpdates ? Flag.N : 0);
  bytes[1] = option.rcode1 ?? 0;
  bytes[2] = option.rcode2 ?? 0;
  bytes.set(name, NAME_OFFSET);
  return bytes;
}
