import type { LeaseRecord } from '@leasehold/contract';
import { type Ipv4, TextMap } from '@leasehold/net';
import type { Scheduled } from '../../deadlines.ts';
import { LinkedQueue } from '../../linked-queue.ts';
import type { Identity } from '../client.ts';
import { addressKey } from '../policy/ranges.ts';
import { AddressMap } from './address-map.ts';

/** The latest lease of an address. `dueAt` is on the steady clock. */
export interface Slot extends Scheduled {
  readonly key: number;
  lease: LeaseRecord;
  /** It has ended, but the disk does not know yet. */
  isSettling: boolean;
}

/** A client on its segment. */
export interface OfferKey {
  readonly segment: string;
  readonly client: string;
}

/** An address that is kept for a client between its DISCOVER and its REQUEST. It is never stored. */
export interface Offer extends Identity {
  readonly address: Ipv4;
  readonly key: OfferKey;
  /** On the steady clock. */
  readonly madeAt: number;
  readonly overflowed: boolean;
  probe: 'none' | 'running' | 'passed';
}

export type AddressStatus = 'unused' | 'offered' | 'active' | 'declined' | 'settling' | 'ended';

/** Who has which address, whatever the configuration. Only `LeaseTable` changes it. */
export class Holdings {
  readonly slots = new AddressMap<Slot>();
  /** By address, oldest first. */
  readonly offers = new LinkedQueue<number, Offer>();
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

  lease(address: Ipv4): LeaseRecord | undefined {
    return this.slots.get(addressKey(address))?.lease;
  }

  offer(address: Ipv4): Offer | undefined {
    return this.offers.get(addressKey(address));
  }

  status(address: Ipv4): AddressStatus {
    const slot = this.slots.get(addressKey(address));
    if (slot?.lease.state === 'active') return 'active';
    if (this.offer(address) !== undefined) return 'offered';
    if (slot === undefined) return 'unused';
    if (slot.lease.state === 'declined') return 'declined';
    return slot.isSettling ? 'settling' : 'ended';
  }
}
