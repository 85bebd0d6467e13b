import { parseAddress, parseNetwork } from '@leasehold/net';

const MAX_REMEMBERED = 10_000;

function prefixKey(bytes: Uint8Array, prefixLength: number): string {
  const wholeBytes = prefixLength >>> 3;
  const partial = (bytes[wholeBytes] ?? 0) >>> (8 - (prefixLength & 7));
  return String.fromCharCode(bytes.length, prefixLength, partial, ...bytes.subarray(0, wholeBytes));
}

/** Asked about every query, so its cost does not grow with the number of networks. */
export class NetworkSet {
  readonly #prefixes = new Set<string>();
  readonly #prefixLengths = new Set<number>();
  readonly #remembered = new Map<string, boolean>();

  /** Entries that are not networks are passed over. */
  constructor(entries: readonly string[]) {
    for (const { bytes, prefixLength } of entries.flatMap((entry) => parseNetwork(entry) ?? [])) {
      this.#prefixes.add(prefixKey(bytes, prefixLength));
      this.#prefixLengths.add(prefixLength);
    }
  }

  has(address: string): boolean {
    const remembered = this.#remembered.get(address);
    if (remembered !== undefined) return remembered;

    // A link-local sender comes with its interface: `fe80::1%eth0`.
    const bytes = parseAddress(address.replace(/%.*/, ''));
    const found =
      bytes !== undefined && [...this.#prefixLengths].some((length) => this.#prefixes.has(prefixKey(bytes, length)));
    if (this.#remembered.size >= MAX_REMEMBERED) this.#remembered.clear();
    this.#remembered.set(address, found);
    return found;
  }
}
