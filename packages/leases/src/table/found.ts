import type { Address } from '../address.ts';

/** A device that a sweep has found. One that answered a ping has no hardware address. */
export interface FoundDevice {
  readonly address: string;
  readonly mac: string | null;
}

/** The addresses at which sweeps have found devices that had no lease. */
export class FoundAddresses {
  readonly #macs = new Map<Address, string | null>();
  readonly #byMac = new Map<string, Address>();

  has(address: Address): boolean {
    return this.#macs.has(address);
  }

  /** Undefined if nothing was found there, and null for a device that answered a ping. */
  macAt(address: Address): string | null | undefined {
    return this.#macs.get(address);
  }

  /** Of a device that was found at several, the one that was noted last. */
  addressOf(mac: string | null): Address | undefined {
    return mac === null ? undefined : this.#byMac.get(mac);
  }

  all(): Address[] {
    return [...this.#macs.keys()];
  }

  /** Undefined for `mac` forgets the address. */
  set(address: Address, mac: string | null | undefined): void {
    const before = this.#macs.get(address);
    if (before && this.#byMac.get(before) === address) this.#byMac.delete(before);
    if (mac === undefined) this.#macs.delete(address);
    else this.#macs.set(address, mac);
    if (mac) this.#byMac.set(mac, address);
  }
}
