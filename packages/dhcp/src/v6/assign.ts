/** Which address or prefix one association of a client gets. It changes nothing. */
import { clientIdFor, duidOf, type LeaseRecord } from '@leasehold/contract';
import { prefixLengthOf } from '@leasehold/net';
import type { ClassSet } from '../classes.ts';
import { poolBar } from '../pool-bar.ts';
import type { ReservationMatch } from '../reservations.ts';
import { FLOOD_OFFERS, STALE_OFFER_MS } from '../v4/decide/allocate.ts';
import type { GrantReason } from '../v4/decide/reasons.ts';
import type { Client } from './client.ts';
import type { Place } from './policy.ts';
import type { Stock } from './stock.ts';
import type { Pool, Subnet } from './subnet.ts';
import { type Holding, holderKey, type Inventory } from './table.ts';
import type { Association } from './wire/associations.ts';

/** Everything that a decision about one message rests on. */
export interface Facts {
  readonly inventory: Inventory;
  readonly client: Client;
  /** The subnets of the client's link. */
  readonly subnets: readonly [Subnet, ...Subnet[]];
  readonly classes: ClassSet;
  readonly reservation: ReservationMatch<string> | undefined;
  /** The server's and the relay's, which an admin may have put in a pool. */
  readonly ownAddresses: readonly string[];
  readonly steady: number;
}

type Item = Pick<Holding, 'address' | 'prefixLength'>;

export interface Grant extends Holding, Place {
  readonly reason: GrantReason;
  readonly overflowed: boolean;
}

export function gatherFacts(
  inventory: Inventory,
  client: Client,
  subnets: Facts['subnets'],
  ownAddresses: readonly string[],
  steady: number,
): Facts {
  const reservation =
    subnets.map(({ reservations }) => reservations.ofDevice(client)).find(Boolean) ??
    subnets.map(({ reservations }) => reservations.ofPort(client.interfaceId)).find(Boolean);
  return {
    inventory,
    client,
    subnets,
    classes: inventory.policy.classifier.classify(client),
    reservation,
    ownAddresses,
    steady,
  };
}

export class Assignment {
  readonly clientId: string;
  /** Its active lease on this link, or else its latest. */
  readonly held: LeaseRecord | undefined;
  readonly #facts: Facts;
  readonly #association: Association;
  readonly #preferred: Pool[];
  readonly #others: Pool[];
  readonly #avoid: (address: string) => boolean;

  /** `taken` is what the message's other associations have got. */
  constructor(facts: Facts, association: Association, taken: readonly string[]) {
    const { isForPrefixes, iaid, items } = association;
    this.#facts = facts;
    this.#association = association;
    this.clientId = clientIdFor(iaid, facts.client.duid ?? '');
    this.#avoid = (address) => taken.includes(address) || facts.ownAddresses.includes(address);

    const leases = facts.inventory.table
      .heldBy(holderKey(this.clientId, isForPrefixes))
      .map(({ lease }) => lease)
      .filter((lease) => this.#placeOf(lease));
    this.held = leases.find(({ state }) => state === 'active') ?? leases[0];

    // RFC 8168 §3.2: the length that it hints at, or else the nearest.
    const hint = items[0]?.prefixLength;
    const pools = facts.subnets
      .flatMap((subnet) => subnet.pools)
      .filter((pool) => (pool.prefixLength !== null) === isForPrefixes && !poolBar(facts, pool));
    if (hint)
      pools.sort(
        (left, right) => Math.abs((left.prefixLength ?? 0) - hint) - Math.abs((right.prefixLength ?? 0) - hint),
      );
    this.#preferred = pools.filter((pool) => pool.isForClasses);
    this.#others = pools.filter((pool) => !pool.isForClasses);
  }

  get hasPools(): boolean {
    return this.#preferred.length + this.#others.length > 0;
  }

  /** Undefined when it is not on the client's link. */
  #placeOf({ address, prefixLength }: Item): Place | undefined {
    const place = this.#facts.inventory.policy.placeOf(address, prefixLength);
    return place && this.#facts.subnets.includes(place.subnet) ? place : undefined;
  }

  isOnLink(item: Item): boolean {
    return this.#placeOf(item) !== undefined;
  }

