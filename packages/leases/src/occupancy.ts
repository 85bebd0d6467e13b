import type { LeaseRecord } from '@leasehold/contract';
import {
  type AddressPage,
  addressValue,
  formatValue,
  markAddress,
  membersIn,
  type Span,
  spanOf,
  spansOverlap,
  valuesOfPage,
  type Work,
  withoutMembers,
} from '@leasehold/net';
import { type Address, type AddressKey, fromKey, keyOf, lengthOf, positionOf, readAddress } from './address.ts';
import type { CoreParts } from './core.ts';
import { hasEnded } from './table/lease-changes.ts';
import type { LeaseTable } from './table/lease-table.ts';

/** A lease changes several times on its way from offer to ACK, so its bits are set once for this many addresses. */
const MOST_CHANGED = 64;

/** What the API says of an active or declined lease, when it lists the uses of its address. */
export type Occupant = Pick<LeaseRecord, 'address' | 'prefixLength' | 'state' | 'mac' | 'hostname' | 'fqdn'>;

/** The leases in a span. The addresses are pages of bits. */
export interface Occupied {
  readonly active: Map<bigint, bigint>;
  readonly declined: Map<bigint, bigint>;
  readonly prefixes: Occupant[];
}

function occupantOf({ address, prefixLength, state, mac, hostname, fqdn }: LeaseRecord): Occupant {
  return { address, prefixLength, state, mac, hostname, fqdn };
}

/** Which addresses the lease table has given away, kept in a form in which a free one is found without a walk. */
export class Occupancy {
  readonly #table: LeaseTable;
  readonly #active = new Map<bigint, bigint>();
  readonly #declined = new Map<bigint, bigint>();
  /** Offered, or ended but not yet on disk. */
  readonly #passing = new Map<bigint, bigint>();
  /** Chosen for a reservation that is not yet in force. */
  readonly #held = new Map<bigint, bigint>();
  /** The same, in the form that is quickest for a packet to ask about. */
  readonly #heldKeys = new Set<AddressKey>();
  readonly #livePrefixes = new Map<string, Span>();
  readonly #changed = new Set<AddressKey>();

  constructor({ table, ownAddresses }: Pick<CoreParts, 'table' | 'ownAddresses'>) {
    this.#table = table;
    for (const { key } of table.holdings.slots.values()) this.#update(fromKey(key));
    table.watchers.add((address) => {
      // This address has yet to change, but the changes of those before it are complete.
      if (this.#changed.size >= MOST_CHANGED) this.#catchUp();
      this.#changed.add(keyOf(address));
    });
    ownAddresses.isHeld = (address) => this.#isHeld(address);
  }

  *within(span: Span): Work<Occupied> {
    const prefixes: Occupant[] = [];
    this.#catchUp();
    for (const [prefix, covered] of this.#livePrefixes) {
      const lease = spansOverlap(covered, span) ? this.#table.holdings.lease(prefix) : undefined;
      if (lease && !hasEnded(lease)) prefixes.push(occupantOf(lease));
      yield;
    }
    this.#catchUp();
    return { active: membersIn(span, [this.#active]), declined: membersIn(span, [this.#declined]), prefixes };
  }

  /** The lease of the address, and that of a delegated prefix which holds it. */
  at(text: string): Occupant[] {
    const { holdings } = this.#table;
    const address = readAddress(text);
    const leases = [holdings.lease(address), ...holdings.prefixes.around(address).map(({ lease }) => lease)];
    return leases.flatMap((lease) => (lease && !hasEnded(lease) ? occupantOf(lease) : []));
  }

  /** Keeps the lowest `count` of the candidates that no client has or is offered from every client, and gives them. */
  *hold(candidates: readonly AddressPage[], count: number): Work<string[]> {
    const sets = [this.#active, this.#declined, this.#passing, this.#held];
    const held: string[] = [];
    for (const page of candidates) {
      // Nothing yields inside a page, so no packet comes between the look at an address and its holding.
      this.#catchUp();
      for (const value of valuesOfPage(withoutMembers(page, sets))) {
        const text = formatValue(value);
        const address = readAddress(text);
        if (this.#table.holdings.prefixes.isOverlapped(address)) continue;
        this.#heldKeys.add(keyOf(address));
        markAddress(this.#held, value);
        if (held.push(text) === count) return held;
      }
      yield;
    }
    return held;
  }

  *release(addresses: readonly string[]): Work {
    for (const address of addresses) {
      this.#heldKeys.delete(keyOf(readAddress(address)));
      yield markAddress(this.#held, addressValue(address), false);
    }
  }

  /** Once the reservation is in force it keeps the others away, and its own device must not wait for the release. */
  #isHeld(address: Address): boolean {
    const held = this.#heldKeys;
    return held.size > 0 && held.has(keyOf(address)) && !this.#table.inventory.policy.reservations.has(address);
  }

  #catchUp(): void {
    for (const key of this.#changed) this.#update(fromKey(key));
    this.#changed.clear();
  }

  #update(address: Address): void {
    const { holdings } = this.#table;
    const state = holdings.lease(address)?.state;
    if (typeof address === 'string' && lengthOf(address) !== null) {
      if (state === 'active' || state === 'declined') this.#livePrefixes.set(address, spanOf(address));
      else this.#livePrefixes.delete(address);
      return;
    }
    const value = BigInt(positionOf(address));
    const status = holdings.status(address);
    markAddress(this.#active, value, state === 'active');
    markAddress(this.#declined, value, state === 'declined');
    markAddress(this.#passing, value, status === 'offered' || status === 'settling');
  }
}
