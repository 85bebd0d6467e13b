/** Option 82 (RFC 3046). */
import { Buffer } from 'node:buffer';
import type { Ipv4 } from '@leasehold/net';
import { decodeAddress, encodeUint32 } from '../../wire/numbers.ts';

const SubOption = { circuitId: 1, remoteId: 2, linkSelection: 5, serverIdOverride: 11, sourcePort: 19 } as const;

export interface RelayInformation {
  readonly circuitId?: Uint8Array;
  readonly remoteId?: Uint8Array;
  /** RFC 3527: an address on the client's link, when giaddr is not. */
  readonly linkSelection?: Ipv4;
  /** RFC 5107: what the client is to be told is the server. */
  readonly serverIdOverride?: Ipv4;
  /** RFC 8357: answer the port that the relay sent from, not port 67. */
  readonly usesSourcePort?: boolean;
}

/** Reads up to a sub-option that is cut short. Unknown ones are skipped. */
export function decodeRelayInformation(bytes: Uint8Array): RelayInformation {
  const values = new Map<number | undefined, Uint8Array>();
  let at = 0;
  while (at + 2 <= bytes.length) {
    const end = at + 2 + (bytes[at + 1] ?? 0);
    if (end > bytes.length) break;
    values.set(bytes[at], bytes.subarray(at + 2, end));
    at = end;
  }
  const circuitId = values.get(SubOption.circuitId);
  const remoteId = values.get(SubOption.remoteId);
  return {
    circuitId: circuitId?.length ? circuitId : undefined,
    remoteId: remoteId?.length ? remoteId : undefined,
    linkSelection: decodeAddress(values.get(SubOption.linkSelection)),
    serverIdOverride: decodeAddress(values.get(SubOption.serverIdOverride)),
    usesSourcePort: values.has(SubOption.sourcePort),
  };
}

export function encodeRelayInformation(information: RelayInformation): Buffer {
  const { circuitId, remoteId, linkSelection, serverIdOverride, usesSourcePort } = information;
  const values: [number, Uint8Array | undefined][] = [
    [SubOption.circuitId, circuitId],
    [SubOption.remoteId, remoteId],
    [SubOption.linkSelection, linkSelection === undefined ? undefined : encodeUint32(linkSelection)],
    [SubOption.serverIdOverride, serverIdOverride === undefined ? undefined : encodeUint32(serverIdOverride)],
    [SubOption.sourcePort, usesSourcePort ? new Uint8Array() : undefined],
  ];
  return Buffer.concat(values.flatMap(([code, value]) => (value ? [Uint8Array.of(code, value.length), value] : [])));
}