  /** Whether we gave it to this association, on whatever link. */
  wasGiven({ address }: Item): boolean {
    return this.#facts.inventory.table.slots.get(address)?.lease.clientId === this.clientId;
  }

  get isReserved(): boolean {
    return this.#reserved() !== undefined;
  }

  #grant({ address, prefixLength }: Item, { subnet, pool }: Place, reason: GrantReason): Grant {
    const overflowed = this.#preferred.length > 0 && pool?.isForClasses === false;
    return { address, prefixLength, clientId: this.clientId, subnet, pool, reason, overflowed };
  }

  #reserved(): Grant | undefined {
    const { reservation, client, inventory } = this.#facts;
    const text = reservation?.reserved.settings[this.#association.isForPrefixes ? 'prefix' : 'address'];
    if (text === undefined) return undefined;
    const item = {
      address: text.split('/', 1).join(),
      prefixLength: this.#association.isForPrefixes ? prefixLengthOf(text) : null,
    };
    const place = this.#placeOf(item);
    const lease = inventory.table.slots.get(item.address)?.lease;
    if (place === undefined || this.#avoid(item.address) || lease?.state === 'declined') return undefined;
    // A new DUID, after a reinstall, is still the device that the reservation names. A second device on a port is not.
    const isItsOwn =
      lease?.state !== 'active' ||
      duidOf(lease.clientId) === client.duid ||
      (reservation?.by !== 'circuit id' &&
        place.subnet.reservations.ofDevice(lease)?.reserved === reservation?.reserved);
    return isItsOwn ? this.#grant(item, place, 'reserved') : undefined;
  }

  #ifAllowed(item: Item | undefined, reason: GrantReason): Grant | undefined {
    const place = item && this.#placeOf(item);
    if (item === undefined || place?.pool === undefined || this.#avoid(item.address)) return undefined;
    const { inventory, classes } = this.#facts;
    const offer = inventory.table.offers.get(item.address);
    if (offer && offer.clientId !== this.clientId) return undefined;
    if (this.#preferred.includes(place.pool)) return this.#grant(item, place, reason);
    if (!this.#others.includes(place.pool)) return undefined;

    const lease = reason === 'same-address' ? this.held : undefined;
    const mayStay =
      offer !== undefined ||
      (lease && (lease.importedIn !== null || (lease.overflowed && lease.classes.join() === classes.names.join())));
    return mayStay || !this.#preferred.some((pool) => inventory.stock(pool).free(this.#avoid))
      ? this.#grant(item, place, reason)
      : undefined;
  }

  #from(pools: readonly Pool[], pick: (stock: Stock) => string | undefined, reason: GrantReason): Grant | undefined {
    for (const pool of pools) {
      const address = pick(this.#facts.inventory.stock(pool));
      if (address !== undefined)
        return this.#grant({ address, prefixLength: pool.prefixLength }, { subnet: pool.subnet, pool }, reason);
    }
    return undefined;
  }

  /** Its reservation, what it holds or held, what it was offered, what it asks for, and then what is free. */
  grant(): Grant | undefined {
    const { inventory, steady } = this.#facts;
    const { table } = inventory;
    const avoid = this.#avoid;
    const free = (stock: Stock): string | undefined => stock.free(avoid);
    const reusable = (stock: Stock): string | undefined => {
      const address = stock.oldest('offered', avoid);
      const isStale = (table.offers.get(address ?? '')?.madeAt ?? steady) + STALE_OFFER_MS <= steady;
      return isStale || stock.offered >= FLOOD_OFFERS ? address : undefined;
    };
    return (
      this.#reserved() ??
      this.#ifAllowed(this.held, this.held?.state === 'active' ? 'same-address' : 'returning') ??
      this.#ifAllowed(table.offerTo(holderKey(this.clientId, this.#association.isForPrefixes)), 'same-offer') ??
      this.#ifAllowed(
        this.#association.items.find(({ address }) => table.status(address) === 'unused'),
        'asked-for',
      ) ??
      this.#from(this.#preferred, free, 'free-address') ??
      this.#from(this.#others, free, this.#preferred.length > 0 ? 'overflow' : 'free-address') ??
      this.#from([...this.#preferred, ...this.#others], reusable, 'reused-offer') ??
      this.#from([...this.#preferred, ...this.#others], (stock) => stock.oldest('declined', avoid), 'reused-declined')
    );
  }
}
