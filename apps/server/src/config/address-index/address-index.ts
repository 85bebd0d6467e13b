import { type Config, type ConfigDifference, differenceOf, emptyConfig, type Subnet } from '@leasehold/contract';
import { type AddressBits, addressValue, atOnce, LayeredMap, pageOfAddress, SpanIndex, spanOf } from '@leasehold/net';
import { type Claim, claimEdits, type Reserved } from './claims.ts';
import { hostsReserved, namesakes } from './clashes.ts';
import type { Lists } from './lists.ts';

interface Parts {
  readonly byAddress: Lists<Claim>;
  readonly byName: Lists<Reserved>;
  readonly innerPrefixes: Lists<Reserved>;
  /** The keys of `byAddress`, as pages of bits. */
  readonly claimed: LayeredMap<bigint, bigint>;
  /** The addresses that are a router's or the server's, and are reserved for a device too. */
  readonly clashingAddresses: LayeredMap<string, true>;
  /** The names that are reserved for more than one device. */
  readonly clashingNames: LayeredMap<string, true>;
}

const MANY_RESERVATIONS = 1000;
const none: readonly never[] = [];

/** A document that was read whole shares no entry with the last, and starting afresh then saves removing them all. */
function isMostlyGone({ before, subnets }: ConfigDifference): boolean {
  const gone = subnets.reduce((sum, { reservations }) => sum + reservations.gone.length, 0);
  return (
    gone > MANY_RESERVATIONS &&
    2 * gone > before.subnets.reduce((sum, { reservations = [] }) => sum + reservations.length, 0)
  );
}

/**
 * What a document says of each single address. It never changes. That of another document is made from it by what
 * differs, and shares most of its memory.
 */
export class AddressIndex {
  readonly config: Config;
  readonly #parts: Parts;
  #subnets: SpanIndex<Subnet> | undefined;

  constructor(config: Config, parts: Parts) {
    this.config = config;
    this.#parts = parts;
  }

  /** Every address that has a claim. */
  get claimed(): AddressBits {
    return this.#parts.claimed;
  }

  claimsAt(address: string): readonly Claim[] {
    return this.#parts.byAddress.get(address) ?? none;
  }

  reservationsNamed(name: string): readonly Reserved[] {
    return this.#parts.byName.get(name) ?? none;
  }

  /** The subnet's reservations of a prefix that is a part of that subnet. */
  prefixesIn({ cidr }: Subnet): readonly Reserved[] {
    return this.#parts.innerPrefixes.get(cidr) ?? none;
  }

  clashingAddresses(): Iterable<string> {
    return this.#parts.clashingAddresses.keys();
  }

  clashingNames(): Iterable<string> {
    return this.#parts.clashingNames.keys();
  }

  subnetAt(value: bigint): Subnet | undefined {
    this.#subnets ??= new SpanIndex(this.config.subnets, ({ cidr }) => spanOf(cidr));
    return this.#subnets.at(value);
  }

  /** The other document may be a draft that has not been checked, but then no further index may be made from its. */
  changedTo(config: Config): AddressIndex {
    if (config === this.config) return this;
    const difference = atOnce(differenceOf(this.config, config));
    if (isMostlyGone(difference)) return emptyIndex.changedTo(config);
    const parts = this.#parts;
    const edits = claimEdits(difference);
    const claimed = parts.claimed.edit();
    const [addresses, names] = [parts.clashingAddresses.edit(), parts.clashingNames.edit()];

    const byAddress = edits.byAddress.appliedTo(parts.byAddress, (address, claims) => {
      const [page, bit] = pageOfAddress(addressValue(address));
      const bits = (claimed.get(page) ?? 0n) | bit;
      claimed.set(page, (claims.length > 0 ? bits : bits ^ bit) || undefined);
      const clashes = claims.length > 1 && hostsReserved(claims).length > 0;
      if (clashes || addresses.get(address)) addresses.set(address, clashes || undefined);
    });
    const byName = edits.byName.appliedTo(parts.byName, (name, reserved) => {
      const clashes = reserved.length > 1 && namesakes(reserved).length > 0;
      if (clashes || names.get(name)) names.set(name, clashes || undefined);
    });
    return new AddressIndex(config, {
      byAddress,
      byName,
      innerPrefixes: edits.innerPrefixes.appliedTo(parts.innerPrefixes),
      claimed: atOnce(claimed.finish()),
      clashingAddresses: atOnce(addresses.finish()),
      clashingNames: atOnce(names.finish()),
    });
  }
}

export const emptyIndex = new AddressIndex(emptyConfig, {
  byAddress: new LayeredMap(),
  byName: new LayeredMap(),
  innerPrefixes: new LayeredMap(),
  claimed: new LayeredMap(),
  clashingAddresses: new LayeredMap(),
  clashingNames: new LayeredMap(),
});

let latest = emptyIndex;

/**
 * The index of a valid document, made from the one that was last asked for. Callers ask about the document in force, so
 * the two differ by the changes in between. What is asked first bears on the time that this takes, never on its result.
 */
export function addressIndexOf(config: Config): AddressIndex {
  latest = latest.changedTo(config);
  return latest;
}
