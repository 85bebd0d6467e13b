import type { LeaseRecord } from '@leasehold/contract';
import { TextMap } from '@leasehold/net';
import { type Address, type AddressKey, keyOf } from '../address.ts';
import { AddressMap } from '../collections/address-map.ts';
import { LinkedQueue } from '../collections/linked-queue.ts';
import type { Identity } from '../device.ts';
import { DeviceIndex } from './device-index.ts';
import { FoundAddresses } from './found.ts';
import { PrefixIndex } from './prefix-index.ts';
import type { Slot } from './slot.ts';

/** A client on its segment. */
export interface OfferKey {
  readonly segment: string;
  readonly client: string;
}

/** An address that is kept for a client between its DISCOVER or Solicit and its request. It is never stored. */
export interface Offer extends Identity {
  readonly address: Address;
  readonly key: OfferKey;
  /** On the steady clock. */
  readonly madeAt: number;
  readonly overflowed: boolean;
  probe: 'none' | 'running' | 'passed';
}

export type AddressStatus = 'unused' | 'offered' | 'active' | 'declined' | 'settling' | 'ended';

/** Who has which address, whatever the configuration. Only `LeaseTable` changes it. */
export class Holdings {
  /** As in the database, prefixes that start at the same address share one place, whatever their lengths. */
  readonly slots = new AddressMap<Slot>();
  readonly devices = new DeviceIndex();
  readonly found = new FoundAddresses();
  readonly prefixes = new PrefixIndex(() => this.slots.values(6));
  /** By address, oldest first. */
  readonly offers = new LinkedQueue<AddressKey, Offer>();
  readonly #offersByClient = new Map<string, TextMap<Offer>>();

  /** By client. */
  offersOn(segment: string): TextMap<Offer> {
    let offers = this.#offersByClient.get(segment);
    if (offers === undefined) {
      offers = new TextMap();
      this.#offersByClient.set(segment, offers);
    }
    return offers;
  }

  offerTo({ segment, client }: OfferKey): Offer | undefined {
    return this.#offersByClient.get(segment)?.get(client);
  }

  /** The slot of exactly this address or prefix. */
  slot(address: Address): Slot | undefined {
    const slot = this.slots.get(address);
    return slot?.key === keyOf(address) ? slot : undefined;
  }

  lease(address: Address): LeaseRecord | undefined {
    return this.slot(address)?.lease;
  }

  offer(address: Address): Offer | undefined {
    return this.offers.get(keyOf(address));
  }

  /** Of exactly this address or prefix. `prefixes` knows of the leases of other lengths that overlap it. */
  status(address: Address): AddressStatus {
    const slot = this.slot(address);
    if (slot?.lease.state === 'active') return 'active';
    if (this.offer(address) !== undefined) return 'offered';
    if (slot === undefined) return 'unused';
    if (slot.lease.state === 'declined') return 'declined';
    return slot.isSettling ? 'settling' : 'ended';
  }
}
