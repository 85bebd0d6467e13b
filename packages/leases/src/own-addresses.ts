import { type Address, type AddressKey, covers, keyOf, lengthOf } from './address.ts';

/** The addresses of the server's interfaces. A relayed request may come in on one, for the subnet of another. */
export class OwnAddresses {
  /** The server also counts as its own an address that it has chosen for a reservation, until that is in force. */
  isHeld: (address: Address) => boolean = () => false;
  #keys: ReadonlySet<AddressKey> = new Set();
  #ipv6: readonly Address[] = [];

  replace(addresses: readonly Address[]): void {
    this.#keys = new Set(addresses.map(keyOf));
    this.#ipv6 = addresses.filter((address) => typeof address === 'string');
  }

  /** Whether the address is one of them, or is a prefix that holds one. */
  areIn(address: Address): boolean {
    if (this.isHeld(address)) return true;
    return lengthOf(address) === null ? this.#keys.has(keyOf(address)) : this.#ipv6.some((own) => covers(address, own));
  }
}
