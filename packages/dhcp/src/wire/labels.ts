import { decodeText } from '@leasehold/leases';
import { MAX_LABEL_LENGTH } from '@leasehold/net';

/** A partial name has no root label (RFC 4702 §2.3, RFC 4704 §4.2). Undefined when the bytes are not labels. */
export function readLabels(bytes: Uint8Array): string | undefined {
  const labels: string[] = [];
  let at = 0;
  for (let length = bytes[at]; length; length = bytes[at]) {
    if (length > MAX_LABEL_LENGTH || at + 1 + length > bytes.length) return undefined;
    labels.push(decodeText(bytes.subarray(at + 1, at + 1 + length)));
    at += 1 + length;
  }
  return labels.join('.');
}
