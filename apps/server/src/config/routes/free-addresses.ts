/** What the routes need in order to honour `address: "next"`. */
import type { Config } from '@leasehold/contract';

export interface AddressWish {
  /** The name of a subnet of the draft. */
  readonly subnet: string;
  /** A range inside it. Without one, the address lies outside its pools. */
  readonly within?: string | undefined;
}

/** No client is offered these addresses until this is disposed of. */
export interface TakenAddresses extends AsyncDisposable {
  /** One for each wish, in order. Undefined where nothing is free. */
  readonly addresses: readonly (string | undefined)[];
}

export interface FreeAddresses {
  /**
   * Gives each wish the lowest address that nothing uses and that no earlier wish got. It is called in a change's turn.
   * The draft fits the schema, but has not been checked further.
   */
  take(draft: Config, wishes: readonly AddressWish[]): Promise<TakenAddresses>;
}
